import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Card, FILL, Image, Rectangle, render, Star } from 'deckle';
import { describe, expect, test } from 'vitest';
import { BLACK, BLUE, CLEAR, distance, makePicture, pixelsOf, RED, WHITE } from '../support/pixels.ts';
import { codesOf, errorOf } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';
import { FORMATS, leakOf, shownAs } from './shown.ts';

const svg = (content, root = 'width="60" height="60"') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${root}>${content}</svg>`);
const png = (width, height, pixel) => makePicture(width, height, pixel).png().toBuffer();
const sizeOf = async (element, options = {}) => {
  const { width, height } = await render(element, options);
  return [width, height].map((side) => +side.toFixed(1));
};

describe('slice', async () => {
  const isEdge = (at) => at < 20 || at >= 40;
  const frames = {
    bitmap: await png(60, 60, (x, y) => (isEdge(x) && isEdge(y) ? RED : isEdge(x) || isEdge(y) ? BLUE : BLACK)),
    SVG: svg(
      '<rect width="100%" height="100%" fill="red"/><path d="M20 0h20v20h20v20H40v20H20V40H0V20h20z" fill="blue"/><path d="M20 20h20v20H20z"/>',
    ),
  };

  describe.each(Object.entries(frames))('of a %s', (_, src) => {
    test.each(FORMATS)('keeps its corners and has no seam in %s', async (format) => {
      const frame = <Image src={src} slice={20} width={300.4} height={130.7} />;
      const { at } = await shownAs(format, frame);
      const seen = [at(17, 17), at(23, 10), at(277, 10), at(283, 114), at(10, 23), at(23, 23), at(277, 107)];
      for (const [index, wanted] of [RED, BLUE, BLUE, RED, BLUE, BLACK, BLACK].entries())
        expect(distance(seen[index], wanted)).toBeLessThan(4);
      for (const dpi of [97, 411]) expect(leakOf(await shownAs(format, frame, { dpi }))).toBeLessThan(3);
    });

    test('shrinks its corners in a small box, and is not coarse for being stretched', async () => {
      const { at } = await pixelsOf(<Image src={src} slice={20} width={200} height={20} />);
      expect([at(8, 5), at(12, 5), at(192, 15)]).toEqual([RED, BLUE, RED]);
      expect(await codesOf(<Image src={src} slice={[20, 10]} width={900} height={900} />)).toEqual([]);
    });
  });

  test('carries fine, translucent lines straight across the joins', async () => {
    const src = await png(30, 30, (_, y) => (y === 4 ? [0, 0, 0, 128] : CLEAR));
    const { at } = await pixelsOf(<Image src={src} slice={10} width={100} height={50} />);
    const rows = [3, 4, 5].map((y) => new Set(Array.from({ length: 100 }, (_, x) => at(x, y)[3])));
    expect(rows).toEqual([new Set([0]), new Set([128]), new Set([0])]);
  });

  test('refuses insets that leave no middle, and a fit', async () => {
    expect((await errorOf(<Image src={frames.bitmap} slice={[10, 30]} />)).message).toMatch(
      /slice leaves nothing.*60 by 60/,
    );
    expect((await errorOf(<Image src={frames.bitmap} slice={5} fit="cover" />)).message).toMatch(/always fills/);
  });
});

test('focus keeps a point nearest to the centre, and leaves no gap', async () => {
  const src = await png(400, 100, (x) => (x >= 290 && x < 310 ? RED : BLUE));
  const shown = (focus) => pixelsOf(<Image src={src} width={100} height={100} fit="cover" focus={focus} />);
  const isRed = (pixel) => pixel[0] > 127;
  for (const focus of [
    ['75%', '10%'],
    [75, 1],
    [0.75, 0.1],
  ])
    expect((await shown(focus)).bounds(isRed)).toMatchObject({ left: 40, right: 60, top: 0, bottom: 100 });
  const atEnd = await shown(['100%', '100%']);
  expect([atEnd.bounds(isRed).right, atEnd.bounds().count]).toEqual([10, 100 * 100]);
  for (const focus of [[175, 10], '50%', ['120%', '0%'], ['%', '1%']])
    expect((await errorOf(<Image src={src} focus={focus} />)).message).toMatch(/focus must be a pair of percentages/);
});

describe('artBleed', async () => {
  // At 600 dpi: a trim of 100 by 60 units, and 10 of bleed.
  const src = await png(240, 160, (x, y) => (x < 20 || y < 20 || x >= 220 || y >= 140 ? RED : BLUE));

  test.each(FORMATS)("puts the art's own bleed outside the trim in %s, and mirrors the rest", async (format) => {
    const card = (
      <Card size={[100, 60]} radius={0}>
        <Image src={src} artBleed={10} width={FILL} height={FILL} />
      </Card>
    );
    const cut = await shownAs(format, card);
    expect([cut.at(2, 2), cut.at(97, 57)]).toEqual([BLUE, BLUE]);
    const bled = await shownAs(format, card, { bleed: 15 });
    expect([bled.at(18, 18), bled.at(12, 40), bled.at(118, 40), bled.at(2, 2)]).toEqual([BLUE, RED, RED, RED]);
  });

  test('is no part of the size, and never shows inside the card', async () => {
    expect(await sizeOf(<Image src={src} artBleed={10} />)).toEqual([220, 140]);
    expect(await sizeOf(<Image src={src} artBleed={10} width={100} />)).toEqual([100, 60]);
    expect(await sizeOf(<Image src={src} artBleed={10} height={60} />)).toEqual([100, 60]);
    const { bounds } = await pixelsOf(<Image src={src} artBleed={10} width={200} height={60} />);
    expect(bounds()).toMatchObject({ left: 50, right: 150 });
    expect((await errorOf(<Image src={src} artBleed={80} />)).message).toMatch(/artBleed leaves nothing/);
  });
});

describe('a part of an SVG file', () => {
  const sheet = svg(
    `<style>.set > rect { fill: url(#linked) }</style>
    <defs><linearGradient id="blue"><stop stop-color="blue"/></linearGradient><linearGradient id="linked" href="#blue"/>
      <clipPath id="window"><rect width="10" height="5"/></clipPath><rect id="kept" width="8" height="4"/>
      <symbol id="dot" viewBox="0 0 24 12"><rect x="10" y="4" width="4" height="4"/></symbol></defs>
    <rect width="100" height="100" fill="green"/><image href="missing.png" width="9" height="9"/>
    <g class="set" transform="translate(500 20) scale(2)"><rect id="sword" width="20" height="10"/></g>
    <g display="none" stroke="red" stroke-width="4"><path id="shield" d="M0 0h30"/></g>
    <g fill="red"><use id="copy" href="#kept" x="50"/></g>
    <g transform="rotate(45)"><rect id="turned" width="10" height="10"/></g>
    <g clip-path="url(#window)"><rect id="clipped" width="50" height="50"/></g>
    <rect id="share" width="10%" height="20%"/><g id="hollow"/>
    <marker id="tip" overflow="visible"><rect y="-2" width="4" height="4"/></marker>
    <path id="arrow" d="M0 0h20" stroke="black" stroke-width="2" marker-end="url(#tip)"/>`,
    'width="200" height="200" viewBox="0 0 100 100" style="background:pink"',
  );
  function folder() {
    const baseDir = scratchFolder();
    writeFileSync(join(baseDir, 'parts.svg'), sheet);
    return { baseDir };
  }

  test.each([
    ['sword', [80, 40], BLUE],
    ['shield', [60, 8], RED],
    ['copy', [16, 8], RED],
    ['kept', [16, 8], BLACK],
    ['turned', [28.3, 28.3], BLACK],
    ['clipped', [20, 10], BLACK],
    ['share', [20, 40], BLACK],
    ['arrow', [56, 16], BLACK],
    ['dot', [48, 24], BLACK],
  ])('#%s has its own bounds, and what it inherits', async (id, size, color) => {
    const [image, options] = [<Image key={0} src={`parts.svg#${id}`} />, folder()];
    const { width, height, warnings } = await render(image, options);
    expect(distance([width, height], size)).toBeLessThan(0.15);
    expect(warnings).toEqual([]);
    const { at } = await pixelsOf(image, {}, options);
    expect(at(Math.floor(width / 2), Math.floor(height / 2))).toEqual(color);
    if (id === 'turned' || id === 'dot') expect(at(1, 1)).toEqual(CLEAR);
  });

  test.each(FORMATS)('is drawn in %s, from a URL or a data URI', async (format) => {
    const url = new URL('#sword', pathToFileURL(join(folder().baseDir, 'parts.svg')));
    for (const src of [url, `data:image/svg+xml;base64,${sheet.toString('base64')}#sword`]) {
      const { at } = await shownAs(format, <Image src={src} width={100} height={100} />);
      expect([at(2, 27), at(97, 72), at(50, 22)]).toEqual([BLUE, BLUE, WHITE]);
    }
  });

  test('a wrong id says what would be right, and a real # in a name comes first', async () => {
    const options = folder();
    const messageOf = async (src) => (await errorOf(<Image src={src} />, options)).message;
    expect(await messageOf('parts.svg#swrod')).toMatch(/no element with the id "swrod"\. Did you mean "sword"/);
    expect(await messageOf('parts.svg#blue')).toMatch(/<linearGradient>.*Its parts are .*"sword"/);
    expect(await messageOf('parts.svg#hollow')).toMatch(/draws nothing/);
    expect(await messageOf('prats.svg#sword')).toMatch(/Cannot read the image.*parts\.svg/s);
    for (const name of ['parts.svg#sword', 'card#3.svg']) {
      writeFileSync(join(options.baseDir, name), svg('<rect id="a" width="7" height="9"/>'));
      expect(await sizeOf(<Image src={name} />, options)).toEqual([60, 60]);
    }
    expect(await sizeOf(<Image src="card#3.svg#a" />, options)).toEqual([7, 9]);
    expect(await sizeOf(<Image src="none.svg#a" fallback="parts.svg#kept" />, options)).toEqual([16, 8]);
  });
});

