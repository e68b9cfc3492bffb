/** Names that Windows keeps for devices, with any extension. */
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³])(?= *(\.|$))/i;
/** Leaves room for a number and extensions within 255 bytes, and for folders within Windows' 260 characters. */
const MOST_BYTES = 120;

/** Most names are words of ASCII, with nothing to clean away or to normalise. */
const PLAIN = /^(?:\w+(?: \w+)*)?$/;

const fits = (name: string) => Buffer.byteLength(name.normalize('NFD')) <= MOST_BYTES;

function shorten(name: string): string {
  if (fits(name)) return name;
  let short = '';
  for (const character of name) {
    if (!fits(short + character)) break;
    short += character;
  }
  return short;
}

/** One path segment that is valid on Windows, macOS and Linux. Empty if nothing of the text can be kept. */
export function safeName(text: string): string {
  if (text.length <= MOST_BYTES && PLAIN.test(text)) return text.replace(DEVICE, '$&_');
  const cleaned = text
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\p{Cn}\p{Bidi_Control}\u200B\uFEFF]/gu, '')
    .replace(/[<>:"/\\|?*]+/g, '-')
    .replace(/^[. -]+/, (start) => (/^-\d/.test(text) ? start : ''));
  return shorten(cleaned)
    .replace(/[. -]+$/, '')
    .replace(DEVICE, '$&_');
}

/** Two names with one key are one file on some system. */
export const nameKey = (name: string): string =>
  /^[ -~]*$/.test(name)
    ? name.toUpperCase()
    : name
        .normalize('NFKD')
        .toLowerCase()
        .toUpperCase()
        .replace(/\p{Cf}/gu, '');

/** Numbers the later of names that would clash, with each other or with another card's back. */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  const claim = (name: string) => {
    const key = nameKey(name);
    if (taken.has(key) || taken.has(`${key}.BACK`)) return undefined;
    taken.add(key).add(`${key}.BACK`);
    return name;
  };
  // A card that is really called "Orc-2" keeps that name from a second "Orc".
  const kept = names.map(claim);
  const next = new Map<string, number>();
  return names.map((name, index) => {
    let found = kept[index];
    for (let number = next.get(nameKey(name)) ?? 2; !found; number++) {
      found = claim(`${name}-${number}`);
      next.set(nameKey(name), number + 1);
    }
    return found;
  });
}
