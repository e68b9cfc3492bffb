import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Draw, registerFont, render, TextUniform } from 'deckle';
import { expect, test, vi } from 'vitest';
import { fontFile } from '../support/fonts.ts';
import { pixelsOf } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

// One test, since Skia lists the installed fonts once in a process.
test.runIf(process.platform === 'linux')('installed fonts with odd names and old tables are drawn', async () => {
  const [folder, settings] = [scratchFolder(), scratchFolder()];
  const fonts = [
    ...['Salt, Pepper', 'Say "Hi"', 'Back\\slash'].map((family) => ({ family })),
    { family: 'Dingbats', cmaps: ['mac', 'symbol'] },
    { family: 'Old Mac', cmaps: ['mac'] },
  ];
  for (const [index, font] of fonts.entries())
    fontFile(`${index}.ttf`, { ...font, widths: { ' ': 500, a: 1000 + index * 500 } }, folder);
  fontFile('icons.ttf', { family: 'Icons', widths: { '\uF061': 4000 } }, folder);
  writeFileSync(
    join(settings, 'fonts.conf'),
    `<fontconfig><dir>${folder}</dir><cachedir>${settings}</cachedir></fontconfig>`,
  );
  vi.stubEnv('FONTCONFIG_FILE', join(settings, 'fonts.conf'));

  const inkOf = async (element) => (await pixelsOf(element, {}, { strict: true })).bounds().count;
  for (const [index, { family }] of fonts.entries()) {
    const area = (20 + index * 10) * 14;
    for (const given of [family, `${family}, serif`, [family]])
      expect(await inkOf(<TextUniform font={{ family: given, size: 20 }}>a a</TextUniform>), family).toBe(area * 2);
    const paint = (ctx) => Object.assign(ctx, { font: `20px ${JSON.stringify(family)}` }).fillText('a', 0, 20);
    expect(await inkOf(<Draw width={90} height={30} paint={paint} />), family).toBe(area);
  }
  // Private characters of a Unicode font do not stand for letters.
  const widthIn = async (family) => (await render(<TextUniform font={{ family }}>a</TextUniform>)).width;
  expect(await widthIn('Icons')).toBe(await widthIn('sans'));

  registerFont(fontFile('own.ttf', { family: 'Salt, Pepper', widths: { a: 4000 } }));
  expect(await widthIn('Salt, Pepper')).toBeCloseTo(150, 1);
});
