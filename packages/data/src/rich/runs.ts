/** What a workbook's font says of some text, as far as markup can say it too. */
export interface TextStyle {
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strike?: boolean;
  script?: 'sup' | 'sub';
  /** As `#rrggbb`, in lower case. */
  color?: string;
}

/** A stretch of a cell's text in one style. It is not trimmed. */
export interface Run {
  text: string;
  style: TextStyle;
}

const [BLACK, WHITE] = ['#000000', '#ffffff'];

export const joinRuns = (runs: readonly { text: string }[]): string => runs.map((run) => run.text).join('');

/**
 * The runs as they count for a card, or undefined if all are plain. `own` is the style of the whole cell.
 * Black, the workbook's `usual` colour and a cell of white on a dark fill only make the sheet legible.
 */
export function keepStyled(runs: Run[], own: TextStyle, usual: string | undefined): Run[] | undefined {
  const isChosen = ({ color }: TextStyle) =>
    color !== undefined && color !== BLACK && color !== usual && !(color === WHITE && own.color === WHITE);
  const isStyled = ({ style }: Run) =>
    style.bold || style.italic || style.underline || style.strike || style.script || isChosen(style);
  if (!runs.some(isStyled)) return undefined;
  return runs.map((run) => (isChosen(run.style) ? run : { ...run, style: { ...run.style, color: undefined } }));
}
