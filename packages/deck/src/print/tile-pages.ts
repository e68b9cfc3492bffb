// The pages of a piece that is spread over several, and the map of how they join.
import { breathe } from '@deckle/core';
import {
  type Item,
  type Matrix,
  mm,
  multiply,
  type Placed,
  placeScene,
  type Rect,
  rectPath,
  translation,
} from '@deckle/renderer';
import { setLabel } from './labels.ts';
import { outlineMarks, tileMarks } from './marks.ts';
import { growRect, HAIRLINE, inMillimetres, showSize, sizeOf } from './measures.ts';
import type { PrintSettings } from './options.ts';
import type { Face } from './paint-faces.ts';
import { fitBack, type Piece } from './pieces.ts';
import { backOf, behind, checkOnPage, type Page, partOf, rectBehind } from './sheet-sides.ts';
import { silhouetteMarks } from './silhouette-marks.ts';
import { divide, HEADING, nameTile, type Tile, type TileGrid } from './tile-grid.ts';

const LONGEST_TITLE = 30;

const place = ({ side, matrix }: Pick<Face, 'side' | 'matrix'>, clip: Rect): Placed => ({
  scene: side.scene,
  matrix: multiply(matrix, translation(-side.bleed, -side.bleed)),
  clip,
});

const moved = (rect: Rect, [scale, , , , x, y]: Matrix): Rect => ({
  x: rect.x * scale + x,
  y: rect.y * scale + y,
  width: rect.width * scale,
  height: rect.height * scale,
});

const paperOf = ({ page: [width, height] }: TileGrid) => ({ width, height });

function neighboursOf({ column, row }: Tile, { columns, rows }: TileGrid): string {
  const ways = [
    column > 0 && `${nameTile(column - 1, row)} left`,
    row > 0 && `${nameTile(column, row - 1)} above`,
    column + 1 < columns && `${nameTile(column + 1, row)} right`,
    row + 1 < rows && `${nameTile(column, row + 1)} below`,
  ].filter(Boolean);
  return ways.length ? ` (${ways.join(', ')})` : '';
}

async function mapPage({ front }: Piece, title: string, grid: TileGrid, overlap: number): Promise<Page> {
  const { page, room, tiles, columns, rows } = grid;
  const how = overlap
    ? `Cut the left and the top strip off each page, along the dashes. Glue it over its neighbours, up to their dashes: ${inMillimetres(overlap / 2)} mm lie underneath.`
    : 'Cut each page along the dashes, and join them edge to edge.';
  const text = `${title}: ${showSize(sizeOf(front))}, on ${columns} by ${rows} pages\n${how} Start with A1, and cut the outer edge last.`;
  const words = await setLabel(text, { font: { size: '10pt' }, width: room.width });
  const top = words.height + mm(5);
  const scale = Math.min(room.width / front.width, Math.max(mm(10), room.height - top) / front.height);
  const matrix: Matrix = [scale, 0, 0, scale, room.x + (room.width - front.width * scale) / 2, room.y + top];
  const items: Item[] = [placeScene(words, translation(room.x, room.y))];
  const d = tiles.map(({ kept }) => rectPath(moved(kept, matrix))).join('');
  items.push(
    { type: 'stroke', d, ink: '#ffffff', pen: { width: 8 * HAIRLINE } },
    { type: 'stroke', d, ink: '#000000', pen: { width: 3 * HAIRLINE } },
  );
  for (const { name, kept } of tiles) {
    const { x, y, width, height } = moved(kept, matrix);
    const size = Math.min(mm(6), width / 2.5, height / 2);
    const label = await setLabel(name, { font: { size, weight: 'bold' }, width: size * 2, halign: 'center' });
    const at = { ...label, x: x + (width - label.width) / 2, y: y + (height - label.height) / 2 };
    items.push({ type: 'fill', d: rectPath(at), ink: '#ffffff' }, placeScene(label, translation(at.x, at.y)));
  }
  const whole = moved({ x: 0, y: 0, width: front.width, height: front.height }, matrix);
  return {
    size: page,
    trims: [whole],
    parts: [place({ side: front, matrix }, whole), ...partOf(paperOf(grid), items)],
  };
}

async function sheetOf(
  piece: Piece,
  title: string,
  tile: Tile,
  grid: TileGrid,
  settings: PrintSettings,
): Promise<Page[]> {
  const { page, room } = grid;
  const { front } = piece;
  const matrix = translation(room.x + (room.width - tile.shown.width) / 2 - tile.shown.x, room.y - tile.shown.y);
  const [shown, kept] = [moved(tile.shown, matrix), moved(tile.kept, matrix)];
  const trim = moved({ x: 0, y: 0, width: front.width, height: front.height }, matrix);
  const label = await setLabel(`${tile.name} of ${title}${neighboursOf(tile, grid)}`, {
    font: { size: '8pt' },
    width: room.width,
    halign: 'center',
  });
  const marks = [
    placeScene(label, translation(room.x, room.y - HEADING)),
    ...tileMarks(shown, kept, trim),
    ...(settings.marks === 'silhouette' ? silhouetteMarks(page) : []),
  ];
  const outline = partOf(front, outlineMarks(front, settings)).map((part) => ({
    ...part,
    matrix,
    clip: growRect(shown, HAIRLINE),
  }));
  // The strips on the right and below stay on, to take the glue.
  const { x, y } = tile.kept;
  const within = { x, y, width: tile.shown.x + tile.shown.width - x, height: tile.shown.y + tile.shown.height - y };
  const parts = [place({ side: front, matrix }, shown), ...outline, ...partOf(paperOf(grid), marks)];
  const first: Page = { size: page, parts, trims: [shown], cuts: [{ die: front.die, matrix, within }] };
  if (!settings.duplex || settings.duplex === 'fold') return [first];
  const turnOver = behind(grid, settings);
  const window = rectBehind(shown, turnOver);
  const backs = backOf({ piece, trim, turned: false }, turnOver);
  if (backs.length) checkOnPage([{ trim: window }], page, settings);
  return [
    first,
    { size: page, isBack: true, parts: backs.map((back) => place(back, window)), trims: backs.map(() => window) },
  ];
}

/** The map, then the tiles of each copy. */
export async function tilePages(
  piece: Piece,
  settings: PrintSettings,
  signal?: AbortSignal,
  suffix = '',
): Promise<Page[]> {
  const overlap = settings.tile?.overlap ?? 0;
  const grid = divide(piece, settings, overlap);
  const letters = [...(piece.title ?? piece.label).replace(/\s+/g, ' ')];
  const title = letters.slice(0, LONGEST_TITLE).join('') + (letters.length > LONGEST_TITLE ? '…' : '') + suffix;
  const pages = [await mapPage(piece, title, grid, overlap)];
  if (settings.duplex && settings.duplex !== 'fold')
    pages.push({ size: grid.page, isBack: true, parts: [], trims: [] });
  const sheets: Page[] = [];
  for (const tile of grid.tiles) {
    await breathe(signal);
    sheets.push(...(await sheetOf(piece, title, tile, grid, settings)));
  }
  const all = pages.concat(Array<Page[]>(piece.copies).fill(sheets).flat());
  if (settings.duplex !== 'fold' || !piece.back) return all;
  // No page of it can be folded, so the back is a second layer to glue on.
  fitBack(piece, piece.back);
  return all.concat(await tilePages({ ...piece, front: piece.back, back: undefined }, settings, signal, ', back'));
}
