import type { Datum, Trace } from '../figure/plotly';
import { pixel, stroke, tag } from '../figure/svg';
import { INK } from '../figure/theme';
import { NO_VALUES, type Mark } from './marks';

/** The error bars of a trace along one axis. `across` holds the linear positions on the other. */
export function errorBarMarks(
  trace: Trace,
  letter: 'x' | 'y',
  across: number[],
  linear: (value: Datum) => number,
): Mark[] {
  const bars = trace[`error_${letter}`];
  if (!bars || bars.visible === false) return [];
  const spans = trace[letter]!.map((datum, i) => {
    const value = datum === null ? NaN : Number(datum);
    const fixed = bars.type === 'constant' ? bars.value : (Math.abs(value) * (bars.value ?? 10)) / 100;
    const above = Number((bars.array ? bars.array[i] : fixed) ?? NaN);
    return [linear(value - (bars.arrayminus?.[i] ?? above)), linear(value + above)];
  });
  const own = trace.type === 'scatter' && typeof trace.marker?.color === 'string' ? trace.marker.color : INK;
  const cap = bars.width ?? 0;
  const draw: Mark['draw'] = (project) => {
    const paths = spans.map((span, i) => {
      if (Number.isNaN(span[1] + across[i])) return '';
      // On a log axis an interval that reaches zero runs off the edge.
      const ends = span.map((end) => (Number.isFinite(end) ? end : span[1] - 20));
      const points = ends.map((end) =>
        (letter === 'y' ? project(across[i], end) : project(end, across[i])).map(pixel).join(' '),
      );
      const caps = points.map((point) =>
        letter === 'y' ? `M${point}m${-cap} 0h${2 * cap}` : `M${point}m0 ${-cap}v${2 * cap}`,
      );
      return `M${points.join('L')}${cap > 0 ? caps.join('') : ''}`;
    });
    return tag('path', {
      d: paths.join(''),
      ...stroke({ color: bars.color ?? own, width: bars.thickness ?? 1.25 }),
      opacity: trace.opacity,
    });
  };
  return [{ trace, padded: { ...NO_VALUES, [letter]: spans.flat() }, tight: NO_VALUES, draw }];
}
