// A user's words enter the source only through here.
import type { Scalar } from '../protocol.ts';
import type { SourceFile } from './source-file.ts';

/** Lines that the studio writes are broken at this length. */
export const LINE_WIDTH = 120;

/** What cannot be seen in an editor, or would end or turn a line. */
const UNSEEN = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\uFEFF]/u;

export function stringCode(text: string, quote: string): string {
  const escaped = [...text].map((letter) => {
    if (letter === quote || letter === '\\') return `\\${letter}`;
    if (letter === '\n' || letter === '\t') return letter === '\n' ? '\\n' : '\\t';
    return UNSEEN.test(letter) ? `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}` : letter;
  });
  const inside = escaped.join('');
  return quote + (quote === '`' ? inside.replaceAll('${', '\\${') : inside) + quote;
}

export const scalarCode = (value: Scalar, quote: string): string =>
  typeof value === 'string' ? stringCode(value, quote) : String(value);

/** A JSX string knows no backslash, and reads `&amp;`, so some words need an expression. */
export function attributeString(text: string, file: SourceFile, quote = file.jsxQuote): string {
  const isPlain = !text.includes(quote) && !/&#?\w+;/.test(text) && !UNSEEN.test(text);
  return isPlain ? quote + text + quote : `{${stringCode(text, file.quote)}}`;
}

/** As the children of an element. Formatters fold runs of spaces there. */
export function textCode(text: string, file: SourceFile): string {
  const isPlain = !/[{}<>]|&#?\w+;|^\s|\s$|\s\s|^\/[/*]/.test(text) && !UNSEEN.test(text);
  return isPlain ? text : `{${stringCode(text, file.quote)}}`;
}

export const isName = (text: string): boolean => /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);

export const keyCode = (key: string, file: SourceFile): string => (isName(key) ? key : stringCode(key, file.quote));

export const memberCode = (object: string, key: string, file: SourceFile): string =>
  isName(key) ? `${object}.${key}` : `${object}[${stringCode(key, file.quote)}]`;

const RESERVED =
  /^(?:await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield|arguments|eval|key|ref|children)$/;

/** A name for the variable that holds a column. */
export function freeName(key: string, isTaken: (name: string) => boolean): string {
  const stem = isName(key) ? key : 'column';
  for (let count = 0; ; count++) {
    const name = count ? `${stem}Cell${count > 1 ? count : ''}` : stem;
    if (!RESERVED.test(name) && !isTaken(name)) return name;
  }
}
