import { glyphSample } from '@deckle/renderer';

/** What drew a baseline, as far as that can show in its pixels. */
export interface System {
  platform: string;
  arch: string;
  /** A hash of some glyphs as it draws them. */
  glyphs: string;
}

export const thisSystem = (): System => ({ platform: process.platform, arch: process.arch, glyphs: glyphSample() });

export function isThisSystem({ platform, arch, glyphs }: System): boolean {
  return platform === process.platform && arch === process.arch && glyphs === glyphSample();
}

const NAMES: Record<string, string> = { win32: 'Windows', darwin: 'macOS', linux: 'Linux' };

export const nameSystem = ({ platform, arch }: System): string => `${NAMES[platform] ?? platform} (${arch})`;
