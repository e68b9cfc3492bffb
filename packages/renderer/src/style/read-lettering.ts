import { optional, readBoolean, readChoice } from '@deckle/core';
import type { Props } from '../react/elements.ts';

const TRANSFORMS = ['none', 'uppercase', 'lowercase', 'capitalize'] as const;

/** How the typed characters are changed for print, each by the text's language. */
export interface Lettering {
  hyphenate?: boolean;
  smartQuotes?: boolean;
  textTransform?: (typeof TRANSFORMS)[number];
}

export function readLettering(props: Props, parent: Lettering | undefined): Lettering | undefined {
  if ((props.hyphenate ?? props.smartQuotes ?? props.textTransform ?? undefined) === undefined) return parent;
  const flag = (name: 'hyphenate' | 'smartQuotes') => readBoolean(props[name] ?? parent?.[name] ?? false, name);
  const transform = optional(props.textTransform, (value) => readChoice(value, 'textTransform', TRANSFORMS));
  return {
    hyphenate: flag('hyphenate'),
    smartQuotes: flag('smartQuotes'),
    textTransform: transform ?? parent?.textTransform,
  };
}
