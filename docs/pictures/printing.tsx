/** @jsxRuntime automatic */
// Redraws the pictures of docs/printing.md from real sheets.
import { mkdir } from 'node:fs/promises';
import {
  Card,
  Circle,
  Container,
  FILL,
  Icon,
  Image,
  type PrintItem,
  type PrintSheetsOptions,
  printSheets,
  Rectangle,
  render,
  TextUniform,
} from 'deckle';
import sharp from 'sharp';

const SPELLS = [
  ['Fireball', 'fireball', '#b5432a'],
  ['Frost', 'snowflake-2', '#2f6f9f'],
  ['Thorns', 'thorny-vine', '#3f7d45'],
  ['Storm', 'lightning-storm', '#6a4c9c'],
  ['Shield', 'round-shield', '#a8771c'],
] as const;

function spell(index: number, size: 'poker' | 'tarot' | 'mini' = 'poker', copies = 1): PrintItem {
  const [name, icon, color] = SPELLS[index % SPELLS.length] ?? SPELLS[0];
  const title = <TextUniform font={{ size: '18pt', weight: 'bold' }}>{name}</TextUniform>;
  return {
    copies,
    front: (
      <Card size={size} fill="#f4ecd8" color={color} halign="center" valign="space-between">
        <Rectangle
          bleed
          width={FILL}
          height="16mm"
          fill={color}
          strokeWidth={0}
          color="white"
          halign="center"
          valign="middle"
        >
          {title}
        </Rectangle>
        <Icon name={`game-icons:${icon}`} size="30mm" />
        <Rectangle bleed width={FILL} height="7mm" fill={color} strokeWidth={0} />
      </Card>
    ),
    back: (
      <Card size={size} fill="#27303f" stroke={color} strokeWidth="3mm" color="#f4ecd8" halign="center" valign="middle">
        <Icon name="game-icons:spell-book" size="22mm" />
        {title}
      </Card>
    ),
  };
}

const spells = (count: number) => Array.from({ length: count }, (_, index) => spell(index));

const coin = (
  <Circle radius="11mm" fill="#e3b23c" halign="center" valign="middle">
    <Icon name="game-icons:two-coins" size="13mm" />
  </Circle>
);

async function page(items: PrintItem[], options: PrintSheetsOptions, number = 1, dpi = 150): Promise<Buffer> {
  return (await printSheets(items, options)).toBuffer('png', { page: number, dpi });
}

/** A part of a page, magnified. The area is in millimetres. */
async function detail(items: PrintItem[], options: PrintSheetsOptions, area: number[], number = 1): Promise<Buffer> {
  const [left = 0, top = 0, width = 0, height = 0] = area.map((length) => length * 10);
  return sharp(await page(items, options, number, 254))
    .extract({ left, top, width, height })
    .toBuffer();
}

async function save(name: string, height: number, pictures: Record<string, Buffer>): Promise<void> {
  const row = await render(
    <Rectangle layout="horizontal" fill="#d9dde3" strokeWidth={0} padding={20} gap={20}>
      {Object.entries(pictures).map(([caption, src]) => (
        <Container key={caption} gap={8} halign="center">
          <Image src={src} height={height} />
          <TextUniform font={{ size: 22 }}>{caption}</TextUniform>
        </Container>
      ))}
    </Rectangle>,
  );
  await sharp(await row.toBuffer())
    .png({ palette: true })
    .toFile(`docs/images/printing-${name}.png`);
}

await mkdir('docs/images', { recursive: true });
await save('duplex', 520, {
  Fronts: await page(spells(8), { pageNumbers: true }),
  'Backs, long-edge': await page(spells(8), { pageNumbers: true }, 2),
  'Backs, short-edge': await page(spells(8), { pageNumbers: true, duplex: 'short-edge' }, 2),
});
const corner = (options: PrintSheetsOptions) =>
  detail(spells(9), { orientation: 'portrait', ...options }, [59, 7, 29, 29]);
await save('marks', 290, {
  crop: await corner({}),
  'cross, overspill': await corner({ marks: 'cross', overspill: true }),
  'lines, gap': await corner({ marks: 'lines', gap: '3mm' }),
  'crop, bleed': await corner({ bleed: '1.5mm' }),
});
await save('packing', 520, {
  fold: await page(spells(4), { duplex: 'fold' }),
  'Mixed sizes': await page(
    [spell(0, 'tarot'), spell(1, 'poker', 4), spell(2, 'mini', 4), { front: coin, copies: 9 }],
    { marks: 'lines' },
  ),
});
await save('calibration', 480, {
  Front: await detail([], { calibration: true }, [45, 100, 120, 100]),
  Back: await detail([], { calibration: true }, [45, 100, 120, 100], 2),
});
