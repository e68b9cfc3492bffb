import { numbersOf } from '../encode/pdf/pdf-file.ts';
import type { Rect } from '../geometry.ts';
import { lookOfSpot, makePressPage, POINTS, type PressJob, type PressSheet } from './press-page.ts';

/** PDF's operators, in PostScript. */
const WORDS = {
  q: 'gsave',
  Q: 'grestore',
  cm: '6 array astore concat',
  m: 'moveto',
  l: 'lineto',
  c: 'curveto',
  h: 'closepath',
  f: 'fill',
  'f*': 'eofill',
  S: 'stroke',
  W: 'clip',
  'W*': 'eoclip',
  n: 'newpath',
  w: 'setlinewidth',
  J: 'setlinecap',
  j: 'setlinejoin',
  M: 'setmiterlimit',
  d: 'setdash',
  k: 'setcmykcolor',
  K: 'setcmykcolor',
  gs: '/Over eq setoverprint',
};

/** In seven bits, as a string of its UTF-8. */
const psText = (text: string): string =>
  `(${Buffer.from(text)
    .toString('latin1')
    .replace(/[^ -~]|[()\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`)})`;

/** Each line starts with a space, so that none can be taken for a comment. */
function ascii85(data: Buffer): string {
  const padded = Buffer.concat([data], Math.ceil(data.length / 4) * 4);
  const digits = Buffer.alloc((padded.length / 4) * 5);
  for (let group = 0; group * 4 < padded.length; group++)
    for (let place = 4, value = padded.readUInt32BE(group * 4); place >= 0; place--, value = Math.floor(value / 85))
      digits[group * 5 + place] = 33 + (value % 85);
  const text = digits.toString('latin1', 0, digits.length - (padded.length - data.length));
  return `${text.replace(/.{1,100}/g, ' $&\n')} ~>`;
}

function image(word: string, rect: Rect, [width, height]: number[], entries: string, filter: string, data: Buffer) {
  const source = `/DataSource Source ${filter} /FlateDecode filter`;
  const all = `/ImageType 1 /Width ${width} /Height ${height} /ImageMatrix [${width} 0 0 ${height} 0 0] ${entries} ${source}`;
  // The filter may stop short of its end mark, which would then be read as a program.
  const draw = `{ /Source currentfile /ASCII85Decode filter def\n<< ${all} >>\n${word} Source flushfile } exec`;
  return `q ${numbersOf([rect.width, 0, 0, rect.height, rect.x, rect.y])} cm\n${draw}\n${ascii85(data)}\nQ`;
}

/** The same picture and paths as on a page of the PDF, in PostScript 3. */
export async function encodeEps(sheet: PressSheet, job: PressJob): Promise<Buffer> {
  const { width, height, picture, operators, spots } = await makePressPage(sheet, job);
  const corner = [width * POINTS, height * POINTS];
  const rows = `<< /Predictor 15 /Colors 4 /Columns ${picture.size[0]} >>`;
  const depth = '/BitsPerComponent 8 /Decode [0 1 0 1 0 1 0 1]';
  const plates = spots.flatMap(({ name, operators, stencils }) => {
    const [c, m, y, k] = lookOfSpot(name);
    const look = `{ dup ${c} mul exch dup ${m} mul exch dup ${y} mul exch ${k} mul }`;
    return [
      `/Over gs [/Separation ${psText(name)} cvn /DeviceCMYK ${look}] setcolorspace 1 setcolor`,
      operators,
      ...stencils.map(({ rect, size, data }) =>
        image('imagemask', rect, size, '/BitsPerComponent 1 /Decode [1 0]', '', data),
      ),
    ];
  });
  const lines = [
    '%!PS-Adobe-3.0 EPSF-3.0',
    '%%Creator: Deckle',
    `%%BoundingBox: 0 0 ${corner.map((length) => Math.ceil(length - 1e-4)).join(' ')}`,
    `%%HiResBoundingBox: 0 0 ${numbersOf(corner)}`,
    '%%LanguageLevel: 3',
    '%%DocumentData: Clean7Bit',
    '%%DocumentProcessColors: Cyan Magenta Yellow Black',
    ...spots.map(({ name }, index) => `${index ? '%%+' : '%%DocumentCustomColors:'} ${psText(name)}`),
    ...spots.map(
      ({ name }, index) => `${index ? '%%+' : '%%CMYKCustomColor:'} ${numbersOf(lookOfSpot(name))} ${psText(name)}`,
    ),
    '%%EndComments',
    '%%BeginProlog',
    '/Deckle 30 dict def Deckle begin',
    ...Object.entries(WORDS).map(([word, meaning]) => `/${word} { ${meaning} } bind def`),
    'end',
    '%%EndProlog',
    'Deckle begin q',
    // Without this, black that overprints would still clear the other three plates. Not every interpreter has it.
    '/setoverprintmode where { pop true setoverprintmode } if',
    `${numbersOf([POINTS, 0, 0, -POINTS, 0, height * POINTS])} cm`,
    `0 0 ${numbersOf([width, height])} rectclip /Knock gs /DeviceCMYK setcolorspace`,
    image('image', { x: 0, y: 0, width, height }, picture.size, depth, rows, picture.data),
    operators,
    ...plates,
    'Q end showpage',
    '%%EOF\n',
  ];
  return Buffer.from(lines.join('\n'), 'latin1');
}
