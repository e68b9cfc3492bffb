import {
  type BoxProps,
  Card,
  Circle,
  Container,
  FILL,
  Icon,
  Image,
  linearGradient,
  Path,
  Rectangle,
  radialGradient,
  Star,
  TextMarkup,
  TextUniform,
  useCard,
} from 'deckle';
import type { ReactNode } from 'react';
import type { Row } from './schema.ts';
import {
  BLACKLETTER,
  BODY,
  CAPITALS,
  CREAM,
  GILT,
  GOLD,
  HOUSES,
  type House,
  INK,
  LEAD,
  ornament,
  VELLUM,
} from './theme.ts';
import { ROUND, Window } from './window.tsx';

const LIFT = { y: 4, blur: 10, color: '#000b' };
const CENTRED = { halign: 'center', valign: 'middle' } as const;
const NUMERAL = { fill: GILT, stroke: LEAD, strokeWidth: 3, lineHeight: 1 };
const SHIELD = 'M3 10Q28 12 50 2Q72 12 97 10V58C97 90 72 110 50 120C28 110 3 90 3 58Z';
const BELL = 'M10 0C16 1 15 10 17 13L19 16H1L3 13C5 10 4 1 10 0ZM7 17H13A3 3 0 0 1 7 17Z';
const CARTOUCHE = 'M0 0H646V200C646 296 530 314 430 338Q350 358 323 380Q296 358 216 338C116 314 0 296 0 200Z';

const pip = (fill: string, sign: ReactNode) => (
  <Circle radius="0.44em" margin={[0, 1.5]} fill={fill} stroke={INK} strokeWidth={1.2} {...CENTRED}>
    {sign}
  </Circle>
);

const ICONS = {
  '{L}': pip('#f6c445', <Star radius="0.36em" points={8} fill={INK} strokeWidth={0} />),
  '{T}': pip(INK, <Path d={BELL} viewBox={[0, 0, 20, 20]} width="0.6em" height="0.6em" fill={CREAM} strokeWidth={0} />),
  '{M}': pip('#9c1626', <Icon name="game-icons:broadsword" size="0.6em" fill={CREAM} />),
  '{W}': pip('#2c4a6e', <Icon name="game-icons:shield" size="0.6em" fill={CREAM} />),
};

const jewel = ({ glass, leather }: House) => radialGradient([glass[2], glass[3], leather], { center: ['40%', '25%'] });

export function Rose({ house, children, ...place }: BoxProps & { house: House; children: ReactNode }) {
  return (
    <Container {...place} width={144} height={144} {...CENTRED}>
      <Image src={ornament('rose')} x={0} y={0} width={144} shadow={LIFT} />
      <Circle radius={43} fill={jewel(house)} strokeWidth={0} {...CENTRED}>
        {children}
      </Circle>
    </Container>
  );
}

function Stat({ value, icon, color, ...place }: BoxProps & { value?: number; icon: string; color: string }) {
  return (
    <Container {...place} y={890} width={100} height={122} halign="center" padding={{ top: 17 }}>
      <Path x={0} y={0} d={SHIELD} fill={GOLD} stroke={LEAD} shadow={LIFT} />
      <Path x={0} y={0} d={SHIELD} scale={0.84} fill={linearGradient([color, LEAD])} stroke={LEAD} strokeWidth={2} />
      <TextUniform font={{ ...CAPITALS, size: 54 }} {...NUMERAL}>
        {value}
      </TextUniform>
      <Icon name={`game-icons:${icon}`} size={26} margin={{ top: -4 }} fill={CREAM} />
    </Container>
  );
}

/** A relic's wax seal, with its number of charges. */
function Seal({ house, charges }: { house: House; charges?: number }) {
  const word = useCard()?.lang === 'de' ? 'Ladungen' : 'Charges';
  return (
    <Star
      id="seal"
      right={34}
      y={846}
      radius={86}
      points={24}
      innerRadius="92%"
      fill={GOLD}
      stroke={LEAD}
      strokeWidth={2.5}
      shadow={LIFT}
      {...CENTRED}
    >
      <Circle
        x={14}
        y={14}
        radius={72}
        fill={jewel(house)}
        stroke={LEAD}
        strokeWidth={2}
        {...CENTRED}
        color={CREAM}
        font={{ ...CAPITALS, size: 19 }}
      >
        <Circle radius={42} fill="#0006" stroke={GOLD} strokeWidth={2.5} {...CENTRED}>
          <TextUniform font={{ size: 54 }} {...NUMERAL}>
            {charges}
          </TextUniform>
        </Circle>
        <TextUniform {...ROUND} arc={49} letterSpacing={2}>
          {word}
        </TextUniform>
        <TextUniform {...ROUND} arc={-63} letterSpacing={2}>
          · Reliquia ·
        </TextUniform>
      </Circle>
    </Star>
  );
}

/** Two rules that fade outward, with a spark or a label between them. */
function Divider({ house, children, ...place }: BoxProps & { house: House; children?: string }) {
  const rule = (angle: number) => (
    <Rectangle
      width={FILL}
      height={1.6}
      strokeWidth={0}
      fill={house.ink}
      mask={linearGradient(['transparent', 'black'], { angle })}
    />
  );
  const spark = <Star radius={7} points={4} innerRadius="40%" fill={house.ink} strokeWidth={0} />;
  return (
    <Container {...place} layout="horizontal" valign="middle" gap={8}>
      {rule(90)}
      {spark}
      {children && (
        <TextUniform font={{ ...CAPITALS, size: 22 }} color={house.ink} textTransform="uppercase" letterSpacing={1.5}>
          {children}
        </TextUniform>
      )}
      {children && spark}
      {rule(270)}
    </Container>
  );
}

