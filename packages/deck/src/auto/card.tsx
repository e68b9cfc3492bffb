// The look of every card. Change what you like, and watch it with `deckle preview`.
import { Card, Circle, Container, Image, Path, RoundedRectangle, TextMarkup, TextUniform } from '@deckle/components';
import { FILL, linearGradient, radialGradient } from '@deckle/renderer';

type Value = string | number | undefined;
type Labelled = [label: string, value: Value];

export interface FrontProps {
  /** As #rrggbb, and dark enough for white text. */
  color: string;
  title?: Value;
  cost?: Labelled;
  types?: Value[];
  /** A picture's path. Without one, the card gets an emblem of its own. */
  art?: string;
  /** Paragraphs, whose labels may be blank. */
  rules?: Labelled[];
  /** Small print, run together below the rules. */
  details?: Labelled[];
  flavor?: Value;
  stats?: Labelled[];
  id?: Value;
}

const PAPER = '#fbf6ea';
const INK = '#221e1a';
const FAINT = '#62574a';
const GOLD = '#ecd69c';
/** For `press.black`: small text in these would take four inks, and blur. */
export const TEXT_COLORS = [INK, FAINT];
const oneLine = { width: FILL, fit: 'shrink', maxLines: 1, halign: 'center', minFontSize: '4.5pt' } as const;
const panel = { width: FILL, radius: '1.6mm', strokeWidth: 0 } as const;

const text = (value: Value) => String(value ?? '').trim();
const filled = (list: Labelled[]) => list.filter(([, value]) => text(value));
const frame = (color: string) => linearGradient([color, darker(color, 0.55)]);
const darker = (color: string, factor: number) =>
  `rgb(${[1, 3, 5].map((at) => Math.round(Number.parseInt(color.slice(at, at + 2), 16) * factor))})`;

/** A cell is plain text, but for <br> and closed pairs of <b>, <i>, <u>, <s> and **. */
function markup(value: Value): string {
  const marks = /<([bius])>((?:(?!<\1>).)+?)<\/\1>|(?<![\w*])\*\*([^\s*](?:[^*]*[^\s*])?)\*\*|(<br ?\/?>)|[<&]/gs;
  return text(value).replace(marks, (mark, tag = 'b', inner, bold, br) => {
    const words: string | undefined = inner ?? bold;
    if (words) return `<${tag}>${words.replace(/\S(?:.*\S)?/s, markup)}</${tag}>`;
    return br ? '<br>' : `&#${mark.charCodeAt(0)};`;
  });
}

/** The layers of a flower, 100 across, that is always the same for one seed. */
function rosette(seed: string) {
  const hash = [...seed].reduce((sum, letter) => (sum * 131 + (letter.codePointAt(0) ?? 0)) % 999_983, 7);
  const count = 5 + (hash % 6);
  const at = (step: number, radius: number) =>
    [Math.sin, Math.cos].map((wave, axis) =>
      (50 + (axis ? -radius : radius) * wave((step * 2 * Math.PI) / count)).toFixed(2),
    );
  const ring = (radius: number, turn: number, style: number) => {
    const [waist, curve] = [radius * (0.35 + (style % 4) * 0.17), style % 3 ? 'Q' : 'L'];
    const petal = (step: number) =>
      `M${at(step, 6)}${curve}${at(step - 0.5, waist)} ${at(step, radius)}${curve}${at(step + 0.5, waist)} ${at(step, 6)}Z`;
    return Array.from({ length: count }, (_, step) => petal(step + turn)).join('');
  };
  return [
    { d: 'M50 7a43 43 0 1 0 .01 0Z', fill: `${GOLD}10` },
    { d: ring(40, 0.5, hash >> 3), fill: `${GOLD}28` },
    { d: ring(49, 0, hash >> 7), fill: `${GOLD}55` },
    { d: ring(24, 0.5, hash >> 11), fill: `${GOLD}cc` },
  ];
}

