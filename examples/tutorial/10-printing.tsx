import { printSheets, readRows, z } from 'deckle';
import { Potion, PotionBack, schema } from './potion.tsx';

const rows = await readRows(new URL('potions.csv', import.meta.url), { schema: schema.extend({ copies: z.number() }) });

const items = rows.map(({ copies, ...row }) => ({ front: <Potion {...row} />, back: <PotionBack />, copies }));

export const sheets = await printSheets(items, { page: 'a4', bleed: '1mm', marks: 'crop', duplex: 'long-edge' });

await sheets.toFile('out/tutorial/10-printing.pdf');
