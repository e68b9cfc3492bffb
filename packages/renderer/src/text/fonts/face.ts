import type { FontStyle } from '../../style/font.ts';

/** Distances from the baseline, in ems. All are positive. */
export interface FaceMetrics {
  ascent: number;
  descent: number;
  capHeight: number;
  xHeight: number;
}

export type HanLanguage = 'ja' | 'ko' | 'zh-hans' | 'zh-hant';

/** One font of a file, or one family of the system's. */
export interface Face {
  /** The name that Skia knows it by. For a registered file it holds a hash of the contents. */
  alias: string;
  weights: [min: number, max: number];
  /** Indexes into `STRETCHES`. */
  stretches: [min: number, max: number];
  italic: boolean;
  smallCaps: boolean;
  color?: boolean;
  han?: HanLanguage;
  opticalSizes?: [min: number, max: number];
  system?: boolean;
  path?: string;
  /** The names that it has in its file, the usual one first. */
  names?: string[];
  /** Stands for the deck that registered it. */
  owner?: symbol;
  covers(codePoint: number): boolean;
  metrics(): FaceMetrics;
  /** Makes sure that Skia has it. */
  load?(): void;
}

export interface Family {
  name: string;
  faces: Face[];
  /** For an installed family: the same, with the characters that Skia cannot reach in its files. */
  repaired?(): Family;
}

/** A face as it is asked of Skia. Plain data, so that a scene can be hashed. */
export interface Typeface {
  alias: string;
  weight: number;
  italic: boolean;
  stretch: FontStyle['stretch'];
  features: Record<string, number>;
  opticalSize?: number;
  axes?: FontStyle['axes'];
  color?: boolean;
  system?: boolean;
}

const HAN_NAMES: [HanLanguage, RegExp][] = [
  ['ja', /\b(JP|Japanese)\b|Hiragino (?!Sans GB)|Yu (Gothic|Mincho)|Meiryo|MS P?(Gothic|Mincho)|^IPA/i],
  ['ko', /\b(KR|Korean)\b|Malgun|Nanum|Apple SD Gothic|Batang/i],
  ['zh-hant', /\b(TC|TW|HK)\b|JhengHei|MingLiU/i],
  ['zh-hans', /\b(SC|CN|GB)\b|YaHei|SimSun|SimHei|WenQuanYi/i],
];

/** The language whose forms of Han characters a font draws, going by its name. */
export const hanLanguageOfName = (name: string) => HAN_NAMES.find(([, pattern]) => pattern.test(name))?.[0];

export function hanLanguageOfTag(lang: string): HanLanguage | undefined {
  const [language, ...rest] = lang.toLowerCase().split(/[-_]/);
  if (language === 'ja' || language === 'ko') return language;
  if (language !== 'zh') return undefined;
  const traditional = !rest.includes('hans') && rest.some((part) => ['hant', 'tw', 'hk', 'mo'].includes(part));
  return traditional ? 'zh-hant' : 'zh-hans';
}