function Emblem({ seed }: { seed: string }) {
  return rosette(seed).map((layer, index) => (
    <Container key={index} x={0} y={0} width="100%" height="100%" padding="2mm">
      <Path
        {...layer}
        viewBox="0 0 100 100"
        width={FILL}
        height={FILL}
        stroke={GOLD}
        strokeWidth={2}
        lineJoin="round"
      />
    </Container>
  ));
}

/** Take the fallback away to make a missing picture an error. */
function Art({ src, seed }: { src: string; seed: string }) {
  const paths = rosette(seed).map(({ d }) => `<path d="${d}" fill="${GOLD}" fill-opacity=".25"/>`);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-70 -70 240 240">${paths.join('')}</svg>`;
  const fallback = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  return (
    <Image src={src} fallback={fallback} width={FILL} height={FILL} fit={/\.svg$/i.test(src) ? 'contain' : 'cover'} />
  );
}

function Numeral({ value }: { value: string }) {
  return (
    <TextUniform {...oneLine} height={FILL} valign="middle" color={GOLD} font={{ size: '80pt', weight: 'black' }}>
      {value}
    </TextUniform>
  );
}

function Stat({ label, value }: { label: string; value: Value }) {
  return (
    <RoundedRectangle {...panel} maxWidth="20mm" fill="#00000055" padding={['0.6mm', '0.8mm']}>
      <TextUniform {...oneLine} height="5.4mm" valign="middle" font={{ size: '14pt', weight: 'black' }} lineHeight={1}>
        {text(value)}
      </TextUniform>
      <TextUniform
        {...oneLine}
        maxLines={2}
        height="3.4mm"
        valign="middle"
        lineHeight={1}
        color={GOLD}
        font={{ size: '7pt', weight: 'semibold' }}
      >
        {label}
      </TextUniform>
    </RoundedRectangle>
  );
}

