import { breathe } from '@deckle/core';
import { IDENTITY } from '../../geometry.ts';
import type { Scene, TextItem } from '../../paint/scene.ts';
import { forEachLeaf } from '../../paint/scene-queries.ts';

/** Skia holds a whole draft in memory and cannot be stopped in it, so a draft has about this many items at most. */
const MOST_ITEMS = 3000;
/** What a page costs when it is empty, in items. */
const PAGE_COST = 5;

const LINE_LENGTH = 100;
const FONT_SIZE = 10;
/** From here on, as in Han, characters do not join, and there are too many pairs of them. */
const FIRST_UNJOINED = '\u2e80';

/** Gathers a page that has all the glyphs of a document, from the words that bring a new pair of characters. */
function createSpecimen() {
  const fonts = new Map<string, { seen: Set<string>; line?: TextItem }>();
  const lines: TextItem[] = [];

  function add(item: TextItem): void {
    const key = JSON.stringify(item.shaping);
    const font = fonts.get(key) ?? { seen: new Set() };
    fonts.set(key, font);
    for (const word of item.text.split(' ')) {
      const known = font.seen.size;
      let before = '';
      for (const character of `${word} `) {
        font.seen.add(before + character);
        before = character < FIRST_UNJOINED ? character : '';
      }
      if (font.seen.size === known) continue;
      if (!font.line || font.line.text.length > LINE_LENGTH) {
        font.line = { ...item, text: '', x: FONT_SIZE, y: 2 * FONT_SIZE, size: FONT_SIZE, ink: '#000000' };
        lines.push(font.line);
      }
      font.line.text += `${word} `;
    }
  }
  return { add, page: { width: 4 * LINE_LENGTH * FONT_SIZE, height: 4 * FONT_SIZE, items: lines } };
}

/**
 * Shares scenes out among drafts. Skia embeds just the glyphs that a draft uses; if each starts with the same
 * `specimen`, their fonts come out the same, and the file needs them only once.
 */
export async function planDrafts<T extends { scene(): Scene }>(
  sources: T[],
  signal?: AbortSignal,
): Promise<{ drafts: T[][]; specimen?: Scene }> {
  if (sources.length === 1) return { drafts: [sources] };
  const specimen = createSpecimen();
  const drafts: T[][] = [];
  let load = Infinity;
  for (const source of sources) {
    await breathe(signal);
    if (load > MOST_ITEMS) {
      drafts.push([]);
      load = 0;
    }
    drafts.at(-1)?.push(source);
    load += PAGE_COST;
    forEachLeaf(source.scene().items, IDENTITY, (item) => {
      load++;
      if (item.type === 'text') specimen.add(item);
    });
  }
  return { drafts, specimen: drafts.length > 1 ? specimen.page : undefined };
}
