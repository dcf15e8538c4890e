import { extent } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import type { Marker, Trace } from '../figure/plotly';
import { COLOR_SCALE, INK } from '../figure/theme';

/** The stops of a colour scale. Plotly's named scales are drawn in the theme's. */
const stopsOf = (scale: Trace['colorscale']): [number, string][] =>
  Array.isArray(scale) ? scale : COLOR_SCALE;

export function colorScale(scale: Trace['colorscale'], low: number, high: number): (value: number) => string {
  const stops = stopsOf(scale);
  const at = stops.map(([share]) => low + share * (high - low));
  return scaleLinear(
    at,
    stops.map(([, color]) => color),
  ).clamp(true);
}

/** The colour of each marker, from one colour, a list of them or a list of numbers. */
export function colorsOf(color: Marker['color'] = INK): (index: number) => string {
  if (!Array.isArray(color)) return () => color;
  const [low = 0, high = 1] = extent(color.filter((value) => typeof value === 'number'));
  const scale = colorScale(undefined, low, high);
  return (i) => (typeof color[i] === 'number' ? scale(color[i]) : String(color[i]));
}