export function Front({
  color,
  title,
  cost,
  types = [],
  art,
  rules = [],
  details = [],
  flavor,
  stats = [],
  id,
}: FrontProps) {
  const paragraphs = filled(rules).map(([label, value]) => (label ? `<b>${markup(label)}:</b> ` : '') + markup(value));
  const facts = filled(details).map(([label, value]) => `${markup(label)}:&#160;<b>${markup(value)}</b>`);
  // Where they are all that there is to read, they are no small print.
  if (!paragraphs.length && !text(flavor)) paragraphs.push(...facts.splice(0));
  if (text(flavor)) paragraphs.push(`<span color="${FAINT}" size="90%"><i>${markup(flavor)}</i></span>`);
  if (facts.length) paragraphs.push(`<span color="${FAINT}" size="78%">${facts.join('&#160;· ')}</span>`);
  const body = paragraphs.join('\n');
  const type = types.map(text).filter(Boolean).join(' · ');
  const numbers = filled(stats);
  const half = numbers.length > 5 ? Math.ceil(numbers.length / 2) : 5;
  const statRows = [numbers.slice(0, half), numbers.slice(half)].filter((row) => row.length);

  // The picture yields its room to the text, in steps, so that most cards of a deck look alike.
  const lines = body
    .replace(/<br>/g, '\n')
    .replace(/<.*?>|&#\d+/g, '')
    .split('\n')
    .reduce((sum, line) => sum + Math.ceil(line.length / 34) + 0.3, 0);
  const need = lines + statRows.length * 2;
  const artShare = need < 5 ? 1.6 : need < 9 ? 1.05 : need < 13 ? 0.55 : art ? 0.3 : 0;
  const isNumber = /^[-+]?\d{1,3}$/.test(text(title));
  const isProse = !text(title) && !art && !facts.length;

  return (
    <Card size="poker" fill={frame(color)} color="white" padding="3.5mm" gap="1.5mm" allow="stray-markup">
      {(text(title) || text(cost?.[1])) && (
        <Container layout="horizontal" width={FILL} height="10mm" valign="middle" gap="1.5mm">
          <TextUniform
            width={FILL}
            height={FILL}
            margin={[0, '0.5mm']}
            valign="middle"
            fit="shrink"
            minFontSize="5pt"
            lineHeight={1.05}
            balance
            font={{ size: '15pt', weight: 'bold' }}
          >
            {text(title)}
          </TextUniform>
          {cost && text(cost[1]) && (
            <Circle
              radius="5mm"
              fill={PAPER}
              stroke={GOLD}
              strokeWidth="0.4mm"
              halign="center"
              valign="middle"
              color={INK}
            >
              <TextUniform {...oneLine} width="7.6mm" lineHeight={0.95} font={{ size: '15pt', weight: 'black' }}>
                {text(cost[1])}
              </TextUniform>
              <TextUniform {...oneLine} width="6.4mm" lineHeight={1} font={{ size: '5.5pt', weight: 'semibold' }}>
                {cost[0]}
              </TextUniform>
            </Circle>
          )}
        </Container>
      )}
      {(!body || (artShare > 0 && !isProse)) && (
        <RoundedRectangle
          {...panel}
          height={FILL}
          grow={artShare || 1}
          clip
          fill={radialGradient([color, darker(color, 0.35)])}
        >
          {art ? (
            <Art src={art} seed={text(title)} />
          ) : isNumber ? (
            <Numeral value={text(title)} />
          ) : (
            <Emblem seed={text(title)} />
          )}
        </RoundedRectangle>
      )}
      {type && (
        <TextUniform
          {...oneLine}
          maxLines={2}
          height="4mm"
          valign="middle"
          lineHeight={1}
          letterSpacing="0.04em"
          font={{ size: '9pt', weight: 'bold', variant: 'small-caps' }}
        >
          {type}
        </TextUniform>
      )}
      {body && (
        <RoundedRectangle {...panel} height={FILL} fill={PAPER} padding={['2mm', '2.5mm']}>
          <TextMarkup
            width={FILL}
            height={FILL}
            valign="middle"
            halign={lines < 3 || isProse ? 'center' : undefined}
            fit="shrink"
            minFontSize="5.5pt"
            lineHeight={1.18}
            paragraphGap="1mm"
            color={INK}
            font={{ size: isProse ? '15pt' : '10pt' }}
          >
            {body}
          </TextMarkup>
        </RoundedRectangle>
      )}
      {statRows.map((row, index) => (
        <Container key={index} layout="horizontal" width={FILL} halign="center" gap="1mm">
          {row.map(([label, value], place) => (
            <Stat key={place} label={label} value={value} />
          ))}
        </Container>
      ))}
      {text(id) && (
        <TextUniform {...oneLine} halign="right" lineHeight={1} color={GOLD} font={{ size: '6pt' }}>
          {text(id)}
        </TextUniform>
      )}
    </Card>
  );
}

/** It knows nothing of the row, so it gives nothing away. */
export function Back({ title, color }: { title: string; color: string }) {
  return (
    <Card size="poker" fill={radialGradient([darker(color, 0.8), darker(color, 0.3)])} padding="4mm">
      <RoundedRectangle
        {...panel}
        height={FILL}
        fill="transparent"
        stroke={GOLD}
        strokeWidth="0.3mm"
        padding="3mm"
        valign="middle"
      >
        <Container width={FILL} height="48mm">
          <Emblem seed={title} />
        </Container>
        <TextUniform
          width={FILL}
          height="16mm"
          halign="center"
          valign="middle"
          fit="shrink"
          balance
          color={GOLD}
          font={{ size: '17pt', weight: 'bold', variant: 'small-caps' }}
          letterSpacing="0.06em"
          allow="stray-markup"
        >
          {title}
        </TextUniform>
      </RoundedRectangle>
    </Card>
  );
}
