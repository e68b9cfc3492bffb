import { Container, type Length, Path, TextMarkup, type TextMarkupProps } from 'deckle';
import { oval, star } from '../art/paths.ts';
import { GOLD, INK, KIND_COLORS } from '../theme.ts';

/** Each is an outline and a highlight in a 100 by 100 box. They differ in shape, so that colour is never the only cue. */
const GLYPHS = {
  salt: { d: 'M50 3L92 26V74L50 97L8 74V26Z', fill: '#8fc7e0', detail: 'M50 9L86 28L50 49L14 28Z', shine: '#ffffff' },
  oil: {
    d: 'M50 2C62 24 84 42 84 64A34 34 0 0 1 16 64C16 42 38 24 50 2Z',
    fill: '#f08a24',
    detail: 'M50 44C56 56 66 62 66 72A16 16 0 0 1 34 72C34 62 44 56 50 44Z',
    shine: '#ffe9a0',
  },
  pearl: { d: oval(50, 50, 44), fill: '#eeaac4', detail: oval(41, 40, 24), shine: '#fff5f7' },
  hull: {
    d: 'M50 4L92 20Q94 72 50 97Q6 72 8 20Z',
    fill: '#a9683a',
    detail: 'M50 11L14 25Q14 68 50 90Z',
    shine: '#e2ae74',
  },
  star: { d: star([50, 54], 5, 52, 25), fill: GOLD, detail: star([50, 54], 5, 22, 10), shine: '#fff3c4' },
};

export type GlyphName = keyof typeof GLYPHS;

export function Glyph({ name, size = '1em' }: { name: GlyphName; size?: Length }) {
  const { d, fill, detail, shine } = GLYPHS[name];
  const plane = { x: 0, y: 0, width: '100%', height: '100%', viewBox: '0 0 100 100' } as const;
  return (
    <Container width={size} height={size} margin={[0, '0.04em']}>
      <Path {...plane} d={d} fill={fill} stroke={INK} strokeWidth="0.06em" lineJoin="round" />
      <Path {...plane} d={detail} fill={shine} strokeWidth={0} />
    </Container>
  );
}

const CREST = 'q16 0 24 -18q8 18 24 18q16 0 24 -18q8 18 24 18v15q-15 0 -24 -12q-9 12 -24 12t-24 -12q-9 12 -24 12Z';

export function Wave({ color = KIND_COLORS.ship, size = '1em' }: { color?: string; size?: Length }) {
  return (
    <Path
      d={`M2 30${CREST}M2 66${CREST}`}
      viewBox="0 0 100 92"
      height={size}
      margin={[0, '0.06em']}
      fill={color}
      strokeWidth={0}
    />
  );
}

const icons = {
  '{salt}': <Glyph name="salt" />,
  '{oil}': <Glyph name="oil" />,
  '{pearl}': <Glyph name="pearl" />,
  '{star}': <Glyph name="star" />,
  '{wave}': <Wave size="0.9em" />,
  '{hull}': <Glyph name="hull" />,
};

/** `<ship>Ship</ship>` is a keyword in the colour of its kind. */
const styles = Object.fromEntries(
  Object.entries(KIND_COLORS).map(([kind, color]) => [kind, { color, font: { weight: 800 } }]),
);

/** Text that knows the game's symbols and keywords. */
export function Rules(props: TextMarkupProps) {
  return <TextMarkup icons={icons} styles={styles} lineHeight={1.16} {...props} />;
}
