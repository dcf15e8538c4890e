import type { Datum, ErrorBars, Line, Shape, Trace } from '../figure/plotly';
import { COLORS, tint } from '../figure/theme';

type Interval = readonly number[] | null | undefined;

/** Shapes that go with the colours, so that a print in grey loses nothing. */
export const SYMBOLS = [
  'circle',
  'square-open',
  'diamond',
  'triangle-up-open',
  'triangle-down',
  'diamond-open',
  'square',
];

/** A variance in squared log returns, times this, is in squared percent. */
export const SQUARED_PERCENT = 1e4;
export const VARIANCE_TITLE = 'Variance (×10<sup>−4</sup>)';

export function errorBars(values: number[], intervals: Interval[]): ErrorBars {
  return {
    array: values.map((value, i) => (intervals[i]?.[1] ?? NaN) - value),
    arrayminus: values.map((value, i) => value - (intervals[i]?.[0] ?? NaN)),
  };
}

/** A shaded band between the ends of intervals. It belongs to the legend entry `name`. */
export function band(name: string, x: Datum[], intervals: Interval[], color: string): Trace {
  const kept = x.flatMap((at, i) => (intervals[i] ? [{ at, ends: intervals[i] }] : []));
  const outline = [
    ...kept.map(({ at, ends }) => [at, ends[1]]),
    ...kept.toReversed().map(({ at, ends }) => [at, ends[0]]),
  ];
  return {
    name,
    legendgroup: name,
    x: outline.map(([at]) => at),
    y: outline.map(([, end]) => end),
    mode: 'lines',
    line: { color, width: 0 },
    fill: 'toself',
    fillcolor: tint(color),
    hoverinfo: 'skip',
  };
}

export const curve = (name: string, x: Datum[], y: Datum[], line: Line): Trace => ({
  name,
  legendgroup: name,
  x,
  y,
  mode: 'lines',
  line,
});

/** Marks the point that the controls have chosen. */
export const chosenPoint = (x: number, y: number | null): Trace => ({
  name: 'This setting',
  x: [x],
  y: [y],
  mode: 'markers',
  marker: { color: COLORS.red, size: 9 },
});

export function verticalRule(x: number, line: Line = {}): Shape {
  return { type: 'line', x0: x, x1: x, yref: 'paper', y0: 0, y1: 1, line, layer: 'below' };
}

export function horizontalRule(y: number, line: Line = {}): Shape {
  return { type: 'line', xref: 'paper', x0: 0, x1: 1, y0: y, y1: y, line, layer: 'below' };
}

/** An axis on which item i stands at i, so that weekends and holidays leave no gaps. */
export function ordinalAxis(title: string, labels: readonly string[]): object {
  return { title, tickvals: labels.map((_, i) => i), ticktext: labels, range: [-0.6, labels.length - 0.4] };
}

/** The same, from the top down. */
export const rowAxis = (labels: readonly string[]): object => ({
  ...ordinalAxis('', labels),
  range: [labels.length - 0.4, -0.6],
  fixedrange: true,
});

/** The shift that sets the k-th of several series beside the others at one position. */
export const dodge = (k: number, count: number): number =>
  (k - (count - 1) / 2) * Math.min(0.25, 0.7 / count);
