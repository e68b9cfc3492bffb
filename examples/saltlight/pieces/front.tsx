import { Card, Container, FILL, Path, RoundedRectangle, TextUniform } from 'deckle';
import { Fill } from '../art/brush.tsx';
import { scallops, star } from '../art/paths.ts';
import { Scene } from '../art/scene.tsx';
import type { Row } from '../schema.ts';
import { BODY, DISPLAY, FADED, GOLD, INK, KIND_COLORS, LABEL, PAPER } from '../theme.ts';
import { Footer } from './footer.tsx';
import { Rules, Wave } from './symbols.tsx';

const SHORE = 652;

const TIMING = { light: 'Yours to keep', ship: 'Yours to keep', creature: 'When revealed', weather: 'When revealed' };

/** Hangs at the top left, where it still shows when a voyage's cards overlap. */
function Pennant({ waves, color }: { waves: number; color: string }) {
  return (
    <Path
      x={44}
      y={0}
      width={104}
      d="M0 -50H104V196L52 170L0 196Z"
      fill={color}
      stroke={PAPER}
      strokeWidth={4}
      halign="center"
      padding={{ top: 34 }}
    >
      <TextUniform color={PAPER} lineHeight={1} font={{ ...DISPLAY, size: '18pt' }}>
        {waves}
      </TextUniform>
      <Wave color={PAPER} size={42} />
    </Path>
  );
}

function Score({ stars }: { stars: number }) {
  return (
    <Path
      right={36}
      y={36}
      width={128}
      height={128}
      viewBox="-50 -50 100 100"
      d={star([0, 0], 5, 52, 30)}
      fill={GOLD}
      stroke={PAPER}
      strokeWidth={4}
      lineJoin="round"
      halign="center"
      valign="middle"
    >
      <TextUniform lineHeight={1} font={{ ...DISPLAY, size: '14pt' }}>
        {stars}
      </TextUniform>
    </Path>
  );
}

/** A cost is on paper and a catch is on colour, so that paying and gaining look different. */
function Price({ kind, price }: Pick<Row, 'kind' | 'price'>) {
  const isCatch = kind === 'creature';
  return (
    <Container x={0} y={SHORE - 42} width={FILL} halign="center">
      <RoundedRectangle
        height={78}
        radius="50%"
        fill={isCatch ? KIND_COLORS[kind] : PAPER}
        stroke={isCatch ? PAPER : KIND_COLORS[kind]}
        strokeWidth={4}
        layout="horizontal"
        valign="middle"
        padding={[0, 22, 0, 28]}
        gap={12}
      >
        <TextUniform font={LABEL} letterSpacing="0.12em" color={isCatch ? PAPER : KIND_COLORS[kind]}>
          {isCatch ? 'CATCH' : 'COST'}
        </TextUniform>
        <Rules font={{ size: '12.5pt' }}>{price}</Rules>
      </RoundedRectangle>
    </Container>
  );
}

export function Front({ name, kind, waves, price, stars, rules, flavour, palette, scene }: Row) {
  const color = KIND_COLORS[kind];
  return (
    <Card size="poker" fill={PAPER} color={INK} font={BODY}>
      <Scene layers={scene} palette={palette} seed={name} />
      <Fill d={scallops(SHORE, 50, 7, 0, 760)} paint={PAPER} />
      <Pennant waves={waves} color={color} />
      {stars > 0 && <Score stars={stars} />}
      {price && <Price kind={kind} price={price} />}

      <Container x={0} y={704} width={FILL} height={262} padding={[0, 56, 20]} halign="center">
        <TextUniform
          id="name"
          width={FILL}
          halign="center"
          fit="shrink"
          maxLines={1}
          font={{ ...DISPLAY, size: '15pt' }}
        >
          {name}
        </TextUniform>
        <Container width={FILL} height={FILL} halign="center" valign="middle">
          {rules && (
            <Rules
              id="rules"
              width={FILL}
              height={FILL}
              halign="center"
              valign="middle"
              fit="shrink"
              minFontSize="8pt"
              balance
              font={{ size: '9.5pt' }}
            >
              {rules}
            </Rules>
          )}
          <TextUniform
            halign="center"
            color={FADED}
            font={{ size: rules ? '7.5pt' : '9pt', style: 'italic', weight: 'normal' }}
          >
            {flavour}
          </TextUniform>
        </Container>
      </Container>

      <Footer height={84} fill={color} font={LABEL} padding={[15, 56, 0]} layout="horizontal" halign="space-between">
        <TextUniform letterSpacing="0.18em">{kind.toUpperCase()}</TextUniform>
        <TextUniform font={{ weight: 'medium' }}>{TIMING[kind]}</TextUniform>
      </Footer>
    </Card>
  );
}
