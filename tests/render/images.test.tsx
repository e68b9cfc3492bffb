import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { crc32 } from 'node:zlib';
import { Container, Icon, Image, imagePaint, linearGradient, Rectangle, render, TextMarkup } from 'deckle';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BLUE, CLEAR, distance, makePicture, pixelsOf, RED, WHITE } from '../support/pixels.ts';
import { boxesOf, codesOf, errorOf, warningsOf } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const halves = () => makePicture(80, 40, (x) => (x < 40 ? RED : BLUE));
const png = await halves().png().toBuffer();
const noise = () => makePicture(200, 200, (x, y) => [(x * y * 31) % 256, (x * 17 + y * y) % 256, (x ^ y) % 256, 255]);

describe('formats', () => {
  test.each(['png', 'jpeg', 'webp', 'gif', 'avif', 'tiff'])(
    '%s is drawn at its own size; cut short, it is an error',
    async (format) => {
      const { width, height, at } = await pixelsOf(<Image src={await halves().toFormat(format).toBuffer()} />);
      expect([width, height]).toEqual([80, 40]);
      expect(Math.max(distance(at(10, 20), RED), distance(at(70, 20), BLUE))).toBeLessThan(12);
      const whole = await noise().toFormat(format, { effort: 1 }).toBuffer();
      expect(await errorOf(<Image src={whole.subarray(0, whole.length * 0.7)} />)).toMatchObject({
        code: 'image',
        message: expect.stringContaining('truncated'),
      });
    },
  );

  test('JPEG follows its EXIF rotation, its profile and CMYK', async () => {
    const turned = await pixelsOf(<Image src={await halves().withMetadata({ orientation: 6 }).jpeg().toBuffer()} />);
    expect([turned.width, turned.height, distance(turned.at(20, 10), RED) < 12]).toEqual([40, 80, true]);
    const colour = [170, 90, 70, 255];
    const flat = () => makePicture(16, 16, () => colour).removeAlpha();
    const errorOfColour = async (image) =>
      distance((await pixelsOf(<Image src={await image.jpeg({ quality: 100 }).toBuffer()} />)).at(8, 8), colour);
    expect(await errorOfColour(flat().withIccProfile('p3'))).toBeLessThan(4);
    // The way into CMYK and back moves a colour a little.
    expect(await errorOfColour(flat().toColourspace('cmyk').withIccProfile('cmyk'))).toBeLessThan(16);
  });

  test('shrinking does not alias, upright or turned', async () => {
    const stripes = await makePicture(700, 700, (x) => (x % 2 ? WHITE : [0, 0, 0, 255]))
      .png()
      .toBuffer();
    for (const rotate of [0, 10]) {
      const { at } = await pixelsOf(<Image src={stripes} width={100} rotate={rotate} />);
      for (let x = 30; x < 70; x++) expect(Math.abs(at(x, 50)[0] - 127)).toBeLessThan(6);
    }
  });
});

describe('fit', () => {
  test.each([
    [{}, [CLEAR, RED, BLUE]],
    [{ valign: 'top' }, [RED, RED, BLUE]],
    [{ fit: 'fill' }, [RED, RED, BLUE]],
    [{ fit: 'cover', halign: 'right' }, [BLUE, BLUE, BLUE]],
    [{ fit: 'none' }, [CLEAR, CLEAR, CLEAR]],
  ])('%o', async (props, expected) => {
    const { at } = await pixelsOf(<Image src={png} width={160} height={160} {...props} />);
    expect([at(10, 10), at(10, 60), at(150, 60)]).toEqual(expected);
  });

  test('an inferred side keeps the ratio, and an inline picture is 1em high', async () => {
    const boxes = await boxesOf(
      <Container width={200}>
        <Image id="a" src={png} width="50%" />
        <Image id="b" src={png} maxHeight={10} />
        <TextMarkup font={{ size: 30 }}>
          <Image id="c" src={png} />
        </TextMarkup>
      </Container>,
    );
    expect(Object.values(boxes).map((box) => box.slice(2))).toEqual([
      [100, 50],
      [20, 10],
      [60, 30],
    ]);
  });

  test.each([CLEAR, WHITE])('trim takes off a border of %s, or evenly', async (...border) => {
    const src = await makePicture(100, 100, (x, y) => (x >= 10 && x < 40 && y >= 30 && y < 80 ? RED : border))
      .png()
      .toBuffer();
    const tight = await pixelsOf(<Image src={src} trim />);
    expect([tight.width, tight.height, tight.at(0, 0), tight.at(29, 49)]).toEqual([30, 50, RED, RED]);
    expect(await render(<Image src={src} trim="even" />)).toMatchObject({ width: 80, height: 60 });
  });

  test('tint keeps the shape', async () => {
    const { at } = await pixelsOf(
      <Image
        src={
          await makePicture(2, 1, (x) => (x ? CLEAR : RED))
            .png()
            .toBuffer()
        }
        tint="blue"
      />,
    );
    expect([at(0, 0), at(1, 0)]).toEqual([BLUE, CLEAR]);
  });

  test('art below 200 dpi warns, as a picture, as a paint and when scaled', async () => {
    expect(await codesOf(<Image src={png} width={120} />)).toEqual([]);
    expect((await warningsOf(<Image src={png} width={160} />))[0].message).toMatch(
      /80 by 40 pixels.*150 dpi.*160 by 80/,
    );
    expect(await codesOf(<Image src={png} scale={2} />)).toEqual(['low-resolution']);
    expect(await codesOf(<Rectangle width={300} height={300} fill={imagePaint(png)} />)).toEqual(['low-resolution']);
  });
});

