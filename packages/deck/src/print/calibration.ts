import { DeckleError } from '@deckle/core';
import { type Item, mm, type Pair, placeScene, type Scene, translation } from '@deckle/renderer';
import { setLabel } from './labels.ts';
import { inMillimetres, showSize } from './measures.ts';
import type { PrintSettings } from './options.ts';

/** How far each scale runs from the centre, in millimetres. */
const RANGE = 6;
/** The scales stand this far from the centre, clear of each other. */
const APART = mm(14);
const SMALLEST = mm(100);

const stroke = (d: string, width: number): Item => ({ type: 'stroke', d, ink: '#000000', pen: { width } });

async function centred(text: string, x: number, y: number, size: number, width?: number): Promise<Item> {
  const label = await setLabel(text, { font: { size: `${size}pt` }, halign: 'center', width });
  return placeScene(label, translation(x - label.width / 2, y - label.height / 2));
}

/** Two scales round the origin. Each reads where the front's line shows through. */
async function scales(): Promise<Item[]> {
  const items = [await centred('right', 0, -APART - mm(9), 9), await centred('down', APART + mm(13), 0, 9)];
  for (let value = -RANGE; value <= RANGE; value += 0.5) {
    const [at, length] = [mm(value), mm(value % 1 ? 1.5 : value % 2 ? 2.5 : 3.5)];
    items.push(stroke(`M${at} ${-APART}v${-length}M${APART} ${at}h${length}`, value ? 1 : 2));
    if (value % 2) continue;
    items.push(await centred(`${value}`, at, -APART - mm(5), 5), await centred(`${value}`, APART + mm(5.5), at, 5));
  }
  return items;
}

/** A front with a cross and a back with scales. Both are at the page's centre, which no way of turning it moves. */
export async function calibrationPages(page: Pair, { backOffset, duplex }: PrintSettings): Promise<Scene[]> {
  const [width, height] = page;
  if (Math.min(width, height) < SMALLEST)
    throw new DeckleError(
      'print',
      `The calibration sheet needs a page of ${showSize([SMALLEST, SMALLEST])}, but it is ${showSize(page)}. Choose a larger page.`,
    );
  const say = (text: string, y: number) => centred(text, 0, mm(y), 9, Math.min(width - mm(14), mm(140)));
  const [arm, ruler] = [mm(22), mm(40)];
  const front = [
    await say(
      `Calibration, front\nPrint pages 1 and 2 on one sheet at 100%, turned on the ${String(duplex).replace('-', ' ')}.`,
      -35,
    ),
    stroke(`M${-arm} 0H${arm}M0 ${-arm}V${arm}`, 3),
    stroke(`M${-ruler} ${mm(26)}v${mm(2)}H${ruler}v${mm(-2)}`, 2),
    await say('This line is 80 mm long. If it is not, turn off "fit to page".', 32),
  ];
  const now = backOffset.map((length) => `'${inMillimetres(length)}mm'`).join(', ');
  const back = [
    await say('Calibration, back\nHold the sheet against a light, with this side towards you.', -35),
    ...(await scales()),
    await say(
      `Read where the front's cross meets each scale, in millimetres.\nAdd the readings to backOffset, which is now [${now}].`,
      40,
    ),
  ];
  const pageOf = (items: Item[], [right, down]: Pair): Scene => ({
    width,
    height,
    items: [{ type: 'group', matrix: translation(width / 2 + right, height / 2 + down), items }],
  });
  return [pageOf(front, [0, 0]), pageOf(back, backOffset)];
}
