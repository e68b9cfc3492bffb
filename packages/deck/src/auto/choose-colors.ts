/** Each is dark enough for white text, and has the words that ask for it. */
const PALETTE: [color: string, words: RegExp][] = [
  ['#b03a2e', /\b(?:red|fire|attack|hearts?|blood|rot|rouge)\b/],
  ['#2563a8', /\b(?:blue|water|spells?|spades?|defen[cs]e|blau|bleu)\b/],
  ['#2f7a45', /\b(?:green|nature|forest|creatures?|clubs?|grün|vert)\b/],
  ['#7146a3', /\b(?:purple|violet|magic|curses?|arcane)\b/],
  ['#147a80', /\b(?:teal|cyan|air|ice|wind)\b/],
  ['#b5561a', /\b(?:orange|diamonds?)\b/],
  ['#ab3a74', /\b(?:pink|magenta)\b/],
  ['#93700f', /\b(?:yellow|gold|treasures?|light|relics?|gelb|jaune)\b/],
  ['#74503a', /\b(?:brown|earth|wood)\b/],
  ['#5c6b7a', /\b(?:gr[ae]y|white|stone|steel|metal|neutral)\b/],
  ['#66731f', /\b(?:olive|poison)\b/],
  ['#34343f', /\b(?:black|dark|shadow|death)\b/],
];
/** The first of them, which are the easiest to tell apart. */
const VIVID = 7;

const hashOf = (text: string) =>
  [...text].reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 65_521, 0);
const colorAt = (slot: number) => PALETTE[slot]?.[0] as string;

/** A cell's own colour, darkened until white text can be read on it. */
function ownColor(text: string): string | undefined {
  if (!/^#(?:[\da-f]{3}){1,2}$/.test(text)) return undefined;
  const digits = text.length === 4 ? text.replace(/\w/g, '$&$&') : text;
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((at) => Number.parseInt(digits.slice(at, at + 2), 16));
  const factor = Math.min(1, 125 / Math.sqrt(0.21 * red ** 2 + 0.72 * green ** 2 + 0.07 * blue ** 2));
  return `#${[red, green, blue]
    .map((part) =>
      Math.round(part * factor)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

/** A colour for each type or deck, by its name in lower case. They differ while the palette lasts, and the rows' order plays no part. */
export function chooseColors(types: string[]): Map<string, string> {
  const names = [...new Set(types.map((type) => type.toLowerCase()))].sort();
  const colors = new Map<string, string>();
  const taken = new Set<string>();
  const give = (name: string, color: string | undefined) => color && colors.set(name, color) && taken.add(color);
  for (const name of names)
    give(name, ownColor(name) ?? PALETTE.find(([color, words]) => words.test(name) && !taken.has(color))?.[0]);
  for (const name of names.filter((each) => !colors.has(each))) {
    const tries = PALETTE.map((_, step) => colorAt(step < VIVID ? (hashOf(name) + step) % VIVID : step));
    give(name, tries.find((color) => !taken.has(color)) ?? colorAt(hashOf(name) % PALETTE.length));
  }
  return colors;
}
