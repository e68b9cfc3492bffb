// Which control each prop gets, and where it stands in the inspector.
import type { Part, Scalar } from '../../design/protocol.ts';
import { splitLength } from './lengths.ts';

export type Control =
  | { type: 'length'; takes?: ('%' | 'keyword' | 'list' | 'negative')[]; unit?: string }
  | { type: 'number'; min?: number; max?: number; step?: number; isWhole?: boolean }
  | { type: 'choice'; choices: string[] }
  | { type: 'align'; choices: string[] }
  | { type: 'switch' | 'color' | 'font' | 'words' | 'line' };

export interface PropField {
  name: string;
  label: string;
  control: Control;
  /** Is shown only once it is set, or when all are asked for. */
  isRare?: boolean;
}

const length = (...takes: ('%' | 'keyword' | 'list' | 'negative')[]): Control => ({ type: 'length', takes });
const choice = (words: string): Control => ({ type: 'choice', choices: words.split(' ') });
const count = (min: number): Control => ({ type: 'number', min, isWhole: true });
const [COLOR, SWITCH] = [{ type: 'color' }, { type: 'switch' }] as const;
const OFFSET = length('%', 'negative');

const field = (name: string, label: string, control: Control, isRare = false): PropField => ({
  name,
  label,
  control,
  isRare,
});
const rare = (name: string, label: string, control: Control) => field(name, label, control, true);

function alignment({ kind, props }: Part): PropField[] {
  const along = kind === 'box' || kind === 'cell' ? (props.layout?.value === 'horizontal' ? 0 : 1) : undefined;
  const more = (axis: number) => (axis === along ? ['space-between'] : kind === 'text' && !axis ? ['justify'] : []);
  return [
    field('halign', 'Across', { type: 'align', choices: ['left', 'center', 'right', ...more(0)] }),
    field('valign', 'Down', { type: 'align', choices: ['top', 'middle', 'bottom', ...more(1)] }),
  ];
}

