/** So many digits that count, but never less than the whole part. */
export const short = (number: number, digits = 3): string =>
  String(Math.abs(number) >= 10 ** digits ? Math.round(number) : Number(Number(number.toFixed(8)).toPrecision(digits)));

export const listSome = (items: string[], most: number): string =>
  items.length > most + 1 ? `${items.slice(0, most).join(', ')} and ${items.length - most} more` : items.join(', ');
