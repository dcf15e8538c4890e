import { extent, tickStep } from 'd3-array';
import { QuadvarError, quoteValue } from '../../src/core/errors';
import { isArrayLike, isRecord } from '../../src/core/options';
import { suggest } from '../../src/core/suggest';
import { range } from '../../src/math/statistics';
import type { Figure } from '../../src/notebook/widgets/figure';
import { legendKey } from './legend';
import { axisKey, axisValues, type Axis, type Datum, type Panel, type Trace } from './plotly';
import { COLOR_CYCLE, COLOR_SCALE, COLORS, INK, tint } from './theme';

const TRACE_TYPES =
  'scatter bar histogram heatmap box violin contour histogram2d histogram2dcontour pie image scatterternary'.split(
    ' ',
  );
const NAMED_COLORS = new Map(Object.entries({ ...COLORS, gray: COLORS.grey, black: INK }));
const DAY = 86_400_000;
// A weekend with two holidays.
const LONGEST_CLOSURE = 5 * DAY;

/** A deep copy with plain arrays, the theme's shade of each named colour, and titles as Plotly wants them. */
function tidy(value: unknown, key = ''): unknown {
  if (typeof value === 'string') {
    if (key === 'title') return { text: value };
    return key.endsWith('color') ? (NAMED_COLORS.get(value) ?? value) : value;
  }
  if (value instanceof Date) return value.toISOString();
  if (isArrayLike(value)) return Array.from(value, (item) => tidy(item, key));
  if (!isRecord(value)) return value;
  const given = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(given.map(([name, item]) => [name, tidy(item, name)]));
}

function histogramBins({ x = [], nbinsx, xbins }: Trace): Trace['xbins'] {
  const [low, high] = extent(x.filter((value): value is number => Number.isFinite(value)));
  if (low === undefined) return xbins;
  const size = xbins?.size ?? (tickStep(low, high, nbinsx ?? Math.min(60, 2 * Math.cbrt(x.length) + 4)) || 1);
  return { start: size * Math.floor(low / size), end: size * (Math.floor(high / size) + 1), size, ...xbins };
}

const givenColor = (trace: Trace): unknown => trace.line?.color ?? trace.marker?.color;

function completeTrace(trace: Trace, colorFor: (trace: Trace) => string): Trace {
  const type = trace.type === 'scattergl' ? 'scatter' : (trace.type ?? 'scatter');
  if (!TRACE_TYPES.includes(type)) {
    throw new QuadvarError(
      `plot: traces of type ${quoteValue(type)} are not included. ${suggest(type, TRACE_TYPES)}`,
    );
  }
  if (type === 'heatmap') {
    const z = trace.z ?? [];
    return { x: range(z[0]?.length ?? 0), y: range(z.length), colorscale: COLOR_SCALE, ...trace };
  }
  if (!['scatter', 'bar', 'histogram', 'box', 'violin'].includes(type)) return trace;
  const given = givenColor(trace);
  const color = typeof given === 'string' ? given : colorFor(trace);
  const colored = { ...trace, type, marker: { color, ...trace.marker } };
  if (type === 'histogram') return { ...colored, xbins: histogramBins(trace) };
  if (type !== 'scatter' && type !== 'bar') return colored;
  const count = (trace.y ?? trace.x ?? []).length;
  const placed = { x: range(count), y: range(count), ...colored };
  if (placed.x.length !== placed.y.length) {
    throw new QuadvarError(
      `plot: a trace has ${placed.x.length} x values and ${placed.y.length} y values. Give as many of each.`,
    );
  }
  if (type === 'bar') return placed;
  return {
    mode: count < 20 && !trace.fill ? 'lines+markers' : 'lines',
    ...(trace.fill && { fillcolor: tint(color) }),
    ...placed,
    line: { color, width: 1.75, ...trace.line },
  };
}

/** Trading days become evenly spaced categories, so that weekends and holidays leave no gaps. */
function completeAxis(axis: Axis, values: Datum[]): Axis {
  const present = values.filter((value) => value !== null);
  if (present.every((value) => typeof value === 'number') && axis.type !== 'category')
    return { type: 'linear', ...axis };
  const labels = [...new Set(present.map(String))];
  const type = axis.type ?? (labels.every((label) => /^\d{4}-\d\d-\d\d/.test(label)) ? 'date' : 'category');
  if (type === 'category') return { categoryarray: labels, ...axis, type };
  const days = labels.toSorted();
  const daily = days.every(
    (day, i) =>
      day.length === 10 && (i === 0 || Date.parse(day) - Date.parse(days[i - 1]) <= LONGEST_CLOSURE),
  );
  return axis.type === undefined && daily
    ? { ...axis, type: 'category', categoryarray: days }
    : { ...axis, type };
}

/** Settles all that Plotly would choose by itself, so that the static image makes the same choices. */
export function normalize(figures: readonly Figure[]): Panel[] {
  const panels = figures.map(({ data, layout = {}, wide }) => tidy({ data, layout, wide }) as Panel);
  const taken = new Set(panels.flatMap(({ data }) => data.map(givenColor)));
  const cycle = COLOR_CYCLE.filter((color) => color === INK || !taken.has(color));
  const named = new Map<string, string>();
  return panels.map(({ data, layout, wide }) => {
    // One name has one colour in all panels.
    let unnamed = 0;
    const colorFor = (trace: Trace): string => {
      const name = legendKey(trace);
      const next = cycle[(named.size + unnamed) % cycle.length];
      if (name === undefined) unnamed++;
      else if (!named.has(name)) named.set(name, next);
      return name === undefined ? next : named.get(name)!;
    };
    const traces = data.map((trace) => completeTrace(trace, colorFor));
    for (const [id, values] of axisValues(traces)) {
      if (values.length > 0) layout[axisKey(id)] = completeAxis(layout[axisKey(id)] ?? {}, values);
    }
    return { data: traces, layout, wide };
  });
}
