import type { Panel, Trace } from './plotly';
import { markers, stroke, tag } from './svg';
import { COLORS } from './theme';

export const SWATCH = { width: 22, height: 12 };

export interface LegendEntry {
  /** Hides and shows the traces that have this key. */
  key: string;
  name: string;
  /** SVG content, of the size `SWATCH`. */
  swatch: string;
}

export const legendKey = (trace: Trace): string | undefined => trace.legendgroup ?? trace.name;

// Plotly's default rank.
const rank = (trace: Trace): number => trace.legendrank ?? 1000;

function swatchOf({ type, mode = '', line, marker = {}, fill, fillcolor, opacity }: Trace): string {
  const { width, height } = SWATCH;
  const color = typeof marker.color === 'string' ? marker.color : COLORS.grey;
  if (type !== 'scatter')
    return tag('rect', { x: 5, width: 12, height, fill: color, opacity: opacity ?? marker.opacity });
  const symbol = typeof marker.symbol === 'string' ? marker.symbol : 'circle';
  return [
    fill && fill !== 'none' ? tag('rect', { width, height, fill: fillcolor }) : '',
    mode.includes('lines') ? tag('path', { d: `M0 ${height / 2}h${width}`, ...stroke(line ?? {}) }) : '',
    mode.includes('markers') ? markers([[width / 2, height / 2]], symbol, 7, color) : '',
  ].join('');
}

/** The legend of each panel. A name that an earlier panel has explained is not repeated. */
export function legends(panels: Panel[]): LegendEntry[][] {
  const seen = new Set<string>();
  return panels.map(({ data, layout }) => {
    const entries: LegendEntry[] = [];
    for (const trace of layout.showlegend === false ? [] : data.toSorted((a, b) => rank(a) - rank(b))) {
      if (!trace.name || !trace.marker || trace.showlegend === false || trace.visible === false) continue;
      const name = String(trace.name);
      if (seen.has(name)) continue;
      seen.add(name);
      const group = data.filter((other) => legendKey(other) === legendKey(trace));
      entries.push({
        key: legendKey(trace)!,
        name,
        swatch: (trace.legendgroup ? group : [trace]).map(swatchOf).join(''),
      });
    }
    return entries;
  });
}
