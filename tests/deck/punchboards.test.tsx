import { Circle, Rectangle, TuckBox } from 'deckle';
import { expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { reader } from '../support/pixels.ts';
import { buildPress, tryPress } from '../support/press.ts';

const coin = () => <Circle radius="10mm" fill="white" strokeWidth={0} />;
const punchboard = { size: ['100mm', '45mm'] };

test('pieces lie 6 mm apart in their die lines, their backs behind them, and like boards are one page', async () => {
  const back = <Circle radius="10mm" fill="black" strokeWidth={0} />;
  const { read } = await buildPress({ front: coin, back, copies: () => 7, press: { punchboard } }, { dpi: 50 });
  expect(read('press-quantities.csv').toString().trim().split('\n').slice(1)).toEqual([
    'Punchboard 1,2,100 x 45 mm,1,3',
    'Punchboard 2,1,100 x 45 mm,2,4',
  ]);
  const pdf = await openPdf(read());
  /** Where, in mm from the trim, die lines cross the middle of a page. */
  async function cutsOn(page) {
    const { at, width } = reader(await pdf.pixels(page, 254));
    const isDie = (x) => at(x, 255)[0] - at(x, 255)[1] > 100;
    return Array.from({ length: width - 1 }, (_, x) => x).flatMap((x) =>
      !isDie(x) && isDie(x + 1) ? Math.round(x / 10 - 3) : [],
    );
  }
  expect([await cutsOn(1), await cutsOn(2), await cutsOn(4)]).toEqual([
    [14, 34, 40, 60, 66, 86],
    [14, 34],
    [66, 86],
  ]);
  const ink = reader(await pdf.pixels(4, 25.4)).bounds(([red, green]) => red + green < 250);
  expect([ink.left, ink.right]).toEqual([66, 92]);
});

test.each([
  [{ punchboard }, 'The card "One" (row 1) is 60 x 30 mm, too large for a punchboard of 100 x 45 mm'],
  [{ punchboard: { size: 'a4' } }, 'press.punchboard.size must be [width, height]'],
])('%j is an error', async (press, message) => {
  const built = tryPress({ front: () => <Rectangle width="60mm" height="30mm" />, press });
  expect(await built.then(({ report }) => report.errors[0].message, String)).toMatch(message);
});

test('a box has a plate for its cut and one for its folds', async () => {
  const { read } = await buildPress({ front: () => <TuckBox cards={20} /> }, { dpi: 20 });
  expect(
    new Set(
      read()
        .toString('latin1')
        .match(/(?<=\/Separation \/)\S+/g),
    ),
  ).toEqual(new Set(['die-cut', 'crease']));
});
