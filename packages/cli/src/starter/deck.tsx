import {
  Card,
  Circle,
  Container,
  defineDeck,
  FILL,
  linearGradient,
  RoundedRectangle,
  TextMarkup,
  TextUniform,
  z,
} from 'deckle';

// Each key names a column of cards.csv, and each cell is converted to its type.
const schema = z.object({
  name: z.string(),
  kind: z.enum(['creature', 'spell', 'relic']),
  cost: z.number(),
  rules: z.string(),
});

const colors = { creature: '#2f6b4f', spell: '#35569b', relic: '#8a5a22' };
const icons = { '{G}': <Circle radius="0.42em" margin={[0, 2]} fill="gold" stroke="darkgoldenrod" /> };

function Front({ name, kind, cost, rules }: z.infer<typeof schema>) {
  return (
    <Card size="poker" fill={colors[kind]} padding="4mm" gap="2.5mm">
      <Container layout="horizontal" width={FILL} valign="middle" gap="2mm">
        <TextUniform width={FILL} fit="shrink" maxLines={1} color="white" font={{ size: '15pt', weight: 'bold' }}>
          {name}
        </TextUniform>
        <Circle radius="4.5mm" strokeWidth={0} halign="center" valign="middle">
          <TextUniform font={{ size: '15pt', weight: 'bold' }}>{cost}</TextUniform>
        </Circle>
      </Container>
      {/* For art, put <Image src="art/fox.png" fit="cover" … /> here. */}
      <RoundedRectangle
        width={FILL}
        height="48%"
        radius="2mm"
        strokeWidth={0}
        fill={linearGradient(['#ffffff99', '#ffffff22'])}
      />
      <RoundedRectangle width={FILL} height={FILL} radius="2mm" strokeWidth={0} padding="3mm">
        <TextMarkup width={FILL} height={FILL} fit="shrink" icons={icons} font={{ size: '10pt' }}>
          {rules}
        </TextMarkup>
      </RoundedRectangle>
    </Card>
  );
}

function Back() {
  return (
    <Card size="poker" fill="#22303c" halign="center" valign="middle">
      <TextUniform color="white" font={{ size: '22pt', weight: 'black' }}>
        My Game
      </TextUniform>
    </Card>
  );
}

export default defineDeck({ name: 'cards', data: 'cards.csv', schema, front: Front, back: Back, copies: 'copies' });
