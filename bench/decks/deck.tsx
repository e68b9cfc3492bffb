import { dirname, join } from 'node:path';
import { Card, Circle, defineDeck, FILL, Image, Rectangle, TextUniform } from 'deckle';

const { BENCH_ROWS: data = '', BENCH_KIND: kind } = process.env;

function Front({ name, cost, rules, color, art }: Record<string, string>) {
  return (
    <Card radius={36} fill="#f4efe4" stroke="#222" strokeWidth={15} padding={30} gap={24}>
      <TextUniform font={{ size: 52, weight: 'bold' }}>{name}</TextUniform>
      {kind === 'art' ? (
        <Image src={join(dirname(data), art)} width={660} height={440} fit="cover" />
      ) : (
        <Rectangle width={660} height={440} fill={color} strokeWidth={0} />
      )}
      <TextUniform width={FILL} font={{ size: 36 }}>
        {rules}
      </TextUniform>
      <Circle right={45} bottom={45} radius={50} fill="#b33" strokeWidth={0} halign="center" valign="middle">
        <TextUniform color="white" font={{ size: 56, weight: 'bold' }}>
          {cost}
        </TextUniform>
      </Circle>
    </Card>
  );
}

export default defineDeck({ data, front: Front });
