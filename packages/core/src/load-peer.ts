import { lazyModule } from './lazy.ts';
import { addCommand, packageManagerAt } from './package-manager.ts';

/** Loads a package that the user's project must supply, or says how to install it. */
export function loadPeer(name: string, version: string): unknown {
  try {
    return lazyModule(name)();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'MODULE_NOT_FOUND' || !message.includes(`'${name}'`)) throw error;
    const command = addCommand(packageManagerAt(process.cwd()), [`${name}@${version}`]);
    const missing = new Error(`Deckle needs the package "${name}" beside it, which is not installed. Run: ${command}`);
    throw Object.assign(missing, { code: 'ERR_MODULE_NOT_FOUND' });
  }
}
