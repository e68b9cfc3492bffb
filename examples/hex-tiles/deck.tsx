import { Circle, defineDeck, Icon, linearGradient, RegularPolygon, TextUniform } from 'deckle';

const terrains = [
  { name: 'Forest', icon: 'forest', colors: ['#5b9e55', '#1f5a3c'], moves: 2, copies: 4 },
  { name: 'Peaks', icon: 'mountains', colors: ['#8d93ad', '#454a6b'], moves: 4, copies: 2 },
  { name: 'Fields', icon: 'wheat', colors: ['#e3b040', '#a86a1a'], moves: 1, copies: 4 },
  { name: 'Lake', icon: 'waves', colors: ['#4fb0d0', '#1c5a96'], moves: 3, copies: 2 },
  { name: 'Village', icon: 'village', colors: ['#d9774e', '#93342a'], moves: 1, copies: 1 },
];

// Any shape can be a piece. With `bleed`, its outline grows all round when the piece is printed with bleed.
function Tile({ name, icon, colors, moves }: (typeof terrains)[number]) {
  return (
    <RegularPolygon
      bleed
      sides={6}
      rotation={1}
      radius="22mm"
      fill={linearGradient(colors)}
      stroke="#f6ecd4"
      strokeWidth="1mm"
      color="#fff8e6"
      halign="center"
      valign="middle"
      gap="1mm"
    >
      <Circle radius="3mm" fill="#fff8e6" strokeWidth={0} halign="center" valign="middle">
        <TextUniform color={colors[1]} font={{ size: '11pt', weight: 'black' }}>
          {moves}
        </TextUniform>
      </Circle>
      <Icon name={`game-icons:${icon}`} size="17mm" />
      <TextUniform margin={{ bottom: '3mm' }} letterSpacing="0.12em" font={{ size: '8pt', weight: 'bold' }}>
        {name.toUpperCase()}
      </TextUniform>
    </RegularPolygon>
  );
}

export default defineDeck({
  name: 'hex-tiles',
  data: terrains,
  front: Tile,
  copies: 'copies',
  print: { bleed: '2mm' },
});
