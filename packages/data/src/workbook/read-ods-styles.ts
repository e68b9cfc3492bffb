import type { TextStyle } from '../rich/runs.ts';
import type { Attributes } from './walk-xml.ts';

export interface OdsStyles {
  /** Takes each element that lies before the tabs. */
  open(name: string, attributes: Attributes): void;
  /** What a style sets, with all that it inherits. */
  find(family: 'table-cell' | 'paragraph' | 'text', name: string | undefined): TextStyle;
  hidesTab(name: string | undefined): boolean;
}

interface Style {
  parent?: string;
  own: TextStyle;
  hidden?: boolean;
}

/** Far more parents than any style has; a damaged file may have a circle of them. */
const MOST_PARENTS = 20;

export function gatherOdsStyles(): OdsStyles {
  const styles = new Map<string, Style>();
  let current: Style | undefined;
  function inherit(family: string, name: string | undefined, left: number): TextStyle {
    const style = name !== undefined && left ? styles.get(`${family} ${name}`) : undefined;
    return style ? { ...inherit(family, style.parent, left - 1), ...style.own } : {};
  }
  return {
    open(name, attributes) {
      if (name === 'style') {
        current = { parent: attributes['style:parent-style-name'], own: {} };
        styles.set(`${attributes['style:family'] ?? 'table'} ${attributes['style:name']}`, current);
      }
      // Number styles and the defaults have text properties too.
      else if (name.endsWith('-style')) current = undefined;
      else if (current && name === 'text-properties') current.own = readProperties(attributes);
      else if (current && name === 'table-properties') current.hidden = attributes['table:display'] === 'false';
    },
    find: (family, name) => inherit(family, name, MOST_PARENTS),
    hidesTab: (name) => styles.get(`table ${name}`)?.hidden ?? false,
  };
}

/** Has only the fields that the attributes set, so that the rest is inherited. */
function readProperties(attributes: Attributes): TextStyle {
  const { 'fo:font-weight': weight, 'fo:font-style': slant, 'fo:color': color } = attributes;
  // LibreOffice may write only a line's type, or only its style.
  const hasLine = (line: string) => {
    const given = ['style', 'type'].flatMap((part) => attributes[`style:text-${line}-${part}`] ?? []);
    return given.length ? !given.includes('none') : undefined;
  };
  const [underline, strike] = [hasLine('underline'), hasLine('line-through')];
  const position = attributes['style:text-position'];
  const style: TextStyle = {};
  if (weight) style.bold = weight === 'bold' || Number(weight) >= 600;
  if (slant) style.italic = slant !== 'normal';
  if (underline !== undefined) style.underline = underline;
  if (strike !== undefined) style.strike = strike;
  if (position) {
    const rise = Number.parseFloat(position.replace('super', '1').replace('sub', '-1'));
    style.script = rise > 0 ? 'sup' : rise < 0 ? 'sub' : undefined;
  }
  if (color && /^#[\da-f]{6}$/i.test(color)) style.color = color.toLowerCase();
  if (attributes['style:use-window-font-color'] === 'true') style.color = undefined;
  return style;
}