function Rules({ kind, rules, flavour, house }: Pick<Row, 'kind' | 'rules' | 'flavour'> & { house: House }) {
  const styles = {
    initial: { font: BLACKLETTER, color: house.ink },
    key: { font: { weight: 800 }, color: house.ink },
    flavour: { font: { style: 'italic', size: '0.88em' }, color: '#5c4226' },
  } as const;
  const text = {
    icons: ICONS,
    styles,
    markdown: 'full',
    fitGroup: 'rules',
    minFontSize: '6pt',
    lineHeight: 1.08,
    paragraphGap: 5,
  } as const;
  if (kind === 'rite') {
    return (
      <Path
        x={52}
        y={580}
        d={CARTOUCHE}
        fill={VELLUM}
        stroke={GOLD}
        strokeWidth={10}
        lineJoin="round"
        padding={22}
        shadow={LIFT}
      >
        <TextMarkup
          {...text}
          contour
          halign="center"
          hyphenate={false}
          paragraphGap={12}
          width={FILL}
          height={FILL}
          margin={{ top: 52 }}
        >
          {`${rules}\n<flavour>${flavour}</flavour>`}
        </TextMarkup>
        <Image src={ornament('finial')} x={299} y={352} width={48} shadow={LIFT} />
      </Path>
    );
  }
  const around = kind === 'beast' ? ['might', 'ward'] : 'seal';
  return (
    <Rectangle
      x={48}
      y={570}
      width={654}
      height={406}
      fill={VELLUM}
      strokeWidth={0}
      padding={[86, 36, 23]}
      shadow={LIFT}
    >
      <Image src={ornament('frame')} slice={80} x={-2} y={-2} width={658} height={410} />
      <TextMarkup
        {...text}
        width={FILL}
        height={FILL}
        dropCap={2}
        halign="justify"
        around={around}
        aroundGap={8}
        tabs={[{ at: '100%', align: 'right', leader: '.' }]}
      >
        {rules.replace(/^\p{L}/u, '<initial>$&</initial>')}
      </TextMarkup>
      {kind === 'beast' && <Divider house={house} width={FILL} margin={[2, 140, 0]} />}
      <TextUniform
        width={FILL}
        height={kind === 'beast' ? 56 : 44}
        balance
        around={around}
        {...CENTRED}
        {...styles.flavour}
        font={{ style: 'italic', size: '6.6pt' }}
        lineHeight={1}
        hyphenate={false}
        fitGroup="flavour"
      >
        {flavour}
      </TextUniform>
    </Rectangle>
  );
}

function Footer({ rarity }: { rarity: number }) {
  const { index = 0, total = 1, lang = 'en' } = useCard() ?? {};
  return (
    <Container
      x={225}
      y={980}
      width={300}
      height={28}
      layout="horizontal"
      halign="space-between"
      valign="middle"
      font={{ ...CAPITALS, size: 18 }}
      color="#e9c66c"
    >
      <TextUniform width={100}>{`${String(index + 1).padStart(2, '0')} / ${total}`}</TextUniform>
      <Container layout="horizontal" gap={5}>
        {[1, 2, 3].map((rank) => (
          <Star key={rank} radius={11} fill={rank <= rarity ? GILT : '#0008'} stroke="#c8993f" strokeWidth={1} />
        ))}
      </Container>
      <TextUniform width={100} halign="right" textTransform="uppercase">{`VSP · ${lang}`}</TextUniform>
    </Container>
  );
}

/** Leather and a gilt frame, for both sides. */
export function Binding({ leather, children }: { leather: string; children: ReactNode }) {
  return (
    <Card fill={leather} font={{ ...BODY, size: '8pt' }} color={INK} hyphenate smartQuotes>
      <Image src="art/damask.svg" artBleed="0.125in" x={0} y={0} width="100%" height="100%" />
      <Image src={ornament('frame')} slice={80} x={26} y={26} width={698} height={998} />
      {children}
    </Card>
  );
}

export function Front(row: Row) {
  const { name, kind, cost } = row;
  const house = HOUSES[row.house];
  return (
    <Binding leather={house.leather}>
      <Image src={ornament('spandrel')} x={44} y={44} />
      <Image src={ornament('spandrel')} right={44} y={44} scale={[-1, 1]} />
      {kind === 'rite' && (
        <>
          <Image src={ornament('sprig')} x={44} y={892} rotate={20} />
          <Image src={ornament('sprig')} right={44} y={892} rotate={-20} scale={[-1, 1]} />
        </>
      )}
      <Window {...row} />
      <Rose house={house} x={30} y={30}>
        <TextUniform font={{ ...CAPITALS, size: 66 }} {...NUMERAL}>
          {cost}
        </TextUniform>
      </Rose>
      <Rose house={house} right={30} y={30}>
        <Icon name={`game-icons:${house.emblem}`} size={58} fill={GILT} />
      </Rose>
      <Rules {...row} house={house} />
      <Image src={ornament('banner')} x={30} y={532} shadow={LIFT} />
      <TextUniform
        x={0}
        y={0}
        path="M104 603Q375 569 646 603"
        halign="center"
        font={{ ...BLACKLETTER, size: 56 }}
        fitGroup="name"
      >
        {name}
      </TextUniform>
      <Divider house={house} x={110} y={621} width={530}>
        {row.type}
      </Divider>
      {kind === 'beast' && (
        <>
          <Stat id="might" x={38} value={row.might} icon="broadsword" color="#c21f30" />
          <Stat id="ward" right={38} value={row.ward} icon="shield" color="#3c6aa0" />
        </>
      )}
      {kind === 'relic' && <Seal house={house} charges={row.charges} />}
      <Footer rarity={row.rarity} />
    </Binding>
  );
}
