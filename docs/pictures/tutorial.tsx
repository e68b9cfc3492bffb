/** @jsxRuntime automatic */
// Redraws the pictures of examples/tutorial/README.md by running its steps.
import { readdir } from 'node:fs/promises';
import { Image, Rectangle, renderToFile } from 'deckle';
import type { ReactElement } from 'react';
import sharp from 'sharp';
import { sheets } from '../../examples/tutorial/10-printing.tsx';
import { Potion } from '../../examples/tutorial/potion.tsx';
import { openPdf } from '../../tests/support/pdf.ts';

const save = (name: string, picture: ReactElement) =>
  renderToFile(picture, `examples/tutorial/pictures/${name}.png`, { dpi: 150 });

for (const file of await readdir('examples/tutorial')) {
  const step = /^(0\d-.*)\.tsx$/.exec(file)?.[1];
  if (step) await save(step, (await import(`../../examples/tutorial/${file}`)).picture);
}

const pdf = await openPdf(await sheets.toBuffer('pdf'));
const pages = await Promise.all(
  [1, 2].map(async (number) => {
    const { data, ...size } = await pdf.pixels(number, 100);
    return sharp(data, { raw: { ...size, channels: 4 } })
      .png()
      .toBuffer();
  }),
);
await save(
  '10-printing',
  <Rectangle layout="horizontal" padding="3mm" gap="3mm" fill="#c9ced6" strokeWidth={0}>
    {pages.map((page, index) => (
      <Image key={index} src={page} width="60mm" />
    ))}
  </Rectangle>,
);

await save(
  '11-snapshot-tests',
  <Potion name="Elixir" cost={9} color="#8a5a22" icon="heart-bottle" effect="Remove every wound." />,
);
