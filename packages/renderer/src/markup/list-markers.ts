const BULLETS = ['•', '◦', '▪'];

export const NUMBERINGS = ['1', 'a', 'A', 'i', 'I'] as const;
export type Numbering = (typeof NUMBERINGS)[number];

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function roman(number: number): string {
  const [letters, value] = ROMAN.find(([, least]) => least <= number) ?? [];
  return value ? letters + roman(number - value) : '';
}

const alphabetic = (number: number): string =>
  number ? alphabetic(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26)) : '';

export const bulletAt = (depth: number): string => BULLETS[depth % BULLETS.length] as string;

export function numberIn(numbering: Numbering, number: number): string {
  if (numbering === '1' || number < 1 || number > 3999) return `${number}.`;
  const letters = numbering.toLowerCase() === 'a' ? alphabetic(number) : roman(number);
  return `${numbering === numbering.toUpperCase() ? letters.toUpperCase() : letters}.`;
}
