// What can be read from the files themselves. The plates are measured in tests/press, which needs Ghostscript.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { PDFDocument, PDFName } from '@cantoo/pdf-lib';
import {
  Card,
  Circle,
  Container,
  cmyk,
  Draw,
  linearGradient,
  Rectangle,
  render,
  TextMarkup,
  TextUniform,
} from 'deckle';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { buildPress, profileFile, tryPress } from '../support/press.ts';
import { scratchFolder } from '../support/scratch.ts';

const Face = ({ name, fill = 'white', landscape = false }) => (
  <Card size={['1in', '1.5in']} landscape={landscape} fill={fill} padding={40}>
    <TextUniform>{name}</TextUniform>
    <Circle width={60} height={60} fill="gold" opacity={0.5} blend="multiply" shadow spot="Gold foil" />
  </Card>
);

const at = (dictionary, ...keys: (string | number)[]) =>
  keys.reduce(
    (from, key) => (from?.dict?.lookup ? from.dict : from)?.lookup(typeof key === 'number' ? key : PDFName.of(key)),
    dictionary,
  );
const open = (bytes: Buffer) => PDFDocument.load(bytes, { updateMetadata: false });
const contentOf = (page) => String(inflateSync(at(page.node, 'Contents').contents));
const boxOf = (page, name: string) =>
  at(page.node, name)
    .asArray()
    .map((number) => +number.asNumber().toFixed(2));
const pixelOf = async (element) => [...(await (await render(element)).toBuffer('raw')).subarray(840, 844)];

describe.each([
  ['x1a', '1.4', 'PDF/X-1a:2003', 'swop', 'CGATS TR 003'],
  ['x4', '1.6', 'PDF/X-4', 'fogra39', 'FOGRA39'],
])('%s', (standard, version, name, profile, condition) => {
  test('keeps each rule of PDF/X', async () => {
    const title = 'Fähre (<&>';
    const { report } = await buildPress({ name: title, front: Face, press: { standard, profile } });
    const bytes = readFileSync(report.files.find((file) => file.endsWith('.pdf')));
    expect(bytes.toString('latin1', 0, 8)).toBe(`%PDF-${version}`);
    const pdf = await open(bytes);
    const { Info, ID, Encrypt } = pdf.context.trailerInfo;
    const info = pdf.context.lookup(Info);
    expect(at(info, 'GTS_PDFXVersion').decodeText()).toBe(name);
    expect(at(info, 'Title').decodeText()).toBe(title);
    expect(at(info, 'Trapped')).toBe(PDFName.of('False'));
    for (const key of ['CreationDate', 'ModDate']) expect(at(info, key).decodeText()).toBe('D:20000101000000Z');
    expect(String(ID)).toMatch(/^\[ <[\da-f]{32}> <[\da-f]{32}> \]$/);
    expect(Encrypt).toBeUndefined();

    expect(at(pdf.catalog, 'OutputIntents').size()).toBe(1);
    const intent = at(pdf.catalog, 'OutputIntents', 0);
    expect(at(intent, 'S')).toBe(PDFName.of('GTS_PDFX'));
    expect(at(intent, 'OutputConditionIdentifier').decodeText()).toBe(condition);
    expect(at(intent, 'DestOutputProfile', 'N').asNumber()).toBe(4);
    expect(inflateSync(at(intent, 'DestOutputProfile').contents).equals(readFileSync(profileFile(profile)))).toBe(true);

    const xmp = Buffer.from(at(pdf.catalog, 'Metadata').contents).toString();
    for (const part of [
      'xmlns:pdfxid="http://www.npes.org/pdfx/ns/id/"',
      `<pdfxid:GTS_PDFXVersion>${name}<`,
      '>Fähre (&#60;&#38;&#62;</rdf:li>',
      '<pdf:Trapped>False<',
      ...['Create', 'Modify', 'Metadata'].map((date) => `<xmp:${date}Date>2000-01-01T00:00:00Z<`),
      '<xmpMM:DocumentID>uuid:',
      '<xmpMM:VersionID>1<',
      '<xmpMM:RenditionClass>default<',
    ])
      expect(xmp).toContain(part);

    const [page] = pdf.getPages();
    expect(boxOf(page, 'MediaBox')).toEqual([0, 0, 89.01, 125.01]);
    expect(boxOf(page, 'BleedBox')).toEqual(boxOf(page, 'MediaBox'));
    expect(boxOf(page, 'TrimBox')).toEqual([8.5, 8.5, 80.5, 116.5]);
    const objects = pdf.context
      .enumerateIndirectObjects()
      .map(([, object]) => String(object.dict?.lookup ? object.dict : object))
      .join();
    expect(objects).toContain('/Separation /Gold#20foil /DeviceCMYK');
    expect(objects).not.toMatch(
      /\/(DeviceRGB|CalRGB|ICCBased|Lab|SMask|Group|BM|CA|ca|LZWDecode|DCTDecode|Annots|ArtBox|Font|TR)\b/,
    );
    expect(contentOf(page)).not.toMatch(/\b(rg|RG|NaN)\b/);
    expect(contentOf(page)).toContain('/Over gs 0 0 0 1 k');
  });
});

