import { extent } from 'd3-array';
import { scaleLinear, scaleUtc } from 'd3-scale';
import { range } from '../../src/math/statistics';
import { powerText } from '../figure/arrange';
import type { Axis, Datum } from '../figure/plotly';

export interface Tick {
  /** In linear units. */
  at: number;
  text: string;
}

/** Data as the numbers in which an axis is linear: logarithms, indices of categories or milliseconds. */
export function linearizer({ type, categoryarray = [] }: Axis): (value: Datum | undefined) => number {
  const indices = new Map(categoryarray.map((category, i) => [String(category), i]));
  return (value) => {
    if (value === null || value === undefined) return NaN;
    if (type === 'category') return indices.get(String(value)) ?? Number(value);
    if (type === 'log') return Math.log10(Number(value));
    if (type !== 'date' || typeof value === 'number') return Number(value);
    // Plotly shows the wall-clock time as written, whatever the offset.
    return Date.parse(
      value.length <= 10 ? value : `${value.replace(' ', 'T').replace(/Z$|[+-]\d\d:\d\d$/, '')}Z`,
    );
  };
}

/** The ends of an axis in linear units. It leaves room around `padded` values, and none around `tight` ones. */
export function axisRange(axis: Axis, padded: number[], tight: number[]): [number, number] {
  const zero = axis.rangemode === 'tozero' && axis.type === 'linear' ? [0] : [];
  const finite = (values: number[]): number[] => values.filter(Number.isFinite);
  const [least = 0, most = 1] = extent(finite(padded.concat(tight, zero)));
  const room = most > least ? 0.06 * (most - least) : 1;
  const [low = most, high = least] = extent(finite(padded));
  const floor = zero.length > 0 && least === 0 ? 0 : -Infinity;
  const spare = padded.length > 0 || most === least ? room : 0;
  const automatic = [Math.max(floor, Math.min(least, low - spare)), Math.max(most, high + spare)];
  const linear = axis.type === 'log' ? Number : linearizer(axis);
  const [from, to] = automatic.map((end, i) => (axis.range?.[i] == null ? end : linear(axis.range[i])));
  return axis.autorange === 'reversed' ? [to, from] : [from, to];
}

function numberTexts(values: number[], { tickformat, ticksuffix = '' }: Axis, count: number): string[] {
  const largest = Math.max(...values.map(Math.abs));
  const d3Format = scaleLinear(extent(values) as number[], [0, 1]).tickFormat(count, tickformat ?? ',~r');
  const text = (value: number): string => {
    if (tickformat) return d3Format(value);
    if (value !== 0 && (largest < 1e-4 || largest >= 1e5)) return powerText(value);
    return value.toLocaleString('en-US', { maximumSignificantDigits: 10 }).replace('-', '−');
  };
  return values.map((value) => text(value) + ticksuffix);
}

/** The ticks between the ends, by Plotly's rule: at most `count`, unless the axis names its own. */
export function axisTicks(axis: Axis, ends: [number, number], count: number): Tick[] {
  const [low, high] = extent(ends) as number[];
  const linear = linearizer(axis);
  if (axis.tickvals) {
    const named = axis.tickvals.map((value, i) => ({
      at: linear(value),
      text: String(axis.ticktext?.[i] ?? value),
    }));
    return named.filter(({ at }) => at >= low - 1e-9 && at <= high + 1e-9);
  }
  if (axis.type === 'date') {
    const time = scaleUtc([low, high], [0, 1]);
    return time.ticks(count).map((date) => ({ at: Number(date), text: time.tickFormat()(date) }));
  }
  const [from, to] = axis.type === 'log' ? [10 ** low, 10 ** high] : [low, high];
  const rough = (to - from) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const own = axis.type === 'linear' && Number(axis.dtick) > rough / 10;
  const step = own ? Number(axis.dtick) : power * ([2, 5].find((multiple) => multiple * power > rough) ?? 10);
  const first = Math.ceil(from / step - 1e-9);
  const values = range(Math.floor(to / step + 1e-9) - first + 1 || 0).map((i) => (first + i) * step);
  return numberTexts(values, axis, count).map((text, i) => ({ at: linear(values[i]), text }));
}