function sectionsFor(part: Part): Record<string, PropField[]> {
  const { kind, name, box } = part;
  const [isText, isImage, isFree] = [kind === 'text', kind === 'image', box?.placing === 'free'];
  const text = [
    field('font.family', 'Font', { type: 'font' }, !isText),
    field('font.size', 'Font size', { type: 'length', takes: ['%'], unit: 'pt' }, !isText),
    field('font.weight', 'Weight', choice('thin light normal medium semibold bold extrabold black'), !isText),
    field('font.style', 'Style', choice('normal italic'), !isText),
    field('color', 'Colour', COLOR, !isText && name !== 'Icon'),
    ...(isText ? [field('fit', 'Fit', choice('none shrink')), ...alignment(part)] : []),
    rare('font.variant', 'Variant', choice('normal small-caps all-small-caps')),
    rare('textTransform', 'Case', choice('none uppercase lowercase capitalize')),
    rare('lineHeight', 'Line height', { type: 'length', takes: ['%'], unit: '' }),
    rare('letterSpacing', 'Letter spacing', { type: 'length', takes: ['negative'], unit: 'em' }),
    rare('paragraphGap', 'Paragraph gap', length()),
    rare('maxLines', 'Most lines', count(1)),
    rare('minFontSize', 'Least size', { type: 'length', takes: ['%'], unit: 'pt' }),
    rare('balance', 'Balance lines', SWITCH),
    rare('hyphenate', 'Hyphenate', SWITCH),
  ];
  const cardSizes =
    'poker standard bridge tarot mini square small-square us-game euro mini-american japanese jumbo domino';
  const isCard = name === 'Card';
  const place = [
    field('size', 'Size', isCard ? choice(cardSizes) : length()),
    field('landscape', 'Landscape', SWITCH),
    ...['x1', 'y1', 'x2', 'y2'].map((end) => field(end, end.toUpperCase(), OFFSET)),
    field('x', 'X', OFFSET, !isFree || kind === 'line'),
    field('y', 'Y', OFFSET, !isFree || kind === 'line'),
    rare('right', 'Right', OFFSET),
    rare('bottom', 'Bottom', OFFSET),
    field('width', 'Width', length('%', 'keyword'), isCard || name === 'Icon'),
    field('height', 'Height', length('%', 'keyword'), isCard || name === 'Icon'),
    field('margin', 'Margin', length('list', 'negative'), isFree || isCard),
    field('rotate', 'Rotate', { type: 'number', step: 5 }, isCard),
    ...['minWidth', 'maxWidth', 'minHeight', 'maxHeight'].map((bound) =>
      rare(
        bound,
        bound.replace(/^m(..)(.*)/, (_, end, side) => `M${end} ${side.toLowerCase()}`),
        length('%'),
      ),
    ),
    rare('grow', 'Grow', { type: 'number', min: 0, step: 0.1 }),
  ];
  const isLeaf = isText || isImage;
  const look = [
    field('fill', 'Fill', COLOR, isLeaf),
    field('stroke', 'Stroke', COLOR, isLeaf),
    field('strokeWidth', 'Stroke width', length(), isLeaf),
    field(
      'radius',
      'Radius',
      /Circle|Polygon|Star/.test(name) ? length() : name === 'Ellipse' ? length('list') : length('list', '%'),
    ),
    field('sides', 'Sides', count(3)),
    field('points', 'Points', count(3)),
    ...(isImage
      ? [field('fit', 'Fit', choice('contain cover fill')), ...alignment(part), field('tint', 'Tint', COLOR)]
      : []),
    field('opacity', 'Opacity', { type: 'number', min: 0, max: 1, step: 0.1 }, isCard),
    field('shadow', 'Shadow', SWITCH, isCard),
    rare('bleed', 'Into the bleed', SWITCH),
  ];
  const inside = [
    field('layout', 'Layout', choice('vertical horizontal absolute')),
    field('gap', 'Gap', length('negative')),
    ...(isLeaf ? [] : alignment(part)),
    field('padding', 'Padding', length('list')),
    field('clip', 'Clip', SWITCH),
    rare('wrap', 'Wrap', SWITCH),
  ];
  if (isText || name === 'Icon') return { [isText ? 'Text' : 'Icon']: text, Place: place, Look: look };
  return { Look: look, Place: place, Children: inside, 'Text inside': text };
}

/** For a prop that the studio knows nothing of but its value, as those of the user's own components. */
export function controlFor(value: Scalar | Scalar[] | undefined): Control {
  if (typeof value === 'boolean') return SWITCH;
  if (typeof value === 'number') return { type: 'number' };
  if (Array.isArray(value)) return value.every(splitLength) ? length('list', '%', 'negative') : { type: 'line' };
  if (splitLength(value)?.unit) return OFFSET;
  return /^(#|(rgb|hsl|oklch)a?\()/.test(String(value)) && CSS.supports('color', String(value))
    ? COLOR
    : { type: 'line' };
}

/** The props of a part by section. A text's words, a picture's path and an icon's name have a place of their own. */
export function fieldsOf(part: Part): [title: string, fields: PropField[]][] {
  const sections = Object.entries(sectionsFor(part)).map(([title, fields]): [string, PropField[]] => [
    title,
    fields.filter(({ name }) => part.accepts.includes(name.split('.')[0] as string)),
  ]);
  const placed = new Set([...sections.flatMap(([, fields]) => fields.map(({ name }) => name)), contentProp(part)]);
  const others = Object.entries(part.props).filter(([name]) => !placed.has(name));
  return [
    ...sections,
    [part.box ? 'Other' : 'Props', others.map(([name, { value }]) => field(name, name, controlFor(value)))],
  ];
}

export const contentProp = ({ kind, name }: Part): string | undefined =>
  kind === 'text' ? 'children' : kind === 'image' ? (name === 'Icon' ? 'name' : 'src') : undefined;