describe('Star', () => {
  test('has the bounds of its points, and the area that its radii give', async () => {
    expect(await sizeOf(<Star radius={100} />)).toEqual([190.2, 180.9]);
    expect(await sizeOf(<Star points={4} width={50} />)).toEqual([50, 50]);
    for (const [innerRadius, inner] of [
      [undefined, 50],
      ['30%', 30],
      [80, 80],
    ]) {
      const { count } = (await pixelsOf(<Star radius={100} points={6} innerRadius={innerRadius} />)).bounds();
      expect(count / (6 * 100 * inner * Math.sin(Math.PI / 6))).toBeCloseTo(1, 1);
    }
  });

  test.each(FORMATS)('keeps a clipped child off the stroke in its notches in %s', async (format) => {
    // All four corners of the child lie inside the points.
    const star = (
      <Star radius={100} points={4} innerRadius="40%" strokeWidth={8} clip halign="center" valign="middle">
        <Rectangle width={60} height={60} rotate={45} scale={1.3} fill="red" strokeWidth={0} />
      </Star>
    );
    const { at } = await shownAs(format, star);
    expect([at(100, 100), at(125, 125), at(135, 135)]).toEqual([RED, BLACK, WHITE]);
  });

  test.each([
    [{ points: 2 }, /points/],
    [{ radius: 50, innerRadius: 60 }, /no more than the radius/],
    [{ radius: 50, innerRadius: 0.4 }, /Did you mean "40%"/],
    [{ width: 50, innerRadius: 10 }, /percentage where the Star has no radius/],
  ])('refuses %o', async (props, message) => expect((await errorOf(<Star {...props} />)).message).toMatch(message));
});
