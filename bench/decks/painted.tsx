import { dirname, join } from 'node:path';
import { Card, defineDeck, Image, TextMarkup, TextUniform } from 'deckle';

const { BENCH_ROWS: data = '', BENCH_FONT: family } = process.env;
const inWork = (file: string) => join(dirname(data), 'painted', file);
const icons = { '{G}': <Image src={inWork('coin.png')} /> };

function Front({ name, rules, frame, art }: Record<string, string>) {
  return (
    <Card radius={0} font={{ family }}>
      <Image src={inWork(art)} x={45} y={120} width={660} height={484} />
      <Image src={inWork(frame)} x={0} y={0} />
      <TextUniform x={55} y={45} color="white" font={{ size: 56, weight: 'bold' }}>
        {name}
      </TextUniform>
      <TextMarkup x={70} y={640} width={610} icons={icons} font={{ size: 34 }}>
        {'<b>Swift.</b> '}
        {rules}
      </TextMarkup>
    </Card>
  );
}

export default defineDeck({ data, front: Front });
