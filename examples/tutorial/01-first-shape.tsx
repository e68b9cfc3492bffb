import { RoundedRectangle, renderToFile } from 'deckle';

export const picture = (
  <RoundedRectangle width="40mm" height="20mm" radius="4mm" fill="gold" stroke="navy" strokeWidth="1mm" />
);

await renderToFile(picture, 'out/tutorial/01-first-shape.png');
