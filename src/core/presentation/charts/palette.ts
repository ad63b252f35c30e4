import type { Strategy } from '../../wealth/result/strategies.ts';

export type Theme = 'light' | 'dark' | 'print';

/** Every colour is "#rrggbb". */
export interface Palette {
  background: string;
  text: string;
  mutedText: string;
  axis: string;
  gridLine: string;
  strategies: Record<Strategy, string>;
  /** For assets, scenarios and other things without an order. */
  categories: string[];
  cash: string;
  /** From holding none to holding most. It darkens evenly, so it also reads in grey. */
  longRamp: string[];
  /** From the smallest short position to the largest. */
  shortRamp: string[];
}

// After Okabe and Ito's and Paul Tol's hues. A test holds them apart under the three kinds of dichromacy.
const light: Palette = {
  background: '#ffffff',
  text: '#1a2230',
  mutedText: '#586375',
  axis: '#aab2bd',
  gridLine: '#e9ecf0',
  strategies: { dynamic: '#0068a8', 'glide-path': '#d55e00', 'constant-mix': '#009e73', own: '#882255' },
  categories: ['#0068a8', '#e69f00', '#009e73', '#882255', '#56b4e9', '#d55e00', '#332288', '#6b4a1e'],
  cash: '#a3abb6',
  longRamp: ['#fbf3c4', '#c3e3ae', '#74c6b4', '#3a9fbd', '#2a6aad', '#283683'],
  shortRamp: ['#f6c9a0', '#d9803f', '#8f3b12'],
};

const dark: Palette = {
  background: '#191e26',
  text: '#e4e8ee',
  mutedText: '#9fa9b8',
  axis: '#566171',
  gridLine: '#2b323d',
  strategies: { dynamic: '#56b4e9', 'glide-path': '#f08a3c', 'constant-mix': '#22a06b', own: '#f2c4de' },
  categories: ['#56b4e9', '#e69f00', '#22a06b', '#f2c4de', '#3f6fd8', '#d4551f', '#f0e442', '#a23a6e'],
  cash: '#737e8d',
  longRamp: ['#ddd69c', '#a5cc94', '#62b8a8', '#3a99ba', '#3673c0', '#414db3'],
  shortRamp: ['#e3b48a', '#d17a3b', '#a84a1a'],
};

export const PALETTES: Record<Theme, Palette> = {
  light,
  dark,
  print: { ...light, text: '#111111', mutedText: '#444b55', axis: '#8d949e', gridLine: '#e2e5e9' },
};

/** A colour by its role, so that a chart is described without a theme. A number is a category. */
export type Ink = Strategy | 'cash' | 'text' | 'mutedText' | number;

export function colourOf(ink: Ink, palette: Palette): string {
  if (typeof ink === 'number') return palette.categories[ink % palette.categories.length];
  return ink === 'cash' || ink === 'text' || ink === 'mutedText' ? palette[ink] : palette.strategies[ink];
}

/** The colour `share` of the way from one to the other. */
export function blend(from: string, to: string, share: number): string {
  const channel = (colour: string, at: number): number => parseInt(colour.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => Math.round((1 - share) * channel(from, at) + share * channel(to, at)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

export function alongRamp(ramp: string[], share: number): string {
  const position = share * (ramp.length - 1);
  const below = Math.min(Math.floor(position), ramp.length - 2);
  return blend(ramp[below], ramp[below + 1], position - below);
}
