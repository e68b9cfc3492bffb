import type { Stats } from 'node:fs';

/** Changes whenever a file does. A program can set a file's modification time back, but not its change time. */
export const stampOf = ({ ino, size, mtimeMs, ctimeMs }: Stats): string => `${ino} ${size} ${mtimeMs} ${ctimeMs}`;

/** A file that changed this recently may change again within one tick of its clock, unseen. */
const CLOCK_TICK = 2000;

export const hasSettled = ({ ctimeMs, mtimeMs }: Stats): boolean =>
  Date.now() - Math.max(ctimeMs, mtimeMs) > CLOCK_TICK;
