import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  buildDeck,
  Card,
  Circle,
  defineDeck,
  Ellipse,
  mm,
  Path,
  Rectangle,
  RegularPolygon,
  Star,
  TuckBox,
} from 'deckle';
import { describe, expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { decodeFile, reader } from '../support/pixels.ts';
import { listFiles } from '../support/project.ts';
import { scratchFolder } from '../support/scratch.ts';

const ink = { fill: 'black', strokeWidth: 0 };

async function build(pieces, print, more = {}) {
  const out = scratchFolder();
  const data = pieces.map((_, at) => ({ at }));
  const deck = defineDeck({ name: 'd', data, front: ({ at }) => pieces[at], print, ...more });
  expect((await buildDeck(deck, { out, formats: ['pdf', 'cut'] })).errors).toEqual([]);
  const read = (name) => readFileSync(join(out, 'd', name));
  return { read, pdf: await openPdf(read('print.pdf')), files: listFiles(join(out, 'd', 'cut')) };
}

/** Each polyline, with points as [x, y, bulge]. */
function readDxf(bytes) {
  const lines = bytes.toString().split('\n');
  const found = [];
  let line: Record<string, unknown> | undefined;
  for (let at = 0; at < lines.length; at += 2) {
    const [code, value] = [lines[at], lines[at + 1]];
    if (code === '0') line = value === 'LWPOLYLINE' ? found[found.push({ points: [] }) - 1] : undefined;
    if (!line) continue;
    if (code === '8') line.layer = value;
    if (code === '70') line.closed = value === '1';
    if (code === '10') line.points.push([+value, 0, 0]);
    if (code === '20' || code === '42') line.points.at(-1)[code === '20' ? 1 : 2] = +value;
  }
  return found;
}

/** The middle of each stretch of over 0.3 mm, and the way across it, with y downward. */
const middlesOf = ({ points }, height) =>
  points.flatMap(([x, y, bulge], at) => {
    const [toX, toY] = points[(at + 1) % points.length];
    const [dx, dy] = [toX - x, toY - y];
    const length = Math.hypot(dx, dy);
    const middle = [x + dx / 2 + (dy * bulge) / 2, height - (y + dy / 2 - (dx * bulge) / 2)];
    return length > 0.3 ? [{ middle, normal: [dy / length, dx / length] }] : [];
  });

/** How far, in mm, the edge between black and white lies from a point. */
function missOf(picture, perMm, { middle, normal }) {
  const grey = (x, y) => {
    const [left, top] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
    const [u, v] = [x - 0.5 - left, y - 0.5 - top];
    const row = (at) => picture.at(left, at)[0] * (1 - u) + picture.at(left + 1, at)[0] * u;
    return (row(top) * (1 - v) + row(top + 1) * v) / 255;
  };
  const steps = Array.from({ length: 40 }, (_, step) => (step - 19.5) / 100);
  const greys = steps.map((by) => grey((middle[0] + normal[0] * by) * perMm, (middle[1] + normal[1] * by) * perMm));
  return Math.abs(greys.reduce((a, b) => a + b) / 100 - 0.2);
}

/** So that a page is a whole number of pixels. */
const PER_MM = 16;

test.each([
  ['none', [110, 110]],
  ['silhouette', [100, 150]],
])('with marks %s, the DXF and the SVG lie within 0.05 mm of what the PDF prints', async (marks, size) => {
  const pieces = [
    <Card key="card" size={['30mm', '62mm']} {...ink} />,
    <Card key="wide" size={['75mm', '12mm']} {...ink} />,
    <Circle key="disc" radius="8mm" {...ink} />,
    <Ellipse key="oval" radius={['12mm', '6mm']} {...ink} />,
    <RegularPolygon key="three" sides={3} radius="12mm" {...ink} />,
    <Star key="star" radius="10mm" {...ink} />,
    <Path key="meeple" d="M30 100H170L200 220C120 160 80 160 0 220Z M100 0a60 60 0 1 1 -1 0z" {...ink} />,
  ];
  const { pdf, read } = await build(pieces, { page: size.map(mm), orientation: 'portrait', gap: '2mm', marks });
  const printed = reader(await pdf.pixels(1, PER_MM * 25.4));
  const filled = read('cut/page-01.svg')
    .toString()
    .replace(/fill="none" stroke="[^"]+"/, 'fill="black"');
  const sized = filled
    .replace(/"([\d.]+)mm"/g, (_, side) => `"${side * PER_MM}"`)
    .replace('<g', '<rect width="999" height="999" fill="white"/><g');
  const drawn = await decodeFile(Buffer.from(sized));
  const lines = readDxf(read('cut/page-01.dxf'));
  expect(lines.map(({ layer, closed }) => [layer, closed])).toEqual(pieces.map(() => ['cut', true]));
  const middles = lines.flatMap((line) => middlesOf(line, size[1]));
  expect(middles.length).toBeGreaterThan(80);
  const worst = (picture, by = 0) =>
    Math.max(...middles.map((at) => missOf(picture, PER_MM, { ...at, middle: [at.middle[0] + by, at.middle[1]] })));
  expect(worst(printed) + worst(drawn)).toBeLessThan(0.05);
  expect(worst(printed, 0.07)).toBeGreaterThan(0.05);
});

test('a card is one polyline with four round corners, at its trim whatever the bleed', async () => {
  const { read } = await build([<Card key="card" />], { page: ['80mm', '110mm'], bleed: '3mm' });
  const [{ points }] = readDxf(read('cut/page-01.dxf'));
  expect(points.map(([, , bulge]) => Math.abs(bulge).toFixed(4)).filter(Number)).toEqual(Array(4).fill('0.4142'));
  const ends = [0, 1].flatMap((axis) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[axis]))));
  expect(ends).toEqual([8.25, 71.75, 10.55, 99.45].map((end) => expect.closeTo(end, 3)));
  expect(read('cut/page-01.dxf').toString()).toMatch(/\$ACADVER\n1\nAC1024\n.*\$INSUNITS\n70\n4\n/s);
});

