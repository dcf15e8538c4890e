import { escapeHtml } from '../../src/core/escape';
import type { Line } from './plotly';
import { svgText } from './text';

type Attributes = Record<string, string | number | undefined>;

/** A tenth of a pixel is finer than any screen shows. */
export const pixel = (value: number): number => Math.round(10 * value) / 10;

/** An SVG element as text. `content` is markup. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(
      ([key, value]) =>
        ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeHtml(String(value))}"`,
    );
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

export const label = (text: string, x: number, y: number, attributes: Attributes = {}): string =>
  tag('text', { x, y, ...attributes }, svgText(text));

// Plotly's patterns, in units of the line's width.
const DASHES: Record<string, number[]> = {
  dot: [1, 1],
  dash: [3, 3],
  longdash: [5, 5],
  dashdot: [3, 1, 1, 1],
};

export function stroke({ color, width = 1, dash = '' }: Line): Attributes {
  const pattern = Object.hasOwn(DASHES, dash) ? DASHES[dash] : undefined;
  return {
    fill: 'none',
    stroke: color,
    'stroke-width': width,
    'stroke-dasharray': pattern?.map((length) => length * Math.max(3, width)).join(' '),
  };
}

// Each outline starts from the centre, for a radius of r.
const OUTLINES: Record<string, (r: number) => (string | number)[]> = {
  circle: (r) => ['m', -r, 0, 'a', r, r, 0, 1, 0, 2 * r, 0, 'a', r, r, 0, 1, 0, -2 * r, 0, 'z'],
  square: (r) => ['m', -r, -r, 'h', 2 * r, 'v', 2 * r, 'h', -2 * r, 'z'],
  diamond: (r) => ['m', 0, -1.3 * r, 'l', 1.3 * r, 1.3 * r, -1.3 * r, 1.3 * r, -1.3 * r, -1.3 * r, 'z'],
  'triangle-up': (r) => ['m', 0, -r, 'l', 1.15 * r, 1.5 * r, 'h', -2.3 * r, 'z'],
  'triangle-down': (r) => ['m', 0, r, 'l', 1.15 * r, -1.5 * r, 'h', -2.3 * r, 'z'],
  cross: (r) => ['m', -r, 0, 'h', 2 * r, 'm', -r, -r, 'v', 2 * r],
  x: (r) => ['m', -0.85 * r, -0.85 * r, 'l', 1.7 * r, 1.7 * r, 'm', 0, -1.7 * r, 'l', -1.7 * r, 1.7 * r],
};

/** Markers of one look, as one path. */
export function markers(
  points: number[][],
  symbol: string,
  size: number,
  color: string,
  opacity?: number,
): string {
  const name = symbol.replace(/-(open|thin|dot)/g, '');
  const outline = (Object.hasOwn(OUTLINES, name) ? OUTLINES[name] : OUTLINES.circle)(size / 2);
  const dot = symbol === 'circle';
  const shape = dot ? 'h0' : outline.map((part) => (typeof part === 'number' ? pixel(part) : part)).join(' ');
  const d = [...new Set(points.map(([x, y]) => `M${pixel(x)} ${pixel(y)}${shape}`))].join('');
  if (dot) return tag('path', { d, ...stroke({ color, width: size }), 'stroke-linecap': 'round', opacity });
  if (name === 'x' || name === 'cross')
    return tag('path', { d, ...stroke({ color, width: size / 3 }), opacity });
  return tag('path', {
    d,
    ...(symbol.includes('open') ? stroke({ color, width: 1 }) : { fill: color }),
    opacity,
  });
}
