export const isLink = (source: string): boolean =>
  /^(?:https?:\/\/|(?:docs|drive)\.google\.com\/)/i.test(source.trim());

/** Formats that cannot be read count too, since the reader says how to convert them. */
export const isSpreadsheet = (source: string): boolean =>
  isLink(source) || /\.(?:csv|tsv|tab|txt|xls[xmb]?|f?ods|numbers|json|ya?ml)$/i.test(source);
