import type { Annotation, Datum, Shape } from '../figure/plotly';
import { label, stroke, tag } from '../figure/svg';
import { COLORS } from '../figure/theme';
import type { Axes } from './axes';
import { linearizer } from './scale';

/** The pixel of a value that refers to an axis, to an axis's domain or to the paper. */
function locate(
  { all, paper }: Axes,
  letter: 'x' | 'y',
  reference: string = letter,
  value: Datum,
  isLinear = false,
): number {
  const [id, domain] = reference.split(' ');
  const placed = all.get(id);
  if (placed && !domain) {
    return placed.toPixel(
      isLinear && placed.axis.type === 'log' ? Number(value) : linearizer(placed.axis)(value),
    );
  }
  const [start, end] = placed?.span ?? paper[letter];
  return start + Number(value) * (end - start);
}

export function drawShape(shape: Shape, axes: Axes): string {
  const [x0, x1] = [shape.x0, shape.x1].map((value) => locate(axes, 'x', shape.xref, value));
  const [y0, y1] = [shape.y0, shape.y1].map((value) => locate(axes, 'y', shape.yref, value));
  if (!Number.isFinite(x0 + x1 + y0 + y1)) return '';
  const look = {
    ...stroke({ color: COLORS.grey, ...shape.line }),
    fill: shape.fillcolor ?? 'none',
    opacity: shape.opacity,
  };
  const [width, height] = [Math.abs(x1 - x0), Math.abs(y1 - y0)];
  if (shape.type === 'line') return tag('line', { x1: x0, y1: y0, x2: x1, y2: y1, ...look });
  if (shape.type === 'circle')
    return tag('ellipse', { cx: (x0 + x1) / 2, cy: (y0 + y1) / 2, rx: width / 2, ry: height / 2, ...look });
  return tag('rect', { x: Math.min(x0, x1), y: Math.min(y0, y1), width, height, ...look });
}

export function drawAnnotation(note: Annotation, axes: Axes): string {
  // Plotly places an annotation on a log axis by its logarithm, unlike a shape.
  const tipX = locate(axes, 'x', note.xref, note.x, true) + (note.xshift ?? 0);
  const tipY = locate(axes, 'y', note.yref, note.y, true) - (note.yshift ?? 0);
  if (!Number.isFinite(tipX + tipY)) return '';
  const [x, y] = note.showarrow ? [tipX + (note.ax ?? -10), tipY + (note.ay ?? -30)] : [tipX, tipY];
  const third = (reference: string | undefined, value: Datum, names: string[]): string =>
    reference === 'paper' && !note.showarrow
      ? names[Math.max(0, Math.min(2, Math.floor(3 * Number(value))))]
      : '';
  const xanchor = note.xanchor ?? third(note.xref, note.x, ['left', 'center', 'right']);
  const yanchor = note.yanchor ?? third(note.yref, note.y, ['bottom', 'middle', 'top']);
  const lines = String(note.text).split('<br>');
  const above = (yanchor === 'top' ? 0 : yanchor === 'bottom' ? 1 : 0.5) * (15 * lines.length + 4);
  const look = {
    'text-anchor': xanchor === 'left' ? 'start' : xanchor === 'right' ? 'end' : 'middle',
    fill: note.font?.color,
    'font-size': note.font?.size,
  };
  const arrow = note.showarrow
    ? tag('line', { x1: tipX, y1: tipY, x2: x, y2: y + (y < tipY ? 9 : -9), class: 'rule' })
    : '';
  return arrow + lines.map((line, i) => label(line, x, y - above + 14 + 15 * i, look)).join('');
}
