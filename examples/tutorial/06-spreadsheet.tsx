import { Container, readRows, renderToFile } from 'deckle';
import { Potion, schema } from './potion.tsx';

// An XLSX or ODS file, or a Google Sheets link, is read in the same way.
const rows = await readRows(new URL('potions.csv', import.meta.url), { schema });

export const picture = (
  <Container layout="horizontal" gap="3mm">
    {rows.map((row) => (
      <Potion key={row.name} {...row} />
    ))}
  </Container>
);

await renderToFile(picture, 'out/tutorial/06-spreadsheet.png');
