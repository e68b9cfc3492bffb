export interface Palette {
  /** From the top down to the horizon. Under water, from the surface down to the bed. */
  sky: [string, string, string];
  /** At the horizon, and nearest the eye. */
  sea: [string, string];
  /** The sun, the moon and their sparkle. */
  glow: string;
  cloud: string;
  /** Distant land. */
  haze: string;
  /** Near land, hulls and ironwork. */
  dark: string;
  /** Whitewash, sails and foam. */
  pale: string;
  accent: string;
}

export const PALETTES = {
  dawn: {
    sky: ['#6f7fbf', '#eaa5ae', '#ffe0b5'],
    sea: ['#b793b4', '#3d4a86'],
    glow: '#fff6d9',
    cloud: '#ffe3d6',
    haze: '#a584b3',
    dark: '#2e2b55',
    pale: '#fff4e8',
    accent: '#d8474f',
  },
  noon: {
    sky: ['#2b86c5', '#7cc4e0', '#e2f3e6'],
    sea: ['#2e9cbb', '#12507f'],
    glow: '#fffbe0',
    cloud: '#ffffff',
    haze: '#6aaabf',
    dark: '#17344f',
    pale: '#fffaf0',
    accent: '#e04a32',
  },
  golden: {
    sky: ['#e58a3c', '#f6bd5c', '#ffedb3'],
    sea: ['#4fa39c', '#14545f'],
    glow: '#fffbe3',
    cloud: '#fff0c8',
    haze: '#cf8a56',
    dark: '#33293a',
    pale: '#fff8e6',
    accent: '#c9372c',
  },
  ember: {
    sky: ['#571c48', '#cf4440', '#ffb45a'],
    sea: ['#a8394a', '#34183f'],
    glow: '#ffe9a8',
    cloud: '#f78a5c',
    haze: '#862c4d',
    dark: '#24122e',
    pale: '#ffe2c0',
    accent: '#c22f36',
  },
  dusk: {
    sky: ['#252463', '#85499a', '#f7a07e'],
    sea: ['#6b4a98', '#1d1f52'],
    glow: '#ffe6b8',
    cloud: '#d981a0',
    haze: '#5b3d85',
    dark: '#181637',
    pale: '#fbe3dc',
    accent: '#d9455f',
  },
  night: {
    sky: ['#0a1433', '#17356b', '#3f74a8'],
    sea: ['#1d4479', '#0a1838'],
    glow: '#fdf0c2',
    cloud: '#4f79b0',
    haze: '#1a3563',
    dark: '#081026',
    pale: '#d5e3f4',
    accent: '#d9604c',
  },
  polar: {
    sky: ['#08172f', '#103d55', '#2c8a8c'],
    sea: ['#175e6e', '#091f38'],
    glow: '#b6ffdc',
    cloud: '#62e6b4',
    haze: '#6db4c4',
    dark: '#0a1a2c',
    pale: '#e4f7f5',
    accent: '#e0584c',
  },
  storm: {
    sky: ['#1c2836', '#3f5c68', '#a3b8a6'],
    sea: ['#35666c', '#122c3b'],
    glow: '#fff3b8',
    cloud: '#2a3b4c',
    haze: '#45636b',
    dark: '#101d29',
    pale: '#e9f0e6',
    accent: '#d6503a',
  },
  fog: {
    sky: ['#8fa6b2', '#c5d0cc', '#f0ead8'],
    sea: ['#9db5b5', '#486b7c'],
    glow: '#fffdf0',
    cloud: '#7d94a3',
    haze: '#93a9b0',
    dark: '#2c4052',
    pale: '#fdfaf0',
    accent: '#c65643',
  },
  lagoon: {
    sky: ['#1f9fae', '#86d8c8', '#fdf3c8'],
    sea: ['#3cc0b4', '#0d6a80'],
    glow: '#fffde8',
    cloud: '#f6fff0',
    haze: '#4aa79f',
    dark: '#143f4d',
    pale: '#fffaea',
    accent: '#ea6140',
  },
  shallows: {
    sky: ['#7fe0d2', '#1f9db4', '#0f5583'],
    sea: ['#157a9c', '#0d4870'],
    glow: '#f2ffe8',
    cloud: '#bff5e8',
    haze: '#157096',
    dark: '#0a3355',
    pale: '#fff8e2',
    accent: '#ff9a62',
  },
  ocean: {
    sky: ['#4aa8dc', '#1c5ca8', '#12286a'],
    sea: ['#1a468f', '#11225c'],
    glow: '#d9f4ff',
    cloud: '#a5d8f5',
    haze: '#1a3f88',
    dark: '#0b1745',
    pale: '#fff3dc',
    accent: '#ff8a78',
  },
  weed: {
    sky: ['#c5dd7a', '#3a9a70', '#0f4d50'],
    sea: ['#1c7060', '#0d4246'],
    glow: '#fbffd0',
    cloud: '#dff0a8',
    haze: '#1b6b5c',
    dark: '#08302f',
    pale: '#fff6d2',
    accent: '#f2b63c',
  },
  coral: {
    sky: ['#ffc9a0', '#e9707a', '#7c2f72'],
    sea: ['#a8427a', '#652566'],
    glow: '#fff3d8',
    cloud: '#ffd9c0',
    haze: '#a03f78',
    dark: '#3e1850',
    pale: '#fff6e4',
    accent: '#ffc857',
  },
  wine: {
    sky: ['#b04a7c', '#5c2466', '#22143f'],
    sea: ['#42195a', '#1f1239'],
    glow: '#ffd0d8',
    cloud: '#e99ab4',
    haze: '#481c5a',
    dark: '#140b28',
    pale: '#ffe9dc',
    accent: '#ff7d66',
  },
  abyss: {
    sky: ['#1a3a78', '#121c4c', '#090c24'],
    sea: ['#131c4a', '#0a0f2c'],
    glow: '#8ff5ee',
    cloud: '#6fc8e8',
    haze: '#1c2c66',
    dark: '#050718',
    pale: '#d5fff6',
    accent: '#f06fb4',
  },
} satisfies Record<string, Palette>;

export type PaletteName = keyof typeof PALETTES;

export const PALETTE_NAMES = Object.keys(PALETTES) as PaletteName[];
