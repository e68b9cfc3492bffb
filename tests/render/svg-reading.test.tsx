import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Container, Image, registerFont, render, TextMarkup } from 'deckle';
import { describe, expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { BLUE, CLEAR, decodeFile, makePicture, pixelsOf, RED, reader } from '../support/pixels.ts';
import { codesOf, errorOf, fontsource, warningsOf } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const svg = (body, root = 'viewBox="0 0 100 100"') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`);
const art = (body, root?) => <Image src={svg(body, root)} />;
const GROUND = '<rect width="100" height="100" fill="blue"/>';
const DEAD_LINK = '<image width="50" height="50" href="gone.png"/>';
const LOST_FONT = '<text y="40" font-family="Nonesuch">note</text>';
const UNDRAWABLE = '<text><textPath href="#p">a</textPath></text><foreignObject/><use href="other.svg#a"/>';
const isDark = ([red, , , alpha]) => alpha > 127 && red < 128;

describe('what is hidden is not asked for', () => {
  test.each([
    '<g display="none">$</g>',
    '<g style="fill:red; DISPLAY : none !important" display="inline">$</g>',
    '<g visibility="hidden"><g>$</g></g>',
    '<g style="opacity:0">$</g>',
    '<style>.st0,.st1{display:none;}.st2{display:inline;}</style><g class="a st1"><g class="st2">$</g></g>',
    '<style><![CDATA[ /* } */ svg > #a {display:none} g.b {display:inline} ]]></style><g id="a" class="b">$</g>',
    '<style>@media screen{g{visibility:collapse}}</style><g>$</g>',
    '<defs>$</defs>',
    '<symbol id="a">$</symbol><use href="#a" display="none"/>',
    '<pattern id="a">$</pattern><mask id="b">$</mask><rect display="none" fill="url(#a)"/>',
    '<switch><g/><g>$</g></switch>',
    '<g systemLanguage="xx">$</g>',
    '<metadata>$</metadata>',
  ])('%s', async (layer) => {
    const drawing = await render(art(GROUND + layer.replaceAll('$', DEAD_LINK + LOST_FONT + UNDRAWABLE)));
    expect(drawing.warnings).toEqual([]);
    expect((await decodeFile(await drawing.toBuffer())).bounds(([red, , blue]) => red || blue < 255).count).toBe(0);
  });

  test.each([
    `${GROUND}<g transform="translate(200)">$</g>`,
    `$${GROUND}`,
    `${GROUND}<clipPath id="a"><rect x="90" width="5" height="5"/></clipPath><g clip-path="url(#a)">$</g>`,
  ])('nor is what is off the page, covered or clipped away: %s', async (body) => {
    expect(await codesOf(art(body.replace('$', DEAD_LINK + LOST_FONT)))).toEqual([]);
  });

  test.each([
    '<g visibility="hidden"><g visibility="visible">$</g></g>',
    '<g display="none"><g id="a">$</g></g><use href="#a"/>',
    '<style>g{display:none}</style><g style="display:inline">$</g>',
    '<style>@media print{g{display:none}}</style><g>$</g>',
    '<defs><pattern id="a" width="1" height="1">$</pattern><pattern id="b" href="#a"/></defs><rect width="99" height="99" fill="url(#b)"/>',
    '<switch><g requiredExtensions="urn:x"/><g>$</g></switch>',
  ])('but what shows is: %s', async (layer) => {
    const holding = (content) => art(GROUND + layer.replace('$', content));
    expect((await errorOf(holding(DEAD_LINK))).message).toContain('gone.png');
    expect(await codesOf(holding(LOST_FONT))).toEqual(['font-missing']);
    expect(await codesOf(holding(UNDRAWABLE))).toEqual(['svg-unsupported']);
  });

  test('a dead link does not count as covering another', async () => {
    expect((await errorOf(art(GROUND + DEAD_LINK + DEAD_LINK))).message).toContain('gone.png');
  });

  test('broken XML is still an error where the art is rewritten', async () => {
    expect((await errorOf(art('<g><text y="20">a</text>'))).code).toBe('image');
  });
});

describe('the root', () => {
  test.each([60, -300, 0.5])('with no size, it is as large as its ink, here at %d', async (at) => {
    const { width, height, bounds } = await pixelsOf(art(`<rect x="${at}" y="${at}" width="50" height="30"/>`, ''));
    expect([width, height, bounds().count]).toEqual([50, 30, 1500]);
  });

  test.each([
    ['', 'style="background-color:blue"'],
    ['', 'style="background: #00f none" fill="none"'],
    ['<style>svg{background:rgb(0, 0, 255)} path{fill:red}</style>', ''],
  ])('its background is painted, to the edges: %s %s', async (sheet, style) => {
    const drawing = await render(
      art(
        `${sheet}<rect x="500" width="9" height="9" fill="red"/>`,
        `width="40" height="20" viewBox="500 0 9 9" ${style}`,
      ),
      { strict: true },
    );
    for (const { at } of [
      await decodeFile(await drawing.toBuffer()),
      reader(await (await openPdf(await drawing.toBuffer('pdf'))).pixels()),
    ])
      expect([at(1, 1), at(20, 10), at(38, 18)]).toEqual([BLUE, RED, BLUE]);
  });
});

test('a non-scaling stroke keeps its width in units, at any size, dpi and format', async () => {
  const src = svg(
    '<defs><path id="a" d="M0 25H50" vector-effect="non-scaling-stroke"/></defs><use href="#a" transform="scale(2)" stroke="black" stroke-width="12"/>',
  );
  const drawing = await render(
    <Container layout="horizontal">
      <Image src={src} width={200} />
      <Image src={src} width={50} />
    </Container>,
    { strict: true },
  );
  for (const { at, width, height } of [
    await decodeFile(await drawing.toBuffer()),
    await decodeFile(await drawing.toBuffer('png', { dpi: 600 })),
    reader(await (await openPdf(await drawing.toBuffer('pdf'))).pixels()),
    await decodeFile(await drawing.toBuffer('svg'), { density: 200 }),
  ])
    for (const share of [0.4, 0.9]) {
      const dark = Array.from({ length: height }, (_, y) => at(Math.round(width * share), y)).filter(isDark);
      expect(Math.abs((dark.length * 250) / width - 12)).toBeLessThan(1);
    }
});

test.each([
  '<g style="--a:blue"><g style="--a:red"><rect width="96" height="96" style="fill:var(--a)"/></g></g>',
  '<style>@layer a{svg{:is(rect){fill:red}}}</style><rect width="96" height="96"/>',
  '<rect width="1in" height="25.4mm" fill="red"/>',
])('%s is drawn as in a browser', async (body) => {
  const { at } = await pixelsOf(art(body), {}, { strict: true });
  expect([at(95, 95), at(97, 97)]).toEqual([RED, CLEAR]);
});

test.each([
  ['<rect x="200" width="9" height="9"/>', 'blank'],
  ['<symbol id="a"><rect width="9" height="9"/></symbol>', 'blank'],
  ['<meshgradient id="a"/><rect width="9" height="9" fill="url(#a)"/>', 'meshgradient'],
  ['<rect width="9" height="9" transform="rotate(9)" transform-origin="center"/>', 'transform-origin'],
  ['<rect width="9" height="9" style="clip-path:circle(30%)"/>', 'CSS shape'],
  ['<rect width="9" height="9" style="stroke-width:calc(1px + 2px)"/>', 'calc'],
  ['<rect width="9" height="9" opacity="0"><set attributeName="opacity" to="1"/></rect>', 'animation'],
  ['<style>@import "colours.css";</style><rect width="9" height="9"/>', 'style sheet'],
])('%s warns', async (body, words) => {
  expect(await warningsOf(art(body))).toMatchObject([
    { code: 'svg-unsupported', message: expect.stringContaining(words) },
  ]);
});

test.each([
  '',
  '<rect width="9" height="9" fill="transparent"/>',
  '<path d="M0 50H100" stroke="black" stroke-width="0.01"/>',
  '<rect width="9" height="9" transform="translate(9)" transform-origin="center"/>',
  '<text y="20">calc(1) var(--a) color(me) &lt;textPath&gt;</text>',
])('"%s" does not', async (body) => expect(await codesOf(art(body))).toEqual([]));

test('linked SVG is read like any other, and links that go round are an error', async () => {
  const baseDir = scratchFolder();
  const link = (name) => svg(`<image width="100" height="100" href="${name}"/>`);
  writeFileSync(
    join(baseDir, 'é #1.webp'),
    await makePicture(4, 4, () => RED)
      .webp({ lossless: true })
      .toBuffer(),
  );
  writeFileSync(join(baseDir, 'inner.svg'), link(encodeURIComponent('é #1.webp')));
  writeFileSync(join(baseDir, 'loop.svg'), link('loop.svg'));
  expect((await pixelsOf(<Image src={link('inner.svg')} />, {}, { baseDir })).at(50, 50)).toEqual(RED);
  expect((await errorOf(<Image src="loop.svg" />, { baseDir })).message).toContain('link to each other');
});

describe('live text', () => {
  const WIDE = 'viewBox="0 0 400 100"';
  const inkOf = async (element) => (await pixelsOf(element, {}, { strict: true })).bounds();
  const textInk = (attributes, text = 'Hit points') =>
    inkOf(art(`<text y="60" font-size="50" ${attributes}>${text}</text>`, WIDE));
  async function expectFont(attributes, font) {
    const [ours, theirs] = [
      await textInk(attributes),
      await inkOf(<TextMarkup font={{ size: 50, ...font }}>Hit points</TextMarkup>),
    ];
    expect(Math.abs(ours.right - theirs.right)).toBeLessThan(2);
    expect(Math.abs(ours.count / theirs.count - 1)).toBeLessThan(0.12);
  }

  test.each([
    ['', {}],
    ['font-family="Source Sans 3, Nonesuch"', {}],
    [`style="font: italic bold 50px 'Source Sans 3'"`, { weight: 700, style: 'italic' }],
    [`font-family="'SourceSans3-Black'"`, { weight: 900 }],
    ['font-family="monospace"', { family: 'monospace' }],
  ])('%s is set in a bundled font', expectFont);

  test('a font that is registered later is used, by a file that was read before', async () => {
    const file = join(scratchFolder(), 'a.svg');
    writeFileSync(file, svg('<text y="60" font-size="50" font-family="Own Face">Hit points</text>', WIDE));
    expect(await codesOf(<Image src={file} />)).toEqual(['font-missing']);
    registerFont(fontsource('noto-sans-thai', 'latin'), { family: 'Own Face' });
    await expectFont('font-family="Own Face"', { family: 'Own Face' });
    expect(await inkOf(<Image src={file} />)).toEqual(await textInk('font-family="Own Face"'));
  });

  test('anchors, spans and lists place the letters', async () => {
    const { left, right, bottom } = await textInk('', 'HH');
    const end = await textInk('x="400" text-anchor="end"', '\n  H<tspan>H</tspan>\n');
    expect(Math.abs(400 - end.right - left) + Math.abs(end.right - end.left - (right - left))).toBeLessThan(3);
    expect((await textInk('', 'H<tspan x="0" dy="0.5em">H</tspan>')).bottom).toBe(bottom + 25);
    expect((await textInk('x="0 200"', 'HH')).right).toBe((await textInk('', 'H')).right + 200);
    expect((await textInk('', '<tspan visibility="hidden">H</tspan>H')).right).toBe(right);
    expect(Math.abs((await textInk('textLength="300"', 'HH')).right - (300 - left))).toBeLessThan(2);
  });

  test('each use inherits its own font, text can clip, and rules for paths leave it alone', async () => {
    const used = await pixelsOf(
      art(
        '<style>path{fill:lime}</style><defs><text id="a" y="90">H</text></defs><use href="#a" font-size="20" fill="red"/><use href="#a" x="50" font-size="60" fill="blue"/>',
      ),
    );
    const heightOf = ({ top, bottom }) => bottom - top;
    const heights = [0, 2].map((channel) => heightOf(used.bounds((pixel) => pixel[channel] > 200 && pixel[3] > 127)));
    expect(heights).toEqual([13, 39]);
    const clipped = art(
      '<clipPath id="a"><text y="60" font-size="50">H<tspan>H</tspan></text></clipPath><rect width="100" height="100" clip-path="url(#a)"/>',
    );
    expect(await inkOf(clipped)).toMatchObject({ right: (await textInk('', 'HH')).right, bottom: 60 });
  });

  test('it stays vector in a PDF, and a character that no font has warns', async () => {
    const pdf = await (await render(art('<text y="60" font-size="50">Hit</text>'))).toBuffer('pdf');
    expect(pdf.includes('/Subtype /Image')).toBe(false);
    expect(reader(await (await openPdf(pdf)).pixels()).bounds(isDark).count).toBeGreaterThan(300);
    expect(await codesOf(art('<text y="60">\u{10FFFD}</text>'))).toEqual(['glyph-missing']);
  });
});
