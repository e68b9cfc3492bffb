import { Circle, printSheets } from 'deckle';
import { expect, test } from 'vitest';
import { openPdf } from '../support/pdf.ts';
import { reader } from '../support/pixels.ts';

test('a round piece with bleed gets a line to cut along, just outside its edge', async () => {
  const sheets = await printSheets([<Circle key="a" radius={150} fill="yellow" strokeWidth={0} />], {
    page: [600, 600],
    bleed: 30,
  });
  const { at } = reader(await (await openPdf(await sheets.toBuffer('pdf'))).pixels());
  const darkOnRing = (radius) =>
    Array.from({ length: 360 }, (_, i) =>
      at(Math.floor(300 + radius * Math.cos(i)), Math.floor(300 + radius * Math.sin(i))),
    ).filter(([red]) => red < 160).length;
  expect([darkOnRing(147), darkOnRing(150.5) > 60, darkOnRing(155)]).toEqual([0, true, 0]);
});
