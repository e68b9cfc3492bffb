/** What is no number stays text, so that the option's own reader can say what is wrong with it. */
export const numberOrText = (text: string): number | string =>
  text.trim() && Number.isFinite(Number(text)) ? Number(text) : text;
