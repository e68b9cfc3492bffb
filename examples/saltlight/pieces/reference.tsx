import { Card, Circle, Container, FILL, Grid, TextUniform } from 'deckle';
import { Fragment } from 'react';
import { At, Fill } from '../art/brush.tsx';
import { scallops } from '../art/paths.ts';
import { Scene } from '../art/scene.tsx';
import { BODY, DISPLAY, INK, KIND_COLORS, LABEL, PAPER } from '../theme.ts';
import { Footer } from './footer.tsx';
import { Rules } from './symbols.tsx';

const STEPS = [
  [
    'Sail',
    'Reveal cards one by one into a row: your voyage. Follow the rules of each <creature>Creature</creature> and <weather>Weather</weather> as it appears. If the {wave} add up to more than your {hull} (5 at first), you are <b>swamped</b>: gain {salt} and skip to step 4.',
  ],
  ['Anchor', 'Stop when you like, and take the catch of every <creature>Creature</creature> in your voyage.'],
  [
    'Buy',
    'You may buy one <light>Light</light> or <ship>Ship</ship> from your voyage or from the coast. Any three tokens may stand for one.',
  ],
  [
    'Clear',
    'Move the <light>Lights</light> of your voyage to the coast, which keeps the newest three cards. Discard the rest.',
  ],
];

const KEY = ['{wave} Waves', '{hull} Hull', '{star} Stars', '{salt} Salt', '{oil} Oil', '{pearl} Pearl'];

export function Reference() {
  return (
    <Card size="jumbo" fill={PAPER} color={INK} font={{ ...BODY, size: '9.5pt' }}>
      <At x={0} y={-365} scale={1.4}>
        <Scene layers="stars sunset@590 hills sea glitter@590 sail@590" palette="dusk" seed="reference" />
        <Fill d={scallops(548, 37.5, 5, 25, 760)} paint={PAPER} />
      </At>
      <TextUniform x={70} y={48} color={PAPER} font={{ ...DISPLAY, size: '29pt' }}>
        Saltlight
      </TextUniform>
      <TextUniform x={74} y={200} color={PAPER} font={LABEL} letterSpacing="0.2em">
        ON YOUR TURN
      </TextUniform>

      <Container x={0} y={425} width={FILL} bottom={150} padding={[0, 70]} valign="space-evenly">
        <Grid width={FILL} columns={[80, FILL]} rowGap={26} columnGap={18}>
          {STEPS.map(([title, text], index) => (
            <Fragment key={title}>
              <Circle radius={36} fill={KIND_COLORS.light} strokeWidth={0} halign="center" valign="middle">
                <TextUniform color={PAPER} font={{ ...DISPLAY, size: '10pt' }}>
                  {index + 1}
                </TextUniform>
              </Circle>
              <Container width={FILL}>
                <TextUniform font={{ ...DISPLAY, size: '12pt' }}>{title}</TextUniform>
                <Rules>{text}</Rules>
              </Container>
            </Fragment>
          ))}
        </Grid>
        <Grid width={FILL} columns={3} rowGap={12} padding={[22, 30]} radius={18} fill="#efe2c4">
          {KEY.map((entry) => (
            <Rules key={entry}>{entry}</Rules>
          ))}
        </Grid>
      </Container>

      <Footer height={140} fill={INK} halign="center" padding={{ top: 18 }} gap={4}>
        <Rules>{'At <b>10</b>{star}, finish the round. The most {star} wins.'}</Rules>
        <TextUniform opacity={0.75} font={{ size: '5.5pt' }}>
          Creatures by Lorc, Delapouite and others at game-icons.net, CC BY 3.0
        </TextUniform>
      </Footer>
    </Card>
  );
}
