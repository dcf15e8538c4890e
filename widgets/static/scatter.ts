import { groups } from 'd3-array';
import {
  curveLinear,
  curveMonotoneX,
  curveStep,
  curveStepAfter,
  curveStepBefore,
  line,
  type CurveFactory,
} from 'd3-shape';
import type { Trace } from '../figure/plotly';
import { label, markers, stroke, tag } from '../figure/svg';
import { colorsOf } from './colors';
import { NO_VALUES, type Mark, type Project } from './marks';

type Point = [number, number];

const CURVES: Record<string, CurveFactory> = {
  hv: curveStepAfter,
  vh: curveStepBefore,
  hvh: curveStep,
  spline: curveMonotoneX,
};
const MOST_POINTS = 1500;

const isDrawn = ([x, y]: Point): boolean => Number.isFinite(x + y);

/** Keeps the lowest and the highest point of each run within one column of pixels. */
function thin(points: Point[]): Point[] {
  if (points.length <= MOST_POINTS) return points;
  const kept: Point[] = [];
  for (let start = 0, end = 1; start < points.length; start = end++) {
    let [low, high] = [start, start];
    for (; end < points.length && isDrawn(points[end]) && isDrawn(points[start]); end++) {
      if (Math.round(points[end][0]) !== Math.round(points[start][0])) break;
      if (points[end][1] < points[low][1]) low = end;
      if (points[end][1] > points[high][1]) high = end;
    }
    kept.push(...[...new Set([Math.min(low, high), Math.max(low, high)])].map((i) => points[i]));
  }
  return kept;
}

function pathOf(points: Point[], shape = ''): string {
  return (
    line()
      .defined(isDrawn)
      .curve(CURVES[shape] ?? curveLinear)
      .digits(1)(thin(points)) ?? ''
  );
}

function markerPaths({ marker = {} }: Trace, points: Point[]): string {
  const each = <Value>(value: Value | Value[], i: number): Value => (Array.isArray(value) ? value[i] : value);
  const colors = colorsOf(marker.color);
  // Whole pixels let the markers of a dense cloud merge.
  const snap = points.length > MOST_POINTS ? Math.round : Number;
  const looks = points
    .map((point, i) => ({
      point,
      symbol: each(marker.symbol ?? 'circle', i),
      size: each(marker.size ?? 6, i),
      color: colors(i),
    }))
    .filter(({ point }) => isDrawn(point));
  return groups(looks, ({ symbol, size, color }) => `${symbol} ${size} ${color}`)
    .map(([, alike]) => {
      const { symbol, size, color } = alike[0];
      return markers(
        alike.map(({ point }) => point.map((value) => snap(value))),
        String(symbol),
        size,
        color,
        marker.opacity,
      );
    })
    .join('');
}

function pointLabels({ text = '', textposition = '' }: Trace, points: Point[]): string {
  const side = (before: string, after: string): number =>
    Number(textposition.includes(after)) - Number(textposition.includes(before));
  const [right, down] = [side('left', 'right'), side('top', 'bottom')];
  const anchor = { 'text-anchor': ['end', 'middle', 'start'][right + 1] };
  const one = ([x, y]: Point, i: number): string =>
    isDrawn([x, y])
      ? label(String((Array.isArray(text) ? text[i] : text) ?? ''), x + 7 * right, y + 4 + 12 * down, anchor)
      : '';
  return points.map(one).join('');
}

/** Lines, markers, labels and fill. `previous` holds the linear points of the trace before, for `tonexty`. */
export function scatterMark(trace: Trace, points: Point[], previous: Point[]): Mark {
  const { mode = '', fill = 'none' } = trace;
  const [x, y] = [points.map((point) => point[0]), points.map((point) => point[1])];
  const toZero = fill === 'tozeroy' || (fill === 'tonexty' && previous.length === 0);
  const loose = /markers|text/.test(mode);
  const draw = (project: Project): string => {
    const projected = (linear: Point[]): Point[] => linear.map((point) => project(...point));
    const pixels = projected(points);
    const path = pathOf(pixels, trace.line?.shape);
    const present = points.filter(isDrawn);
    const floor: Point[] = toZero
      ? present.map(([at]) => [at, 0])
      : fill === 'tonexty'
        ? previous.filter(isDrawn)
        : [];
    const back = pathOf(
      projected(floor).reverse(),
      [...(trace.line?.shape ?? '')].reverse().join(''),
    ).replace('M', 'L');
    const area = floor.length > 0 ? pathOf(projected(present), trace.line?.shape) + back : path;
    const parts = [
      fill === 'none' ? '' : tag('path', { d: area, fill: trace.fillcolor }),
      mode.includes('lines') && trace.line?.width !== 0
        ? tag('path', { d: path, ...stroke(trace.line!), 'stroke-linejoin': 'round' })
        : '',
      mode.includes('markers') ? markerPaths(trace, pixels) : '',
      mode.includes('text') ? pointLabels(trace, pixels) : '',
    ];
    return tag('g', { opacity: trace.opacity }, parts.join(''));
  };
  return { trace, padded: { x: loose ? x : [], y }, tight: { ...NO_VALUES, x, y: toZero ? [0] : [] }, draw };
}
