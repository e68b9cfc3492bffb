// Escapes the marks of markdown="full". Any of them may be part of an icon's key, which must still be found, so they are
// written as entities of a spelling of their own, and the scanner lets a key match those.

/** An underscore inside a word, a lone tilde, and a dash, a full stop or a backslash inside a line mean nothing, so they stay. */
const MARKS =
  /(?<![a-z\d])_|_(?![a-z\d])|~(?=~)|(?<=~)~|[-•](?=[ \t])(?<=^[ \t]*.)|\.(?=[ \t])(?<=^[ \t]*\d{1,3}\.)|\\(?=[_~\\.•-])/gim;
const ESCAPED = /&#x(00005f|00007e|00002d|002022|00002e|00005c);/g;

const entityOf = (mark: string) => `&#x${mark.charCodeAt(0).toString(16).padStart(6, '0')};`;

export const escapeMarks = (text: string): string => text.replace(MARKS, entityOf);

export const unescapeMarks = (text: string): string =>
  text.replace(ESCAPED, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));

/** The source of a regular expression for a text, with or without `escapeMarks`. */
export const patternWithMarks = (text: string): string =>
  text.replace(/[\\^$.*+?()[\]{}|_~•-]/g, (sign) => {
    const typed = /[_~•-]/.test(sign) ? sign : `\\${sign}`;
    return /[_~•.\\-]/.test(sign) ? `(?:${typed}|${entityOf(sign)})` : typed;
  });