test('a box has one cut and its folds, each on the line that is printed', async () => {
  const box = <TuckBox size={['30mm', '40mm']} cards={20} />;
  const { pdf, read } = await build([box], { page: ['100mm', '100mm'], bleed: '1mm' });
  const printed = reader(await pdf.pixels(1, PER_MM * 25.4));
  const lines = readDxf(read('cut/page-01.dxf'));
  expect(lines.map(({ layer, closed }) => `${layer} ${closed}`)).toEqual([...Array(12).fill('fold false'), 'cut true']);
  /** The distance in mm to the middle of the ink across a line. A fold's dashes are looked for along it. */
  function miss({ middle: [x, y], normal: [nx, ny] }, reach) {
    let [weight, moment] = [0, 0];
    for (let along = -reach; along <= reach; along += 0.02)
      for (let by = -0.2; by <= 0.2; by += 0.005) {
        const dark =
          255 -
          printed.at(
            Math.floor((x + nx * by + ny * along) * PER_MM),
            Math.floor((y + ny * by - nx * along) * PER_MM),
          )[0];
        [weight, moment] = [weight + dark, moment + dark * by];
      }
    return Math.abs(moment / weight);
  }
  const misses = lines.flatMap((line) => middlesOf(line, 100).map((at) => miss(at, line.closed ? 0.04 : 1.6)));
  expect([misses.length > 60, Math.max(...misses) < 0.05]).toEqual([true, true]);
});

test('files are numbered as the pages of fronts are, and a tile keeps its strips for glue', async () => {
  const pieces = [<Card key="card" />, <Rectangle key="board" width="300mm" height="250mm" />];
  const { files, read } = await build(pieces, { tile: true, calibration: true }, { back: ({ at }) => pieces[at] });
  expect(files.filter((name) => name.endsWith('dxf'))).toEqual(['page-03.dxf', 'page-07.dxf', 'page-09.dxf']);
  const widthOf = (name) => {
    const across = readDxf(read(`cut/${name}`))[0].points.map(([x]) => x);
    return +(Math.max(...across) - Math.min(...across)).toFixed(2);
  };
  expect(['page-07.dxf', 'page-09.dxf'].map(widthOf)).toEqual([155, 150]);
});

describe("Silhouette's marks", () => {
  test.each(['a4', 'letter'])(
    'lie 10 mm from the edges of %s, 1.5 mm clear of any ink, on fronts alone',
    async (page) => {
      const card = <Card fill="#ff0000" size={['10mm', '10mm']} />;
      const print = { page, marks: 'silhouette', overspill: { color: '#ff0000' } };
      const { pdf } = await build([card], print, { copies: 500, back: card });
      const [front, back] = [reader(await pdf.pixels(1, 101.6)), reader(await pdf.pixels(2, 25.4))];
      const [right, bottom] = [front.width / 4 - 10, front.height / 4 - 10];
      const isBlack = ([red]) => red < 128;
      const at = (x, y) => front.at(Math.floor(x * 4), Math.floor(y * 4));
      const on = [
        [10, 10],
        [15, 15],
        [12, 12],
        [right, 10],
        [right - 19, 10],
        [right, 29],
        [10, bottom],
        [29, bottom],
        [10, bottom - 19],
      ];
      expect(on.filter(([x, y]) => !isBlack(at(x, y)))).toEqual([]);
      expect(front.bounds(isBlack)).toMatchObject({ left: 39, top: 39 });
      const cards = front.bounds(([red, green]) => red > 200 && green < 100);
      const room = [cards.left, cards.top, front.width - cards.right, front.height - cards.bottom];
      expect([Math.min(...room) >= 47, Math.max(cards.left, cards.top) >= 67]).toEqual([true, true]);
      expect(back.bounds(isBlack).count).toBe(0);
    },
  );

  test('are refused on a sheet to fold', () =>
    expect(build([], { marks: 'silhouette', duplex: 'fold' })).rejects.toThrow('A cutter cannot find print.marks'));
});
