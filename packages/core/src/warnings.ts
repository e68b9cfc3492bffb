export const WARNING_CODES = [
  'text-overflow',
  'layout-overflow',
  'font-missing',
  'glyph-missing',
  'hyphenation-missing',
  'markup',
  'low-resolution',
  'svg-unsupported',
  'outside-safe-area',
  'data',
  'offline',
] as const;

export const NOTICE_CODES = [
  'text-covered',
  'text-outside-shape',
  'word-split',
  'low-contrast',
  'small-text',
  'stray-markup',
  'font-clash',
  'unused-column',
  'untranslated',
  'duplicate-id',
  'text-inks',
  'out-of-gamut',
  'short-bleed',
] as const;

export type WarningCode = (typeof WARNING_CODES)[number];
export type NoticeCode = (typeof NOTICE_CODES)[number];

/** Something that was drawn, but probably not as it was meant. */
export interface Warning {
  code: WarningCode;
  message: string;
  /** The node's path through the user's components, such as `Spell > Card > TextUniform#title`. */
  path: string;
}

/** Something that looks wrong, but may be meant. It fails nothing, unless `pedantic` is set. */
export interface Notice extends Omit<Warning, 'code'> {
  code: NoticeCode;
}

/** The warnings and notices to keep quiet about: one code, or a list. */
export type Allow = WarningCode | NoticeCode | readonly (WarningCode | NoticeCode)[];

type Coded = { code: WarningCode | NoticeCode };

export const isNotice = <T extends Coded>(found: T): found is T & { code: NoticeCode } =>
  NOTICE_CODES.some((code) => code === found.code);

export const isWarning = <T extends Coded>(found: T): found is T & { code: WarningCode } => !isNotice(found);
