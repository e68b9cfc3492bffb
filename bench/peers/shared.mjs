// The card of decks/deck.tsx in CSS, and the loop that both peers run.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';

const { BENCH_ROWS, BENCH_KIND, BENCH_OUT } = process.env;
const folder = new URL('../../packages/renderer/src/text/fonts/bundled/', import.meta.url);

export const SIZE = { width: 750, height: 1050 };
export const fonts = await Promise.all(
  Object.entries({ Regular: 400, Bold: 700 }).map(async ([name, weight]) => ({
    name: 'Body',
    weight,
    data: await readFile(new URL(`SourceSans3-${name}.ttf`, folder)),
  })),
);

/** `make` has the peer's own `box`, `text` and `image`. */
export function card({ name, cost, rules, color, picture }, { box, text, image }) {
  const panel = { width: 660, height: 440, flexShrink: 0 };
  const badge = {
    position: 'absolute',
    right: 30,
    bottom: 30,
    width: 100,
    height: 100,
    borderRadius: 50,
    backgroundColor: '#b33',
  };
  const frame = {
    boxSizing: 'border-box',
    borderRadius: 36,
    border: '15px solid #222',
    backgroundColor: '#f4efe4',
    padding: 30,
    gap: 24,
  };
  return box(
    {
      ...SIZE,
      ...frame,
      display: 'flex',
      flexDirection: 'column',
      position: 'relative',
      fontFamily: 'Body',
      lineHeight: 1.25,
    },
    [
      text({ fontSize: 52, fontWeight: 700 }, name),
      picture ? image({ ...panel, objectFit: 'cover' }, picture) : box({ ...panel, backgroundColor: color }, []),
      text({ fontSize: 36 }, rules),
      box({ ...badge, display: 'flex', alignItems: 'center', justifyContent: 'center' }, [
        text({ fontSize: 56, fontWeight: 700, color: 'white' }, cost),
      ]),
    ],
  );
}

/** Writes what `draw` makes of each row's cells. Several cards are in flight for each core, as in Deckle. */
export async function drawRows(draw) {
  const lines = (await readFile(BENCH_ROWS, 'utf8')).trim().split('\n').slice(1);
  await mkdir(BENCH_OUT, { recursive: true });
  async function lane() {
    for (let cells = lines.shift()?.split(','); cells; cells = lines.shift()?.split(','))
      await writeFile(join(BENCH_OUT, `${cells[0]}.png`), await draw(cells));
  }
  await Promise.all(Array.from({ length: availableParallelism() * 4 }, lane));
}

export const drawAll = (draw) =>
  drawRows(async ([name, cost, rules, color, art]) => {
    const picture = BENCH_KIND === 'art' && { src: art, data: await readFile(join(dirname(BENCH_ROWS), art)) };
    return draw({ name, cost, rules, color, picture });
  });
