import { Cell, FILL, Grid, INFER, renderToFile, TextUniform } from 'deckle';

// A child that is not a Cell takes the next free place. Each row is as tall as its tallest cell.
export const picture = (
  <Grid
    width="80mm"
    columns={[INFER, FILL, '14mm']}
    gap={3}
    fill="navy"
    stroke="navy"
    cell={(row) => ({ padding: '2mm', valign: 'middle', fill: row % 2 ? 'white' : 'ivory' })}
  >
    <Cell columnSpan={3} fill="navy" halign="center">
      <TextUniform color="white" font={{ weight: 'bold' }}>
        Market
      </TextUniform>
    </Cell>
    <Cell rowSpan={2} fill="gold">
      <TextUniform>Tools</TextUniform>
    </Cell>
    <TextUniform>Rope</TextUniform>
    <TextUniform>2 gold</TextUniform>
    <TextUniform>A lantern, with oil enough for three nights underground</TextUniform>
    <TextUniform>5 gold</TextUniform>
  </Grid>
);

await renderToFile(picture, 'out/tutorial/08-grids.png');
