import { type Font, linearGradient } from 'deckle';

export const LEAD = '#140d12';
export const INK = '#24160c';
export const CREAM = '#fbefcb';
export const GOLD = linearGradient(['#fff3c4', '#e2b655', '#9a6a22', '#f0d17c', '#8a5a1c'], { angle: 160 });
export const GILT = linearGradient(['#fffdf0', '#ffe9a3', '#e2b04a']);
export const VELLUM = linearGradient(['#e9d5a6', '#faf0d6', '#f8edd0', '#e6cf9c']);

/** `glass` runs from the light to the rim of a window. `light` is the filter that gives the valley its hour. */
export const HOUSES = {
  ruby: {
    emblem: 'fire',
    leather: '#4a0f18',
    ink: '#9c1626',
    glass: ['#ffcf5c', '#f7772a', '#d42432', '#780f30'],
    trim: '#1f5fb8',
    light: 'sepia(0.3) saturate(1.4) brightness(0.8)',
  },
  emerald: {
    emblem: 'oak-leaf',
    leather: '#0c3526',
    ink: '#11603d',
    glass: ['#eef58a', '#6fcb52', '#12935c', '#075049'],
    trim: '#c8262f',
    light: 'hue-rotate(12deg) brightness(0.9)',
  },
  sapphire: {
    emblem: 'water-drop',
    leather: '#0f2454',
    ink: '#17449a',
    glass: ['#b5f3f5', '#3db4ee', '#1a62d0', '#172a85'],
    trim: '#c8262f',
    light: 'saturate(1.1) brightness(0.9)',
  },
  amethyst: {
    emblem: 'moon',
    leather: '#2f144d',
    ink: '#63268f',
    glass: ['#ffc2d4', '#dd6ad0', '#8a35c4', '#3c1a80'],
    trim: '#0f9a8a',
    light: 'hue-rotate(40deg) brightness(0.7)',
  },
} as const;
export type House = (typeof HOUSES)[keyof typeof HOUSES];

/** The glass of the figures, from light to dark. */
export const TINCTURES = {
  gold: ['#fff8cf', '#ffd95a', '#f2a227', '#c8661a'],
  silver: ['#ffffff', '#f6f1e2', '#bfd3e6', '#7f98c4'],
  jade: ['#f4ffd6', '#a9ec8a', '#3fbf86', '#14826f'],
  copper: ['#fff3d8', '#ffc06b', '#f5852f', '#d1501c'],
} as const;

export const BLACKLETTER: Font = { family: 'Grenze Gotisch', weight: 600 };
export const CAPITALS: Font = { family: 'Cinzel', weight: 800 };
export const BODY: Font = { family: 'Crimson Pro', weight: 500 };

export const ornament = (id: string) => `art/ornaments.svg#${id}`;
