// The part of Plotly's format that the frame reads. All else passes to Plotly untouched.
export type Datum = number | string | null;

export interface Line {
  color?: string;
  width?: number;
  dash?: string;
  shape?: string;
}

export interface Marker {
  color?: string | Datum[];
  size?: number | number[];
  symbol?: string | string[];
  opacity?: number;
}

export interface ErrorBars {
  type?: string;
  value?: number;
  array?: number[];
  arrayminus?: number[];
  visible?: boolean;
  color?: string;
  thickness?: number;
  width?: number;
}

export interface Trace {
  type?: string;
  name?: string;
  x?: Datum[];
  y?: Datum[];
  z?: (number | null)[][];
  xaxis?: string;
  yaxis?: string;
  mode?: string;
  line?: Line;
  marker?: Marker;
  opacity?: number;
  fill?: string;
  fillcolor?: string;
  error_x?: ErrorBars;
  error_y?: ErrorBars;
  text?: string | string[];
  textposition?: string;
  orientation?: 'h' | 'v';
  width?: number | number[];
  base?: number | number[];
  histnorm?: string;
  nbinsx?: number;
  xbins?: { start: number; end: number; size: number };
  colorscale?: string | [number, string][];
  colorbar?: { title?: Title };
  showscale?: boolean;
  zmin?: number;
  zmax?: number;
  showlegend?: boolean;
  legendgroup?: string;
  legendrank?: number;
  visible?: boolean | 'legendonly';
  [other: string]: unknown;
}

export interface Title {
  text?: string;
}

export interface Axis {
  title?: Title;
  type?: string;
  range?: Datum[];
  autorange?: boolean | string;
  rangemode?: string;
  domain?: [number, number];
  anchor?: string;
  overlaying?: string;
  side?: string;
  tickvals?: Datum[];
  ticktext?: string[];
  tickformat?: string;
  ticksuffix?: string;
  dtick?: number;
  categoryarray?: Datum[];
  showgrid?: boolean;
  showticklabels?: boolean;
  visible?: boolean;
  [other: string]: unknown;
}

export interface Shape {
  type?: string;
  xref?: string;
  yref?: string;
  x0: Datum;
  x1: Datum;
  y0: Datum;
  y1: Datum;
  line?: Line;
  fillcolor?: string;
  opacity?: number;
  layer?: string;
}

export interface Annotation {
  text: string;
  xref?: string;
  yref?: string;
  x: Datum;
  y: Datum;
  xanchor?: string;
  yanchor?: string;
  xshift?: number;
  yshift?: number;
  showarrow?: boolean;
  ax?: number;
  ay?: number;
  font?: { color?: string; size?: number };
}

export interface Layout {
  title?: Title;
  height?: number;
  margin?: Partial<Record<'l' | 'r' | 't' | 'b', number>>;
  barmode?: string;
  bargap?: number;
  showlegend?: boolean;
  grid?: { rows?: number; columns?: number };
  shapes?: Shape[];
  annotations?: Annotation[];
  [axis: `${'x' | 'y'}axis${string}`]: Axis | undefined;
}

/** A figure after `normalize`: plain arrays, and a colour, type and mode on every trace. */
export interface Panel {
  data: Trace[];
  layout: Layout;
  wide?: boolean;
}

/** The key in the layout of an axis such as `x` or `y2`. */
export const axisKey = (id: string): `${'x' | 'y'}axis${string}` => `${id[0] as 'x' | 'y'}axis${id.slice(1)}`;

/** The axes that the traces use, each with the values that they put on it. */
export function axisValues(data: Trace[]): Map<string, Datum[]> {
  const values = new Map<string, Datum[]>([
    ['x', []],
    ['y', []],
  ]);
  for (const trace of data) {
    for (const letter of ['x', 'y'] as const) {
      const id = trace[`${letter}axis`] ?? letter;
      values.set(id, (values.get(id) ?? []).concat(trace[letter] ?? []));
    }
  }
  return values;
}
