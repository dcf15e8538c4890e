import { clamp } from '../../src/math/statistics';
import type { Placed } from '../figure/arrange';
import { axisKey, axisValues, type Axis, type Layout } from '../figure/plotly';
import { label, pixel, tag } from '../figure/svg';
import { textWidth } from '../figure/text';
import { MARGIN, TICK_LINE } from '../figure/theme';
import type { Mark } from './marks';
import { axisRange, axisTicks, type Tick } from './scale';

const TICK = 4;
const TITLE_ROOM = 26;

export interface PlacedAxis {
  id: string;
  axis: Axis;
  ticks: Tick[];
  /** The pixels of its start and its end. */
  span: [number, number];
  toPixel(linear: number): number;
}

/** The axes by id, with `paper` in each direction. */
export interface Axes {
  all: Map<string, PlacedAxis>;
  paper: Record<'x' | 'y', [number, number]>;
}

function domainOf(id: string, layout: Layout): [number, number] {
  const axis = layout[axisKey(id)] ?? {};
  if (axis.overlaying && axis.overlaying !== id) return layout[axisKey(axis.overlaying)]?.domain ?? [0, 1];
  if (axis.domain || !layout.grid) return axis.domain ?? [0, 1];
  const { rows = 1, columns = 1 } = layout.grid;
  const cell = Number(id.slice(1) || 1) - 1;
  const [place, count, gap] =
    id[0] === 'x' ? [cell % columns, columns, 0.2] : [rows - 1 - Math.floor(cell / columns), rows, 0.3];
  return [place / (count - gap), (place + 1 - gap) / (count - gap)];
}

const labelRoom = (ticks: Tick[]): number =>
  TICK + 3 + Math.max(0, ...ticks.flatMap(({ text }) => text.split('<br>').map((line) => textWidth(line))));

/** Fits each axis to its marks, and the margins to the labels. `spare` is kept free on the right. */
export function placeAxes({ data, layout, width, height }: Placed, marks: Mark[], spare: number): Axes {
  const fitted = [...axisValues(data).keys()].map((id) => {
    const letter = id[0] as 'x' | 'y';
    const axis = layout[axisKey(id)] ?? {};
    const own = marks.filter(({ trace }) => (trace[`${letter}axis`] ?? letter) === id);
    const shapes = (layout.shapes ?? []).filter(
      (shape) => (shape[`${letter}ref`] ?? letter) === id && axis.type === 'linear',
    );
    const tight = own
      .flatMap((mark) => mark.tight[letter])
      .concat(shapes.flatMap((shape) => [shape[`${letter}0`], shape[`${letter}1`]].map(Number)));
    const ends = axisRange(
      axis,
      own.flatMap((mark) => mark.padded[letter]),
      tight,
    );
    const domain = domainOf(id, layout);
    const usual = letter === 'x' ? (width - MARGIN.l - MARGIN.r) / 80 : (height - MARGIN.t - MARGIN.b) / 40;
    const count = clamp((domain[1] - domain[0]) * usual, 4, 9) + 1;
    return {
      id,
      letter,
      axis,
      ends,
      domain,
      ticks: axis.showticklabels === false ? [] : axisTicks(axis, ends, count),
    };
  });
  const room = (side: string): number[] =>
    fitted
      .filter(
        ({ letter, axis }) => letter === 'y' && (axis.side ?? 'left') === side && axis.visible !== false,
      )
      .map(({ axis, ticks }) => labelRoom(ticks) + (axis.title?.text ? TITLE_ROOM : 4));
  const { l, r, t, b } = { ...MARGIN, ...layout.margin };
  const paper: Axes['paper'] = {
    x: [Math.max(l, ...room('left')), width - spare - Math.max(r, ...room('right'))],
    y: [height - b, t],
  };
  const placed = fitted.map(({ id, letter, axis, ends, domain, ticks }): [string, PlacedAxis] => {
    const [start, end] = domain.map(
      (share) => paper[letter][0] + share * (paper[letter][1] - paper[letter][0]),
    );
    const toPixel = (linear: number): number =>
      start + ((linear - ends[0]) / (ends[1] - ends[0])) * (end - start);
    return [id, { id, axis, ticks, span: [start, end], toPixel }];
  });
  return { all: new Map(placed), paper };
}

/** The grid, line, ticks and title of an axis. `other` is the span of the axis that it stands on. */
export function drawAxis(
  { id, axis, ticks, span, toPixel }: PlacedAxis,
  other: [number, number],
  width: number,
): string {
  if (axis.visible === false) return '';
  const horizontal = id[0] === 'x';
  const far = axis.side === 'right' || axis.side === 'top';
  const edge = other[far ? 1 : 0];
  const outward = horizontal === far ? -1 : 1;
  const segment = (at: number, from: number, to: number): string =>
    horizontal ? `M${pixel(at)} ${pixel(from)}V${pixel(to)}` : `M${pixel(from)} ${pixel(at)}H${pixel(to)}`;
  const places = ticks.map(({ at }) => toPixel(at));
  const line = horizontal ? `M${span[0]} ${edge}H${span[1]}` : `M${edge} ${span[0]}V${span[1]}`;
  const grid =
    (axis.showgrid ?? (!horizontal && !axis.overlaying)) ? places.map((at) => segment(at, ...other)) : [];
  const labels = ticks.map(({ text }, i) => {
    const lines = text.split('<br>');
    const top = places[i] + 4 - (TICK_LINE * (lines.length - 1)) / 2;
    if (!horizontal)
      return lines.map((line, k) => label(line, edge + outward * (TICK + 3), top + k * TICK_LINE)).join('');
    const half = textWidth(text) / 2;
    return label(text, Math.min(places[i], width - half), edge + 4 + outward * 14);
  });
  const middle = (span[0] + span[1]) / 2;
  const titleAt = horizontal
    ? `translate(${middle} ${edge + 4 + outward * 33})`
    : `translate(${edge + 4 + outward * Math.max(labelRoom(ticks) + 14, 44)} ${middle}) rotate(-90)`;
  return [
    tag(
      'g',
      { 'shape-rendering': 'crispEdges', fill: 'none' },
      tag('path', { class: 'grid', d: grid.join('') }) +
        tag('path', {
          class: 'rule',
          d: line + places.map((at) => segment(at, edge, edge + outward * TICK)).join(''),
        }),
    ),
    tag(
      'g',
      { class: 'muted', 'text-anchor': horizontal ? 'middle' : far ? 'start' : 'end' },
      labels.join(''),
    ),
    label(axis.title?.text ?? '', 0, 0, { transform: titleAt, 'text-anchor': 'middle' }),
  ].join('');
}
