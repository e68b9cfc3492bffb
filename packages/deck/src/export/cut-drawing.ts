// One page's cuts and folds as SVG and as DXF, both in millimetres and from the same points.
import { type Contour, contoursOf, IDENTITY, mm, type Pair, type Rect } from '@deckle/renderer';
import type { Extent } from '../print/measures.ts';
import type { Cut } from '../print/sheet-sides.ts';

/** Folds come first, since a piece that is cut loose cannot be scored. */
const LAYERS = [
  { name: 'fold', color: '#0000ff', dxfColor: 5 },
  { name: 'cut', color: '#ff0000', dxfColor: 1 },
] as const;

type Lines = Record<(typeof LAYERS)[number]['name'], Contour[]>;

const round = (value: number, digits = 4) => +value.toFixed(digits);
const inMm = (length: number) => round(length / mm(1));

/** Folds run straight across or down. */
function foldsWithin(folds: string, { x, y, width, height }: Rect): string {
  const clamp = ([px, py]: Pair) =>
    [Math.min(Math.max(px, x), x + width), Math.min(Math.max(py, y), y + height)] as Pair;
  const parts = contoursOf(folds, IDENTITY).map(({ points }) => {
    const [a, b] = points.map(({ at }) => at) as [Pair, Pair];
    const fixed = a[0] === b[0] ? 0 : 1;
    return clamp(a)[fixed] === a[fixed] ? `M${clamp(a)}L${clamp(b)}` : '';
  });
  return parts.join('');
}

export const linesOf = (cuts: Cut[]): Lines => ({
  fold: cuts.flatMap(({ die: { folds }, matrix, within }) =>
    folds ? contoursOf(within ? foldsWithin(folds, within) : folds, matrix) : [],
  ),
  cut: cuts.flatMap(({ die, matrix, within }) => contoursOf(die.d, matrix, within)),
});

function pathOf({ points, isClosed }: Contour): string {
  const [first] = points;
  const steps = [...points, ...(first && points.at(-1)?.bulge ? [first] : [])].map(({ at }, index) => {
    const [from, to] = [points[index - 1], at.map(inMm).join(' ')];
    if (!from?.bulge) return `${from ? 'L' : 'M'}${to}`;
    const chord = Math.hypot(at[0] - from.at[0], at[1] - from.at[1]);
    const radius = inMm((chord * (1 + from.bulge ** 2)) / (4 * Math.abs(from.bulge)));
    return `A${radius} ${radius} 0 0 ${+(from.bulge > 0)} ${to}`;
  });
  return steps.join('') + (isClosed ? 'Z' : '');
}

export function writeSvg(lines: Lines, page: Extent): string {
  const [width, height] = [inMm(page.width), inMm(page.height)];
  const groups = LAYERS.filter(({ name }) => lines[name].length).flatMap(({ name, color }) => [
    `<g id="${name}" fill="none" stroke="${color}" stroke-width="0.1">`,
    ...lines[name].map((contour) => `<path d="${pathOf(contour)}"/>`),
    '</g>',
  ]);
  const root = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}">`;
  return [root, ...groups, '</svg>\n'].join('\n');
}

/** Group codes and their values in turn. */
type Tags = (string | number)[];

/** R2010, with y upward from the page's bottom left corner, and the tables that strict readers insist on. */
export function writeDxf(lines: Lines, page: Extent): string {
  let handles = 0;
  const handle = () => (++handles).toString(16).toUpperCase();
  const [model, paper, root, groups] = [handle(), handle(), handle(), handle()];
  const section = (name: string, tags: Tags): Tags => [0, 'SECTION', 2, name, ...tags, 0, 'ENDSEC'];
  function table(type: string, kind: string, records: [name: string, tags: Tags, handle?: string][] = []): Tags {
    const own = handle();
    const isStyles = type === 'DIMSTYLE';
    const body = records.flatMap(([name, tags, id = handle()]) =>
      [
        [0, type, isStyles ? 105 : 5, id, 330, own],
        [100, 'AcDbSymbolTableRecord', 100, `AcDb${kind}TableRecord`],
        [2, name, 70, 0],
        tags,
      ].flat(),
    );
    const head = [0, 'TABLE', 2, type, 5, own, 330, 0, 100, 'AcDbSymbolTable', 70, records.length];
    return [...head, ...(isStyles ? [100, 'AcDbDimStyleTable'] : []), ...body, 0, 'ENDTAB'];
  }
  const entity = (type: string, owner: string, layer: string): Tags => [
    0,
    type,
    5,
    handle(),
    330,
    owner,
    100,
    'AcDbEntity',
    8,
    layer,
  ];
  const spaces = [
    ['*Model_Space', model],
    ['*Paper_Space', paper],
  ] as const;
  const layers = [{ name: '0', dxfColor: 7 }, ...LAYERS];
  const tables = [
    table('VPORT', 'Viewport'),
    table(
      'LTYPE',
      'Linetype',
      ['ByBlock', 'ByLayer', 'Continuous'].map((name) => [name, [3, '', 72, 65, 73, 0, 40, 0]]),
    ),
    table(
      'LAYER',
      'Layer',
      layers.map(({ name, dxfColor }) => [name, [62, dxfColor, 6, 'Continuous', 390, 0]]),
    ),
    table('STYLE', 'TextStyle', [['Standard', [40, 0, 41, 1, 50, 0, 71, 0, 42, 2.5, 3, 'txt', 4, '']]]),
    table('VIEW', 'View'),
    table('UCS', 'UCS'),
    table('APPID', 'RegApp', [['ACAD', []]]),
    table('DIMSTYLE', 'DimStyle', [['Standard', []]]),
    table(
      'BLOCK_RECORD',
      'Block',
      spaces.map(([name, id]) => [name, [], id]),
    ),
  ];
  const blocks = spaces.flatMap(([name, id]) => [
    [...entity('BLOCK', id, '0'), 100, 'AcDbBlockBegin', 2, name, 70, 0, 10, 0, 20, 0, 30, 0, 3, name, 1, ''],
    [...entity('ENDBLK', id, '0'), 100, 'AcDbBlockEnd'],
  ]);
  const polylines = LAYERS.flatMap(({ name }) =>
    lines[name].flatMap(({ points, isClosed }) => [
      [...entity('LWPOLYLINE', model, name), 100, 'AcDbPolyline', 90, points.length, 70, +isClosed],
      // A positive bulge turns anticlockwise here.
      points.flatMap(({ at: [x, y], bulge }) => [
        10,
        inMm(x),
        20,
        inMm(page.height - y),
        ...(bulge ? [42, round(-bulge, 6)] : []),
      ]),
    ]),
  );
  const dictionary = (id: string, owner: string): Tags => [0, 'DICTIONARY', 5, id, 330, owner, 100, 'AcDbDictionary'];
  const header = [
    [9, '$ACADVER', 1, 'AC1024', 9, '$HANDSEED', 5, handle(), 9, '$INSUNITS', 70, 4, 9, '$MEASUREMENT', 70, 1],
    [9, '$LIMMIN', 10, 0, 20, 0, 9, '$LIMMAX', 10, inMm(page.width), 20, inMm(page.height)],
  ];
  const tags = [
    section('HEADER', header.flat()),
    section('CLASSES', []),
    section('TABLES', tables.flat()),
    section('BLOCKS', blocks.flat()),
    section('ENTITIES', polylines.flat()),
    section('OBJECTS', [...dictionary(root, '0'), 3, 'ACAD_GROUP', 350, groups, ...dictionary(groups, root)]),
    [0, 'EOF'],
  ];
  return `${tags.flat().join('\n')}\n`;
}
