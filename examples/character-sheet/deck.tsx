import {
  Card,
  Cell,
  type CellProps,
  Circle,
  Container,
  defineDeck,
  FILL,
  Grid,
  Icon,
  INFER,
  linearGradient,
  TextMarkup,
  TextUniform,
} from 'deckle';

const [INK, RUST] = ['#2b2a33', '#9c3d24'];

const hero = {
  name: 'The Cartographer',
  calling: 'Scout, level 3',
  abilities: { Might: 2, Grace: 4, Wits: 5, Nerve: 3 },
  health: 8,
  talents:
    '<b>Dead reckoning.</b> Once a day, ask which way leads out.\n<b>Light sleeper.</b> You are never surprised in camp, and you may always act first at night.',
  gear: 'Brass compass\nTen fathoms of rope\nInk, three colours',
};

/** A labelled box, which spans as many rows and columns as it is told. */
function Field({ label, children, ...cell }: CellProps & { label: string }) {
  return (
    <Cell {...cell}>
      <TextUniform color={RUST} letterSpacing="0.12em" font={{ size: '7pt', weight: 'bold' }}>
        {label.toUpperCase()}
      </TextUniform>
      {children}
    </Cell>
  );
}

function Sheet({ name, calling, abilities, health, talents, gear }: typeof hero) {
  return (
    <Card size={['148mm', '105mm']} fill="#efe4cc" color={INK} padding="6mm">
      <Grid
        width={FILL}
        height={FILL}
        columns={['40mm', FILL, FILL, FILL, FILL]}
        rows={[INFER, INFER, INFER, FILL]}
        gap="2mm"
        cell={{ fill: '#fffcf4', stroke: INK, radius: '1.5mm', padding: '2.5mm', gap: '1mm' }}
      >
        <Cell rowSpan={3} fill={linearGradient(['#d98a4a', RUST])} halign="center" valign="middle">
          <Icon name="game-icons:cowled" size="33mm" color="#fff3da" />
        </Cell>
        <Field label={calling} columnSpan={4}>
          <TextUniform font={{ size: '20pt', weight: 'black' }}>{name}</TextUniform>
        </Field>
        {Object.entries(abilities).map(([ability, score]) => (
          <Field key={ability} label={ability} halign="center">
            <TextUniform font={{ size: '22pt', weight: 'bold' }}>{score}</TextUniform>
          </Field>
        ))}
        <Field label="Health" columnSpan={4} layout="horizontal" valign="middle" halign="space-between">
          <Container layout="horizontal" gap="2mm">
            {Array.from({ length: health }, (_, index) => (
              <Circle key={index} radius="3mm" stroke={RUST} />
            ))}
          </Container>
        </Field>
        <Field label="Gear">
          <TextUniform paragraphGap="1mm">{gear}</TextUniform>
        </Field>
        <Field label="Talents" columnSpan={3}>
          <TextMarkup paragraphGap="1mm">{talents}</TextMarkup>
        </Field>
        <Field label="Coins" halign="center" />
      </Grid>
    </Card>
  );
}

export default defineDeck({ name: 'character-sheet', data: [hero], front: Sheet });
