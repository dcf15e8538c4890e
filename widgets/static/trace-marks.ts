import { groups } from 'd3-array';
import { axisKey, type Datum, type Layout, type Panel, type Trace } from '../figure/plotly';
import { tag } from '../figure/svg';
import { histogramBars, layBars, type Bar } from './bars';
import { colorsOf } from './colors';
import { errorBarMarks } from './error-bars';
import { heatmapMark } from './heatmap';
import { NO_VALUES, type Mark } from './marks';
import { linearizer } from './scale';
import { scatterMark } from './scatter';

type Linear = Record<'x' | 'y', (value: Datum) => number>;

export const isDrawable = ({ type = '', x }: Trace): boolean =>
  ['scatter', 'bar', 'heatmap'].includes(type) || (type === 'histogram' && x !== undefined);

function barMarks(trace: Trace, bars: Bar[], linear: Linear): Mark[] {
  const [across, along] = trace.orientation === 'h' ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const lengths = bars.map((bar) => bar.along.map(linear[along]));
  const colors = colorsOf(trace.marker?.color);
  const draw: Mark['draw'] = (project) => {
    const rectangles = bars.map((bar, i) => {
      // On a log axis a bar rises from below the edge.
      const ends = lengths[i].map((end) => (end === -Infinity ? lengths[i][1] - 20 : end));
      const [[x0, y0], [x1, y1]] = [0, 1].map((k) =>
        across === 'x' ? project(bar.across[k], ends[k]) : project(ends[k], bar.across[k]),
      );
      const box = {
        x: Math.min(x0, x1),
        y: Math.min(y0, y1),
        width: Math.abs(x1 - x0),
        height: Math.abs(y1 - y0),
      };
      return box.width * box.height > 0 ? tag('rect', { ...box, fill: colors(i) }) : '';
    });
    return tag('g', { opacity: trace.opacity ?? trace.marker?.opacity }, rectangles.join(''));
  };
  const padded = { ...NO_VALUES, [along]: lengths.flat().filter((end) => end !== 0) };
  const tight = { ...NO_VALUES, [along]: lengths.flat(), [across]: bars.flatMap((bar) => bar.across) };
  const centres = bars.map((bar) => (bar.across[0] + bar.across[1]) / 2);
  return [{ trace, padded, tight, draw }, ...errorBarMarks(trace, along, centres, linear[along])];
}

/** The marks of the traces that share two axes, in Plotly's order: heatmaps, bars, then lines and markers. */
function subplotMarks(given: Trace[], layout: Layout): Mark[] {
  const { xaxis = 'x', yaxis = 'y' } = given[0];
  const linear = { x: linearizer(layout[axisKey(xaxis)] ?? {}), y: linearizer(layout[axisKey(yaxis)] ?? {}) };
  const traces = given.map((trace) => (trace.type === 'histogram' ? histogramBars(trace) : trace));
  const ofType = (type: string): Trace[] => traces.filter((trace) => trace.type === type);
  const values = (trace: Trace, letter: 'x' | 'y'): number[] => trace[letter]!.map(linear[letter]);
  const gap = layout.bargap ?? (given.some(({ type }) => type === 'histogram') ? 0 : 0.2);
  const positions = ofType('bar').map((trace) => values(trace, trace.orientation === 'h' ? 'y' : 'x'));
  const bars = layBars(ofType('bar'), positions, layout.barmode ?? 'group', gap);
  let previous: [number, number][] = [];
  return [
    ...ofType('heatmap').map((trace) => heatmapMark(trace, values(trace, 'x'), values(trace, 'y'))),
    ...ofType('bar').flatMap((trace, i) => barMarks(trace, bars[i], linear)),
    ...ofType('scatter').flatMap((trace) => {
      const [x, y] = [values(trace, 'x'), values(trace, 'y')];
      const points = x.map((value, i): [number, number] => [value, y[i]]);
      const mark = scatterMark(trace, points, previous);
      previous = points;
      return [...errorBarMarks(trace, 'x', y, linear.x), ...errorBarMarks(trace, 'y', x, linear.y), mark];
    }),
  ];
}

export function traceMarks({ data, layout }: Panel): Mark[] {
  const shown = data.filter((trace) => isDrawable(trace) && (trace.visible ?? true) === true);
  return groups(shown, ({ xaxis = 'x', yaxis = 'y' }) => xaxis + yaxis).flatMap(([, traces]) =>
    subplotMarks(traces, layout),
  );
}
