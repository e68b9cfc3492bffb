/** @jsxRuntime automatic */
// Redraws the picture of examples/vesperglass from its own build: a row in English, and one in German.
import { buildDeck, Container, Image, Rectangle, radialGradient, renderToFile } from 'deckle';
import deck from '../../examples/vesperglass/deck.tsx';

const ROWS = {
  en: ['Griffin of the West Gate', 'Rite of the Green Bough', 'The Drowned Harp', 'Belfry Owl'],
  de: ['Wyrm of the Font', 'Cinder Fox', 'Hart of Nine Summers', 'Cinder Fox.back'],
};

const { ok } = await buildDeck(deck, { out: 'out/pictures', lang: 'all', pedantic: true });
if (!ok) throw new Error('Vesperglass does not build. Run deckle check on it.');

await renderToFile(
  <Rectangle padding={70} gap={50} strokeWidth={0} fill={radialGradient(['#d9d0c0', '#968b7c'])}>
    {Object.entries(ROWS).map(([lang, names]) => (
      <Container key={lang} layout="horizontal" gap={50}>
        {names.map((name) => (
          <Image
            key={name}
            src={`out/pictures/vesperglass.${lang}/png/${name}.png`}
            shadow={{ y: 12, blur: 30, color: '#0009' }}
          />
        ))}
      </Container>
    ))}
  </Rectangle>,
  'docs/images/example-vesperglass.jpeg',
  { dpi: 135, quality: 0.72 },
);
