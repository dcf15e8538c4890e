import { range } from '../../src/math/statistics';
import type { Trace } from '../figure/plotly';

/** A histogram trace as the bars that Plotly would draw. */
export function histogramBars(trace: Trace): Trace {
  const values = (trace.x ?? []).filter((value) => value !== null);
  const { xbins, histnorm = '' } = trace;
  const { start = 0, end = 0, size = 1 } = xbins ?? {};
  const x = xbins
    ? range(Math.round((end - start) / size)).map((bin) => start + (bin + 0.5) * size)
    : [...new Set(values)];
  const counts = x.map(() => 0);
  let total = 0;
  for (const value of values) {
    const bin = xbins ? Math.floor((Number(value) - start) / size + 1e-9) : x.indexOf(value);
    if (!(bin >= 0 && bin < x.length)) continue;
    counts[bin]++;
    total++;
  }
  const share = histnorm === 'percent' ? 100 / total : histnorm.includes('probability') ? 1 / total : 1;
  const y = counts.map((count) => (count * share) / (histnorm.includes('density') ? size : 1));
  return { ...trace, type: 'bar', x, y };
}

/** One bar: its extent across, in the position axis's linear units, and along, in data units. */
export interface Bar {
  across: [number, number];
  along: [number, number];
}

const at = (value: number | number[] | undefined, i: number): number | undefined =>
  Array.isArray(value) ? value[i] : value;

/** The bars of each trace, side by side, stacked or overlaid. `positions` holds each trace's centres. */
export function layBars(traces: Trace[], positions: number[][], mode: string, gap: number): Bar[][] {
  const centres = [...new Set(positions.flat())].sort((a, b) => a - b);
  const spacing = centres
    .slice(1)
    .reduce((least, centre, i) => Math.min(least, centre - centres[i]), Infinity);
  const slot = (Number.isFinite(spacing) ? spacing : 1) * (1 - gap);
  const lanes = mode === 'group' ? traces.length : 1;
  const heights = new Map<string, number>();
  return traces.map((trace, t) =>
    positions[t].map((centre, i) => {
      const value = Number((trace.orientation === 'h' ? trace.x : trace.y)![i]);
      const pile = `${centre} ${mode === 'relative' && value < 0}`;
      const base = at(trace.base, i) ?? heights.get(pile) ?? 0;
      if (mode === 'stack' || mode === 'relative') heights.set(pile, base + value);
      const middle = centre + (lanes > 1 ? ((t + 0.5) / lanes - 0.5) * slot : 0);
      const half = (at(trace.width, i) ?? slot / lanes) / 2;
      return { across: [middle - half, middle + half], along: [base, base + value] };
    }),
  );
}