const data = [
  { name: 'Ant', copies: 2, fill: 'red', back: 'blue' },
  { name: '=Bee', copies: 1, fill: 'lime', back: 'yellow', landscape: true },
  { name: 'Cat', copies: 1, fill: 'red', back: 'blue' },
];
const deck = { data, copies: 'copies', front: Face, back: ({ back }) => <Face name="" fill={back} /> };

/** Which of red, green and blue are strong in a corner of each page. */
async function colorsOf(bytes: Buffer) {
  const pdf = await openPdf(bytes);
  const colors = [];
  for (let page = 1; page <= pdf.pageCount; page++) {
    const { data } = await pdf.pixels(page, 20);
    colors.push([...'rgb'].filter((_, channel) => data[channel] > 140).join(''));
  }
  return colors;
}

test('press has each front, then each different back, and says how many of which', async () => {
  const { read } = await buildPress(deck);
  expect(await colorsOf(read())).toEqual(['r', 'g', 'r', 'b', 'rg']);
  expect(String(read('press-quantities.csv')).split('\n')).toEqual([
    '\uFEFFname,quantity,size,front page,back page',
    'Ant,2,25.4 x 38.1 mm,1,4',
    "'=Bee,1,38.1 x 25.4 mm,2,5",
    'Cat,1,25.4 x 38.1 mm,3,4',
    '',
  ]);
  const pages = (await open(read())).getPages();
  expect(boxOf(pages[4], 'TrimBox')).toEqual(boxOf(pages[1], 'TrimBox'));
});

test("drivethrucards has every copy upright, back first, by that printer's rules", async () => {
  const press = { standard: 'x4', profile: 'fogra39', bleed: '5mm', dieLines: true };
  const bytes = (await buildPress({ ...deck, press }, { formats: ['drivethrucards'] })).read('drivethrucards.pdf');
  expect(await colorsOf(bytes)).toEqual(['b', 'r', 'b', 'r', 'rg', 'g', 'b', 'r']);
  for (const page of (await open(bytes)).getPages()) expect(boxOf(page, 'TrimBox')).toEqual([9, 9, 81, 117]);
  expect(bytes.toString('latin1')).toMatch(/CGATS TR 003[\s\S]*PDF\/X-1a:2003/);
  expect(bytes.toString('latin1')).not.toContain('/Separation');
});

test('drivethrucards refuses a shaped piece, and a second size', async () => {
  const errorOf = async (front) =>
    (await tryPress({ data: data.slice(0, 2), front }, { formats: ['drivethrucards'] })).report.errors[0].message;
  expect(await errorOf(() => <Circle width={99} height={99} />)).toMatch(/"Ant" \(row 1\) needs a die/);
  expect(await errorOf(({ copies }) => <Card size={[99, 99 * copies]} />)).toMatch(/\(row 2\) is .* has one size/);
});

test('the same cards give the same bytes, and only a change builds again', async () => {
  const formats = ['press', 'eps'];
  const first = await buildPress({ front: Face }, { formats });
  const second = await buildPress({ front: Face }, { formats });
  for (const name of ['press.pdf', 'eps/One.eps']) expect(second.read(name).equals(first.read(name))).toBe(true);
  const cached = async (more = {}) =>
    (await buildPress({ front: Face, ...more }, { formats, out: first.out })).report.cached;
  expect(await cached()).toBe(3);
  expect(await cached({ press: { inkLimit: 200 } })).toBe(1);
  vi.stubEnv('SOURCE_DATE_EPOCH', '1700000000');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await cached({ press: { inkLimit: 200 } })).toBe(2);
  expect(first.read().toString('latin1')).toContain('/CreationDate (D:20231114221320Z)');
});

