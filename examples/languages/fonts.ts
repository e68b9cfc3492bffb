import { createRequire } from 'node:module';

const { resolve } = createRequire(import.meta.url);

function noto(family: string, subset: string) {
  const name = family.toLowerCase().replaceAll(' ', '-');
  const src = [400, 700].map((weight) => resolve(`@fontsource/${name}/files/${name}-${subset}-${weight}-normal.woff2`));
  return { family, src };
}

export const fonts = [
  noto('Noto Sans JP', 'japanese'),
  noto('Noto Sans Arabic', 'arabic'),
  noto('Noto Sans Hebrew', 'hebrew'),
  noto('Noto Sans Devanagari', 'devanagari'),
  noto('Noto Sans Thai', 'thai'),
];

/** Each character takes the first family that has it. The bundled one covers Latin and Cyrillic. */
export const families = ['Source Sans 3', ...fonts.map(({ family }) => family)];
