/** @jsxRuntime automatic */
// Redraws the README's picture from Saltlight's own build.
import { type BoxProps, buildDeck, Image, Rectangle, radialGradient, renderToFile } from 'deckle';
import decks from '../../examples/saltlight/deck.tsx';

const HAND = ['Spring Tide', 'Pickpocket', 'Lantern Maker', 'Northernmost', 'The Barber'];
const TOKENS = [
  ['salt', 1965, 1290],
  ['oil', 2302, 1260],
  ['pearl', 2640, 1290],
] as const;

const only = [...HAND, 'tokens'];
const { ok } = await buildDeck(decks, { out: 'out/pictures', only, strict: true });
if (!ok) throw new Error('Saltlight does not build. Run deckle check on it.');

function Piece({ deck, name, ...place }: BoxProps & { deck: string; name: string }) {
  return (
    <Image src={`out/pictures/${deck}/png/${name}.png`} shadow={{ y: 14, blur: 40, color: '#2a160880' }} {...place} />
  );
}

const faces = [`${HAND[0]}.back`, ...HAND];

await renderToFile(
  <Rectangle
    width={4900}
    height={1660}
    strokeWidth={0}
    clip
    fill={radialGradient(['#f3e3c3', '#cfae7e'], { center: ['50%', '35%'] })}
  >
    {faces.map((name, index) => {
      const offset = index - (faces.length - 1) / 2;
      return (
        <Piece
          key={name}
          deck="cards"
          name={name}
          x={2075 + offset * 765}
          y={130 + offset ** 2 * 32}
          rotate={offset * 4.5}
        />
      );
    })}
    {TOKENS.map(([name, x, y], index) => (
      <Piece key={name} deck="tokens" name={name} x={x} y={y} rotate={index * 14 - 12} />
    ))}
  </Rectangle>,
  'docs/images/showcase.jpeg',
  { dpi: 130, quality: 0.88 },
);
