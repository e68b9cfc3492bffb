/** How cards are laid on paper. */
export type PrintOptions = Record<string, unknown>;
