import { hashBytes } from '@deckle/core';
import type { Picture } from '../assets/picture.ts';
import { barCode } from './bar-code.ts';

/** The attribute of a path in SVG art that was a text. It holds a hash of the words and their fonts. */
export const WORDS_ATTRIBUTE = 'data-words';

const LIVE_TEXT = /<text\b(?:[^>"']|"[^"]*"|'[^']*')*?(?:\/>|>[\s\S]*?<\/text\s*>)/g;
const PATH = /<path\b(?:[^>"']|"[^"]*"|'[^']*')*>/g;
const INNER_ART = /(?<=data:image\/svg\+xml;base64,)[\w+/=]+/g;

/** A source without its glyphs, and one that still tells which they were. */
function removeGlyphs(source: string): { bare: string; whole: string } {
  const told: string[] = [];
  const rest = source
    .replace(PATH, (path) => (path.includes(` ${WORDS_ATTRIBUTE}=`) ? path.replace(/ d="[^"]*"/, '') : path))
    .replace(INNER_ART, (encoded) => {
      const inner = String(Buffer.from(encoded, 'base64'));
      const { bare, whole } = removeGlyphs(inner);
      told.push(whole);
      return bare === inner ? encoded : Buffer.from(bare).toString('base64');
    });
  return { bare: rest.replace(LIVE_TEXT, ''), whole: rest.replace(INNER_ART, '') + told.join('') };
}

/**
 * SVG art with one bar code across it in place of all its text. Any part of the file can style a text, so the code
 * stands for all of it, but for the white space that a checkout changes.
 */
export function standInArt(picture: Picture): Picture {
  if (picture.format !== 'svg') return picture;
  async function read(): Promise<Buffer> {
    const bytes = await picture.read();
    const source = String(bytes);
    const { bare, whole } = removeGlyphs(source);
    if (bare === source) return bytes;
    const code = barCode('██', hashBytes(whole.replace(/\s+/g, ' ').trim()), 0, 0.92, 1, 1);
    const [, x, y, width, height] = /viewBox="(\S+) (\S+) (\S+) (\S+)"/.exec(source) ?? [];
    // Black beside white, so that it shows on any ground.
    const bars = ['#000', '#fff'].map((color, index) => {
      const style = `fill:${color};fill-opacity:0.5;stroke:none;display:inline;visibility:visible`;
      const transform = `translate(${x} ${y}) scale(${width} ${height}) translate(0 ${index * 0.05})`;
      return `<path d="${code}" transform="${transform}" style="${style}"/>`;
    });
    const end = bare.lastIndexOf('</svg');
    return Buffer.from(bare.slice(0, end) + bars.join('') + bare.slice(end));
  }
  return { ...picture, hash: `${picture.hash} stand-in`, read };
}
