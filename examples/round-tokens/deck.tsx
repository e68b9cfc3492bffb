import { Circle, conicGradient, defineDeck, radialGradient, TextUniform } from 'deckle';

const coins = [
  { value: 1, diameter: '20mm', light: '#f3b98c', dark: '#8f4a22', copies: 20 },
  { value: 5, diameter: '24mm', light: '#f4f6f8', dark: '#66727f', copies: 10 },
  { value: 10, diameter: '28mm', light: '#ffeb9c', dark: '#a06e0c', copies: 5 },
] as const;

// The rim is the stroke, which widens into the bleed, so a punch that is a little off still cuts metal.
function Coin({ value, diameter, light, dark }: (typeof coins)[number]) {
  const rim = conicGradient([dark, light, dark, light, dark], { angle: 45 });
  const face = radialGradient([light, light, dark], { center: ['40%', '35%'] });
  return (
    <Circle bleed width={diameter} fill={face} stroke={rim} strokeWidth="2mm" padding="0.8mm">
      <Circle width="100%" fill="transparent" stroke={dark} dash={6} halign="center" valign="middle">
        <TextUniform color={dark} font={{ size: '24pt', weight: 'black' }}>
          {value}
        </TextUniform>
      </Circle>
    </Circle>
  );
}

export default defineDeck({
  name: 'round-tokens',
  data: coins,
  front: Coin,
  copies: 'copies',
  fileName: ({ value }) => `coin-${value}`,
  print: { bleed: '2mm' },
});
