import { extent, groups } from 'd3-array';
import { range } from '../../src/math/statistics';
import type { Trace } from '../figure/plotly';
import { label, pixel, tag } from '../figure/svg';
import { colorScale } from './colors';
import { NO_VALUES, type Mark } from './marks';
import { axisTicks } from './scale';

const TITLE_OFFSET = 70;
const COLOR_BAR_STEPS = 48;

function limitsOf({ z = [], zmin, zmax }: Trace): [number, number] {
  const [low = 0, high = 1] = extent(z.flat().filter((value): value is number => Number.isFinite(value)));
  return [zmin ?? low, zmax ?? high];
}

/** The edges of cells, halfway between their centres. */
function edgesOf(centres: number[], count: number): number[] {
  if (centres.length > count) return centres;
  if (count === 1) return [centres[0] - 0.5, centres[0] + 0.5];
  const inner = centres.slice(1).map((centre, i) => (centre + centres[i]) / 2);
  return [2 * centres[0] - inner[0], ...inner, 2 * centres[count - 1] - inner[count - 2]];
}

export function heatmapMark(trace: Trace, xCentres: number[], yCentres: number[]): Mark {
  const { z = [] } = trace;
  const [x, y] = [edgesOf(xCentres, z[0]?.length ?? 0), edgesOf(yCentres, z.length)];
  const color = colorScale(trace.colorscale, ...limitsOf(trace));
  const draw: Mark['draw'] = (project) => {
    const cells = z.flatMap((row, j) =>
      row.flatMap((value, i) => {
        const [[left, bottom], [right, top]] = [
          project(x[i], y[j]).map(pixel),
          project(x[i + 1], y[j + 1]).map(pixel),
        ];
        return Number.isFinite(value)
          ? [{ fill: color(value!), d: `M${left} ${bottom}H${right}V${top}H${left}z` }]
          : [];
      }),
    );
    const paths = groups(cells, ({ fill }) => fill).map(([fill, alike]) =>
      tag('path', { fill, d: alike.map(({ d }) => d).join('') }),
    );
    return tag('g', { 'shape-rendering': 'crispEdges' }, paths.join(''));
  };
  return { trace, padded: NO_VALUES, tight: { x, y }, draw };
}

export function colorBar(trace: Trace, left: number, top: number, bottom: number): string {
  const [low, high] = limitsOf(trace);
  const color = colorScale(trace.colorscale, 0, COLOR_BAR_STEPS - 1);
  const height = (bottom - top) / COLOR_BAR_STEPS;
  const steps = range(COLOR_BAR_STEPS).map((i) =>
    tag('rect', { x: left, y: bottom - (i + 1) * height, width: 12, height, fill: color(i) }),
  );
  const labels = axisTicks({}, [low, high], 5).map(({ at, text }) =>
    label(text, left + 16, bottom + 4 - ((at - low) / (high - low || 1)) * (bottom - top), {
      class: 'muted',
    }),
  );
  const turned = {
    transform: `translate(${left + TITLE_OFFSET} ${(top + bottom) / 2}) rotate(-90)`,
    'text-anchor': 'middle',
  };
  return (
    tag('g', { 'shape-rendering': 'crispEdges' }, steps.join('')) +
    labels.join('') +
    label(trace.colorbar?.title?.text ?? '', 0, 0, turned)
  );
}
