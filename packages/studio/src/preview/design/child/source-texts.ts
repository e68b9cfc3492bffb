import { readFileSync } from 'node:fs';

/** A line and a column mean something only in the text that was compiled, and the file may have changed since. */
export const sourceTexts = new Map<string, string>();

export function keepSource(path: string): void {
  if (!/\.[cm]?[jt]sx?$/.test(path) || /[\\/]node_modules[\\/]/.test(path)) return;
  try {
    sourceTexts.set(path, readFileSync(path, 'utf8'));
  } catch {
    // The compiler reports it.
  }
}
