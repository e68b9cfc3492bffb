import type { Font } from 'deckle';

export const INK = '#16283f';
export const PAPER = '#faf2df';
export const GOLD = '#f2b63c';
export const FADED = '#5a554c';

/** Each is dark enough for paper-coloured text, and for text on paper. */
export const KIND_COLORS = { light: '#b93d28', ship: '#234f8c', creature: '#0f6f68', weather: '#67468c' };

export const DISPLAY: Font = { family: 'Young Serif', weight: 'normal', features: ['lnum'] };
export const BODY: Font = { family: 'Alegreya Sans', weight: 'medium', features: ['lnum'] };
export const LABEL: Font = { ...BODY, weight: 'extrabold', size: '7pt' };