test("a printer's own profile is embedded, and a change in it builds again", async () => {
  const baseDir = scratchFolder();
  const build = (name: string, options = {}) => {
    writeFileSync(join(baseDir, 'mine.icc'), readFileSync(profileFile(name)));
    return buildPress({ front: Face, press: { profile: 'mine.icc' } }, { baseDir, ...options });
  };
  const { read, out } = await build('swop');
  expect(read().toString('latin1')).toMatch(/Identifier \(Custom\) \/OutputCondition \(SWOP/);
  await build('fogra39', { out });
  expect(read().toString('latin1')).toContain('/Info (Coated offset \\(FOGRA39L\\), 300% ink)');
});

const patched = (place: number, text: string) => (bytes: Buffer) =>
  Buffer.from(bytes).fill(text, place, place + text.length);

test.each([
  ['is not an ICC profile', () => Buffer.from('hello')],
  ['is for RGB, not CMYK', patched(16, 'RGB ')],
  ['does not describe a printer', patched(12, 'link')],
  ['is cut short', (bytes) => bytes.subarray(0, 5000)],
  ['is of ICC version 4', patched(8, '\x04')],
  ['is damaged', (bytes) => Buffer.from(bytes).fill(0, 128)],
  ['is not "swop" or "fogra39", nor a file', undefined],
])('a profile that %s is an error', async (problem, spoil) => {
  const baseDir = scratchFolder();
  if (spoil) writeFileSync(join(baseDir, 'bad.icc'), spoil(readFileSync(profileFile('swop'))));
  const { message } = await tryPress({ front: Face, press: { profile: 'bad.icc' } }, { baseDir }).then(
    ({ report }) => report.errors[0],
    (error) => error,
  );
  expect(message).toContain(`The press profile "bad.icc" ${problem}`);
});

test('bad options, inks and plates are errors that say what to do', async () => {
  await expect(tryPress({ front: Face, press: { inklimit: 1 } })).rejects.toThrow('Did you mean "inkLimit"?');
  await expect(tryPress({ front: Face, press: { inkLimit: 2.4 } })).rejects.toThrow('from 100 up to 400');
  expect(() => cmyk(0, 101, 0, 0)).toThrow("cmyk()'s m must be a number from 0 up to 100, but is 101.");
  await expect(render(<Card fill="cmyk(1, 2, 3)" />)).rejects.toThrow('four inks from 0 to 100');
  await expect(render(<Card spot="Black" />)).rejects.toThrow('use cmyk()');
  await expect(render(<Card spot />)).rejects.toThrow('the short name of a plate');
  const { report } = await tryPress({ front: () => <Face name="" fill={cmyk(90, 80, 70, 100)} /> });
  expect(report.errors[0].message).toMatch(
    /"One" \(row 1\): cmyk\(90, 80, 70, 100\) has 340% of ink, but the limit is 240%/,
  );
  expect(report.files).toEqual([]);
});

test('shaped pieces get a die line, and others if it is asked for', async () => {
  const hasDie = async (front, press = {}) =>
    (await buildPress({ front, press })).read().includes('/Separation /die-cut');
  const Token = () => (
    <Container>
      <Circle width={99} height={99} />
    </Container>
  );
  expect([await hasDie(Token), await hasDie(Token, { dieLines: false })]).toEqual([true, false]);
  expect([await hasDie(Face), await hasDie(Face, { dieLines: true })]).toEqual([false, true]);
});

test('RGB formats show the likeness of cmyk(), wherever a colour goes', async () => {
  const ink = cmyk(0, 100, 0, 0);
  const Box = (props) => <Rectangle width={20} height={20} strokeWidth={0} {...props} />;
  const magenta = await pixelOf(<Box fill={ink} />);
  expect(magenta.map((byte) => Math.round(byte / 50))).toEqual([5, 0, 3, 5]);
  const paintWith = (style) => (ctx) => {
    ctx.fillStyle = style(ctx);
    ctx.fillRect(0, 0, 20, 20);
  };
  const gradient = (ctx) => {
    const made = ctx.createLinearGradient(0, 0, 20, 0);
    for (const place of [0, 1]) made.addColorStop(place, ink);
    return made;
  };
  for (const element of [
    <Box key="typed" fill=" CMYK(0 100% 0 0)" />,
    <Box key="gradient" fill={linearGradient([ink, ink])} />,
    <Box key="shadow" fill="none">
      <Box x={0} y={0} height={8} shadow={{ y: 8, color: ink }} />
    </Box>,
    <Draw key="draw" width={20} height={20} paint={paintWith(() => ink)} />,
    <Draw key="stops" width={20} height={20} paint={paintWith(gradient)} />,
  ])
    expect(await pixelOf(element), element.key).toEqual(magenta);
  const words = await render(<TextMarkup>{`<span color="${ink}">Hi</span>`}</TextMarkup>);
  expect(String(await words.toBuffer('svg'))).toContain(`fill="#${Buffer.from(magenta.slice(0, 3)).toString('hex')}"`);
});

test('toBuffer and toFile write EPS, with no bleed unless it is asked for', async () => {
  const drawing = await render(<Face name="One" />);
  const eps = await drawing.toBuffer('eps');
  expect(String(eps)).toMatch(
    /^%!PS-Adobe-3.0 EPSF-3.0\n[\s\S]*%%BoundingBox: 0 0 72 108\n[\s\S]*%%DocumentCustomColors: \(Gold foil\)/,
  );
  const file = join(scratchFolder(), 'one.eps');
  await drawing.toFile(file, { bleed: '3mm' });
  expect(String(readFileSync(file))).toContain('%%BoundingBox: 0 0 90 126\n');
});
