import { parseDocument, Scalar } from 'yaml';
import type { CellValue } from './edits.ts';

/** What only double quotes can hold, a line break aside. */
const UNPRINTABLE = /(?!\n)[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/gu;

/** Under either version of YAML, since to the older one `no` is false and `1:30` is 90. */
function isPlain(text: string, inFlow: boolean): boolean {
  return (['1.1', '1.2'] as const).every((version) => {
    const document = parseDocument(inFlow ? `{k: ${text} }` : `k: ${text}\n`, { version, logLevel: 'silent' });
    const node = document.errors.length || document.warnings.length ? undefined : document.get('k', true);
    return node instanceof Scalar && node.type === 'PLAIN' && node.value === text && text !== '<<';
  });
}

/** A value on one line, in the quotes that it had if they can hold it. */
export function spellScalar(value: CellValue, type: Scalar.Type | undefined, inFlow: boolean): string {
  if (typeof value !== 'string') return String(value);
  if (type !== 'QUOTE_DOUBLE' && !value.includes('\n') && value.search(UNPRINTABLE) < 0) {
    if (type === 'QUOTE_SINGLE') return `'${value.replaceAll("'", "''")}'`;
    if (isPlain(value, inFlow)) return value;
  }
  return JSON.stringify(value).replace(UNPRINTABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Whether `|` or `>` can hold it with no indicator of indentation, and no blank lines at its end. */
export const fitsBlock = (value: CellValue): value is string =>
  typeof value === 'string' && /^\S(?:.*\S)?\n?$/s.test(value) && !/^ +$/m.test(value) && value.search(UNPRINTABLE) < 0;

/** `rest` is what follows the indicator on its line, such as a comment. */
export function spellBlock(value: string, isFolded: boolean, rest: string, indent: string, lineEnd: string): string {
  const text = value.replace(/\n$/, '');
  // Lines that start with a space are not folded, so they are simpler kept literal.
  const folds = isFolded && !/^ /m.test(text);
  const lines = (folds ? text.replace(/\n+/g, '$&\n') : text).split('\n').map((line) => line && indent + line);
  return [`${folds ? '>' : '|'}${text === value ? '-' : ''}${rest}`, ...lines].join(lineEnd);
}
