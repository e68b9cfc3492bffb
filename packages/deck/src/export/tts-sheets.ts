import { multiply, type Pair, placeScene, type Scene, translation, unpackScene } from '@deckle/renderer';
import type { CardSide } from '../card-side.ts';
import { swap, turnRight } from '../print/measures.ts';
import { squaringBleed } from '../print/paint-faces.ts';
import type { TtsShape } from './tts-shapes.ts';

const MOST_COLUMNS = 10;
const MOST_ROWS = 7;
const LONGEST_SIDE = 4096;

/** Every slot can hold a card, since the back serves as the hidden face. */
export const CARDS_ON_SHEET = MOST_COLUMNS * MOST_ROWS;

export interface SheetGrid {
  columns: number;
  rows: number;
  /** In whole pixels, so that the game's cuts fall between cards. */
  cell: Pair;
}

/** The grid that leaves the cards sharpest, up to `dpi`; of those, the one with the fewest empty slots. */
export function chooseGrid(count: number, size: Pair, dpi: number, fewest: number): SheetGrid {
  const grids: SheetGrid[] = [];
  for (let columns = MOST_COLUMNS; columns >= fewest; columns--) {
    const rows = Math.max(fewest, Math.ceil(count / columns));
    const most: Pair = [Math.floor(LONGEST_SIDE / columns), Math.floor(LONGEST_SIDE / rows)];
    const scale = Math.min(dpi / 300, most[0] / size[0], most[1] / size[1]);
    const cell = size.map((side) => Math.max(1, Math.round(side * scale))) as Pair;
    if (rows <= MOST_ROWS) grids.push({ columns, rows, cell });
  }
  return grids.sort((a, b) => b.cell[1] - a.cell[1] || a.columns * a.rows - b.columns * b.rows)[0] as SheetGrid;
}

/** The game needs a back for every card. */
export const PLAIN_BACK: Scene = { width: 1, height: 1, items: [{ type: 'fill', d: 'M0 0H1V1H0Z', ink: '#4a4f57' }] };

/** One side, in the centre of a slot of this size. A card's corners are square, as the game rounds them itself. */
export async function faceOf(
  side: CardSide,
  { bounds, backdrop }: TtsShape,
  slot: Pair,
  sideways: boolean,
): Promise<Scene> {
  const bleed = squaringBleed(side);
  const window = sideways ? swap(slot) : slot;
  const [x, y] = [(window[0] - bounds.width) / 2 - bounds.x, (window[1] - bounds.height) / 2 - bounds.y];
  const matrix = sideways ? multiply(turnRight(window), translation(x, y)) : translation(x, y);
  const face = placeScene(unpackScene(await side.packAt(bleed)), multiply(matrix, translation(-bleed, -bleed)));
  return { width: slot[0], height: slot[1], items: [{ type: 'group', matrix, items: backdrop }, face] };
}

/** A scene in pixels, with the faces in reading order and no gap between them. */
export function composeSheet(faces: Scene[], { columns, rows, cell: [width, height] }: SheetGrid): Scene {
  const items = faces.map((face, slot) => {
    const [x, y] = [(slot % columns) * width, Math.floor(slot / columns) * height];
    return placeScene(face, [width / face.width, 0, 0, height / face.height, x, y]);
  });
  return { width: columns * width, height: rows * height, items };
}
