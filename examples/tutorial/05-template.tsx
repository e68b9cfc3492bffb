import { Container, renderToFile } from 'deckle';
import { Potion } from './potion.tsx';

// A template is an ordinary React component: see potion.tsx.
export const picture = (
  <Container layout="horizontal" gap="3mm">
    <Potion name="Dragon Breath" cost={5} color="#c2501a" icon="fire-bottle" effect="Deal three wounds." />
    <Potion name="First Frost" cost={2} color="#1f7a96" icon="snow-bottle" effect="A creature misses its turn." />
  </Container>
);

await renderToFile(picture, 'out/tutorial/05-template.png');