describe('sources', () => {
  test('paths of either kind, file URLs and data URIs; a changed file is seen', async () => {
    const baseDir = scratchFolder();
    const file = join(baseDir, 'art', 'a b.png');
    mkdirSync(join(baseDir, 'art'));
    writeFileSync(file, png);
    for (const src of [
      'art/a b.png',
      'art\\a b.png',
      pathToFileURL(file),
      pathToFileURL(file).href,
      `data:image/png;base64,${png.toString('base64')}`,
    ])
      expect((await pixelsOf(<Image src={src} />, {}, { baseDir })).at(0, 0)).toEqual(RED);
    writeFileSync(file, await halves().flop().png().toBuffer());
    expect((await pixelsOf(<Image src={file} />)).at(0, 0)).toEqual(BLUE);
  });

  test('a missing file names the place and its near twins; a fallback stands in', async () => {
    const baseDir = scratchFolder();
    mkdirSync(join(baseDir, 'Art'));
    writeFileSync(join(baseDir, 'Art', 'Dragon.JPG'), png);
    writeFileSync(join(baseDir, 'notes.png'), 'hello');
    const { message, path } = await errorOf(<Image id="art" src="Art/dragon.png" />, { baseDir });
    expect([path, message]).toEqual([
      'Image#art',
      expect.stringContaining(`${join(baseDir, 'Art', 'dragon.png')}. Did you mean "Dragon.JPG"?`),
    ]);
    expect((await errorOf(<Image src="art/dragon.png" />, { baseDir })).message).toContain('Dragon.JPG');
    expect((await errorOf(<Image src="notes.png" />, { baseDir })).message).toContain('notes.png is not an image');
    for (const src of ['gone.png', '', undefined])
      expect((await render(<Image src={src} fallback={png} />, { baseDir })).width).toBe(80);
  });

  test('a web address is never fetched, not from inside an SVG either', async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(png, () => requests++));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => server.close());
    const url = `http://127.0.0.1:${server.address().port}/a.png`;
    for (const src of [url, Buffer.from(`<svg viewBox="0 0 9 9"><image href="${url}"/></svg>`)])
      expect((await errorOf(<Image src={src} fallback={png} />)).message).toContain('never fetches');
    expect(requests).toBe(0);
  });

  test('a picture past the limit is refused by its header', async () => {
    const huge = Buffer.from(png);
    huge.writeUInt32BE(30_000, 16);
    huge.writeUInt32BE(30_000, 20);
    huge.writeUInt32BE(crc32(huge.subarray(12, 29)), 29);
    expect(await errorOf(<Image src={huge} />)).toMatchObject({
      code: 'limit',
      message: expect.stringContaining('30000 by 30000'),
    });
  });
});

test('an Icon is 1em in the inherited colour; a wrong name or set says what to do', async () => {
  const { width, bounds } = await pixelsOf(
    <Container color="red" font={{ size: 60 }}>
      <Icon name="game-icons:broadsword" />
    </Container>,
  );
  expect([width, bounds().count > 300, bounds(([red, , , alpha]) => alpha > 127 && red < 250).count]).toEqual([
    60,
    true,
    0,
  ]);
  expect((await errorOf(<Icon name="game-icons:brodsword" />)).message).toContain(
    'Did you mean "game-icons:broadsword"',
  );
  expect((await errorOf(<Icon name="no-such-set:a" />)).message).toContain('npm install @iconify-json/no-such-set');
  expect((await errorOf(<Icon name="broadsword" />)).message).toContain('its set, a colon');
});

test('an Icon takes any paint', async () => {
  const fill = linearGradient([
    { color: 'red', at: 0.5 },
    { color: 'blue', at: 0.5 },
  ]);
  const { bounds } = await pixelsOf(<Icon name="game-icons:shield" size={100} fill={fill} />);
  expect([bounds(([red]) => red > 200).bottom, bounds(([, , blue]) => blue > 200).top]).toEqual([50, 50]);
});
