/** The props that a node hands down to all that is inside it. `inherit` in scope.ts reads them. */
export const INHERITED_PROPS = [
  'font',
  'color',
  'direction',
  'lang',
  'hyphenate',
  'smartQuotes',
  'textTransform',
  'allow',
] as const;
