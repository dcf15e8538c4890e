/** Okabe and Ito's colours, which colour-blind readers can tell apart. They read on white and on black. */
export const COLORS = {
  blue: '#1f7fc4',
  red: '#d55e00',
  green: '#009e73',
  purple: '#cc79a7',
  orange: '#e69f00',
  sky: '#56b4e9',
  grey: '#8a8f98',
};

/** The colour of the text: dark on a light page and light on a dark one. */
export const INK = 'currentColor';

export const COLOR_CYCLE: string[] = [...Object.values(COLORS), INK];

/** Viridis, which is ordered by lightness. */
export const COLOR_SCALE: [number, string][] = [
  [0, '#440154'],
  [0.25, '#3b528b'],
  [0.5, '#21918c'],
  [0.75, '#5ec962'],
  [1, '#fde725'],
];

export interface Theme {
  ink: string;
  muted: string;
  grid: string;
  paper: string;
  warning: string;
  /** For controls. */
  accent: string;
}

export const LIGHT: Theme = {
  ink: '#1f2328',
  muted: '#59636e',
  grid: '#e6e8eb',
  paper: '#ffffff',
  warning: '#8a4b00',
  accent: COLORS.blue,
};
export const DARK: Theme = {
  ink: '#e2e5e9',
  muted: '#a0a8b3',
  grid: '#31363d',
  paper: '#16191c',
  warning: '#f0b65a',
  accent: COLORS.sky,
};

export const FONT = "'Helvetica Neue', Helvetica, Arial, 'Liberation Sans', sans-serif";
export const FONT_SIZE = 12;
/** The height of a line of a tick's label, as Plotly sets it. */
export const TICK_LINE = 15.6;
export const MARGIN = { l: 58, r: 20, t: 8, b: 44 };
export const SIMULATED_LABEL = 'Simulated data';

/** A see-through form of a colour, for bands. */
export function tint(color: string, alpha = 0.18): string {
  const hex = /^#[\da-f]{6}$/i.test(color) ? color : COLORS.grey;
  const channels = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  return `rgba(${channels.join(',')},${alpha})`;
}
