import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

const LOCK_FILES = { pnpm: 'pnpm-lock.yaml', yarn: 'yarn.lock', npm: 'package-lock.json' } as const;

export type PackageManager = keyof typeof LOCK_FILES;

const MANAGERS = Object.keys(LOCK_FILES) as PackageManager[];

/** What installs a folder's packages: going by the nearest lock file, or else by what started this process. */
export function packageManagerAt(folder: string): PackageManager {
  const locked = MANAGERS.find((name) => existsSync(join(folder, LOCK_FILES[name])));
  if (locked) return locked;
  if (dirname(folder) !== folder) return packageManagerAt(dirname(folder));
  return MANAGERS.find((name) => process.env.npm_config_user_agent?.startsWith(`${name}/`)) ?? 'npm';
}

/** The command that adds packages to a project. */
export function addCommand(manager: PackageManager, specs: string[], dev = false): string {
  const flag = manager === 'yarn' ? '--dev' : '--save-dev';
  return [manager, manager === 'npm' ? 'install' : 'add', ...(dev ? [flag] : []), ...specs].join(' ');
}
