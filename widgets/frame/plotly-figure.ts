import type { PlotlyDataLayoutConfig } from 'plotly.js';
import { isRecord } from '../../src/core/options';
import type { Placed } from '../figure/arrange';
import { legendKey } from '../figure/legend';
import { plotlyText } from '../figure/text';
import {
  COLOR_CYCLE,
  COLOR_SCALE,
  COLORS,
  DARK,
  FONT,
  FONT_SIZE,
  INK,
  LIGHT,
  MARGIN,
  type Theme,
} from '../figure/theme';

const CLEAR = 'rgba(0,0,0,0)';
// No mode bar: the frame has its own download, and a double click undoes a zoom.
const CONFIG = { displayModeBar: false, showTips: false, typesetMath: false, doubleClick: 'reset' } as const;

function template({ ink, muted, grid, paper }: Theme): object {
  const axis = {
    automargin: true,
    showline: true,
    zeroline: false,
    linecolor: muted,
    gridcolor: grid,
    ticks: 'outside',
    ticklen: 4,
    tickcolor: muted,
    tickfont: { color: muted },
    title: { font: { size: FONT_SIZE }, standoff: 8 },
    exponentformat: 'power',
    minexponent: 4,
    separatethousands: true,
  };
  const errorBars = { width: 0, thickness: 1.25 };
  const colorbar = {
    thickness: 12,
    outlinewidth: 0,
    ypad: 0,
    tickfont: { color: muted },
    title: { side: 'right', font: { size: FONT_SIZE } },
  };
  return {
    layout: {
      font: { family: FONT, size: FONT_SIZE, color: ink },
      paper_bgcolor: CLEAR,
      plot_bgcolor: CLEAR,
      colorway: COLOR_CYCLE.filter((color) => color !== INK),
      colorscale: { sequential: COLOR_SCALE },
      xaxis: { ...axis, showgrid: false },
      yaxis: axis,
      hovermode: 'closest',
      hoverlabel: { bgcolor: paper, bordercolor: muted, font: { family: FONT, color: ink }, namelength: -1 },
      shapedefaults: { line: { color: COLORS.grey, width: 1 } },
      annotationdefaults: { showarrow: false, arrowcolor: muted, arrowwidth: 1 },
    },
    data: {
      scatter: [{ error_x: errorBars, error_y: errorBars }],
      bar: [
        {
          marker: { line: { width: 0 } },
          error_x: { ...errorBars, color: ink },
          error_y: { ...errorBars, color: ink },
        },
      ],
      histogram: [{ marker: { line: { width: 0 } } }],
      heatmap: [{ colorbar }],
    },
  };
}

/** A copy, since Plotly writes into its input, in which text is escaped and ink has the theme's colour. */
function forPlotly(value: unknown, theme: Theme, key = ''): unknown {
  if (typeof value === 'string') {
    return value === INK ? theme.ink : /template$|format$/.test(key) ? value : plotlyText(value);
  }
  if (Array.isArray(value)) return value.map((item) => forPlotly(item, theme, key));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, forPlotly(item, theme, name)]),
  );
}

const TEMPLATES = new Map([LIGHT, DARK].map((theme) => [theme, template(theme)]));

/** What Plotly draws for a panel. The frame shows the title and the legend itself. */
export function plotlyFigure(
  panel: Placed,
  theme: Theme,
  hidden: ReadonlySet<string | undefined>,
): PlotlyDataLayoutConfig {
  const data = panel.data.map((trace) => ({
    ...trace,
    visible: trace.visible !== false && !hidden.has(legendKey(trace)),
  }));
  const layout = {
    // On a touch screen a drag must scroll the page.
    dragmode: matchMedia('(pointer: coarse)').matches ? false : 'zoom',
    ...panel.layout,
    title: undefined,
    showlegend: data.some(({ type }) => type === 'pie'),
    width: panel.width,
    height: panel.height,
    margin: { ...MARGIN, ...panel.layout.margin },
  };
  const figure = forPlotly({ data, layout }, theme) as PlotlyDataLayoutConfig;
  // While this stays the same, Plotly moves the shapes and leaves the rest as it is.
  const datarevision = JSON.stringify([data, { ...layout, shapes: undefined }]);
  return {
    ...figure,
    layout: { ...figure.layout, template: TEMPLATES.get(theme), datarevision },
    config: CONFIG,
  };
}
