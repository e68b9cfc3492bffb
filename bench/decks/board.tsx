import { Card, Circle, defineDeck, FILL, Image, mm, TextUniform } from 'deckle';

const { BENCH_ART: art = '', BENCH_INK: ink } = process.env;

const PLACES = Array.from({ length: 100 }, (_, index) => index);

const Board = () => (
  <Card size={['600mm', '600mm']} radius={0}>
    <Image src={art} width={FILL} height={FILL} fit="cover" bleed />
    {PLACES.map((place) => (
      <Circle
        key={place}
        x={mm(20 + (place % 10) * 57)}
        y={mm(20 + Math.floor(place / 10) * 57)}
        radius="22mm"
        fill={ink}
        halign="center"
        valign="middle"
        shadow
      >
        <TextUniform color="white" font={{ size: '30pt' }}>
          {place + 1}
        </TextUniform>
      </Circle>
    ))}
  </Card>
);

export default defineDeck({ data: [{ name: 'Board' }], front: Board });
