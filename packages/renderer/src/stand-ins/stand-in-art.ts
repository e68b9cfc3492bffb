import { hashBytes } from '@deckle/core';
import type { Picture } from '../assets/picture.ts';
import { barCode } from './bar-code.ts';

const TEXT = /<((?:svg:)?text)\b(?:[^>"']|"[^"]*"|'[^']*')*?(?:\/>|>[\s\S]*?<\/\1\s*>)/g;

/**
 * SVG art whose live text is set by the system, with one bar code across it in place of that text. Any part of the file
 * can style a text, so the code stands for all of it, but for the white space that a checkout changes.
 */
export function standInArt(picture: Picture): Picture {
  if (!picture.fonts) return picture;
  async function read(): Promise<Buffer> {
    const source = String(await picture.read());
    const code = barCode('██', hashBytes(source.replace(/\s+/g, ' ').trim()), 0, 0.8, 1, 1);
    const [, x, y, width, height] = /viewBox="(\S+) (\S+) (\S+) (\S+)"/.exec(source) ?? [];
    // Black beside white, so that it shows on any ground.
    const bars = ['#000', '#fff'].map((color, index) => {
      const style = `fill:${color};fill-opacity:0.5;stroke:none;display:inline;visibility:visible`;
      const transform = `translate(${x} ${y}) scale(${width} ${height}) translate(0 ${index * 0.06})`;
      return `<path d="${code}" transform="${transform}" style="${style}"/>`;
    });
    return Buffer.from(source.replace(TEXT, '').replace(/<\/svg\s*>(?![\s\S]*<\/svg)/, `${bars.join('')}$&`));
  }
  return { ...picture, hash: `${picture.hash} stand-in`, read };
}
