import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { env } from '../package/npm.ts';

const WINE = process.env.WINE ?? ['/usr/lib/wine/wine64', '/usr/bin/wine64', '/usr/bin/wine'].find(existsSync);
const COMPILER = 'x86_64-w64-mingw32-gcc';
const NEEDS = 'It needs Wine and MinGW. On Debian: apt-get install wine wine64 gcc-mingw-w64-x86-64-win32';

/** esbuild and the libraries in Rust ask this of Windows 10, and Wine 8 does not have it. */
const RANDOM_BYTES = `#include <windows.h>
#include <bcrypt.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(PUCHAR bytes, SIZE_T count) {
  return BCRYPT_SUCCESS(BCryptGenRandom(NULL, bytes, (ULONG)count, BCRYPT_USE_SYSTEM_PREFERRED_RNG));
}`;

/** Sets up a Windows of its own in `home`, and gives the function that starts `node.exe` in it. */
export function createWindows(home: string, nodeExe: string) {
  if (!WINE) throw new Error(NEEDS);
  const prefix = join(home, 'prefix');
  const wineEnv = { ...env, WINEPREFIX: prefix, WINEDEBUG: '-all', NO_COLOR: '1' };
  execFileSync(WINE, ['winecfg', '-v', 'win10'], { env: wineEnv, stdio: 'ignore' });
  const library = join(prefix, 'drive_c', 'windows', 'system32', 'bcryptprimitives.dll');
  try {
    if (!existsSync(library))
      execFileSync(COMPILER, ['-shared', '-xc', '-', '-lbcrypt', '-o', library], { input: RANDOM_BYTES });
  } catch (cause) {
    throw new Error(NEEDS, { cause });
  }

  function start(cwd: string, args: string[], more = {}) {
    // Node cannot use the pipes of Unix under Wine, so all three streams are files.
    const streams = mkdtempSync(join(home, 'streams-'));
    writeFileSync(join(streams, 'in'), '');
    const [input, log] = [openSync(join(streams, 'in'), 'r'), openSync(join(streams, 'out'), 'a')];
    const child = spawn(WINE, [nodeExe, ...args], { cwd, env: { ...wineEnv, ...more }, stdio: [input, log, log] });
    for (const file of [input, log]) closeSync(file);
    const output = () => readFileSync(join(streams, 'out'), 'utf8');
    return { child, output, ended: once(child, 'close').then(([code]) => ({ code, output: output() })) };
  }
  /** Ends every program of this Windows, and of no other. */
  const shutDown = () => execFileSync(WINE, ['wineboot', '--kill'], { env: wineEnv, stdio: 'ignore' });
  return { start, shutDown };
}
