import { Container, FILL, Rectangle, TextUniform, TuckBox } from 'deckle';
import { At } from '../art/brush.tsx';
import { Scene } from '../art/scene.tsx';
import { BODY, DISPLAY, GOLD, INK, LABEL, PAPER } from '../theme.ts';
import { Emblem, night } from './back.tsx';

const Name = () => <TextUniform font={{ ...DISPLAY, size: '20pt' }}>Saltlight</TextUniform>;

const Front = () => (
  <Rectangle width={FILL} height={FILL} fill={night([387, 455])} strokeWidth={0} bleed>
    {/* Low enough to clear the notch for the thumb. */}
    <Container x={12} y={60} width={750} height={1050}>
      <Emblem />
    </Container>
  </Rectangle>
);

const Back = () => (
  <Container width={FILL} height={FILL} padding="6mm" gap="3mm" halign="center" valign="middle">
    <Rectangle width={600} height={440} strokeWidth={0} clip>
      <At x={0} y={-20} scale={0.8}>
        <Scene layers="stars sunset sea sloop@220 rock@560 tower@560 ripples" palette="dusk" seed="box" />
      </At>
    </Rectangle>
    <TextUniform width={FILL} halign="center" font={{ ...BODY, size: '10.5pt' }}>
      Sail as far as you dare, and spend the catch on lighthouses. One wave too many, and the sea takes it back.
    </TextUniform>
    <TextUniform color={GOLD} font={{ ...LABEL, size: '9pt' }}>
      2 to 4 players · 48 cards
    </TextUniform>
  </Container>
);

export const Box = () => (
  <TuckBox
    size="poker"
    cards={48}
    fill={INK}
    color={PAPER}
    front={<Front />}
    back={<Back />}
    side={<Name />}
    top={<Name />}
    bottom={<Name />}
  />
);
