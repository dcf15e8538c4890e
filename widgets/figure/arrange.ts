import { formatNumber } from '../../src/core/format';
import { axisKey, axisValues, type Axis, type Datum, type Panel, type Trace } from './plotly';
import { textWidth, wrapText } from './text';
import { MARGIN, TICK_LINE } from './theme';

const COLUMN_GAP = 16;
const COLOR_BAR_WIDTH = 76;
const NARROWEST_PAIR = 580;
const LABELS_SHARE = 0.42;

/** A panel at its size on the page. */
export interface Placed extends Panel {
  row: number;
  left: number;
  width: number;
  height: number;
}

/** A number as Plotly writes it on an axis. */
export function powerText(value: number): string {
  const [mantissa, exponent] = value.toExponential(6).split('e').map(Number);
  const text = `${mantissa === 1 ? '' : `${mantissa}×`}10<sup>${exponent}</sup>`;
  return text.replace(/-/g, '−');
}

function logTicks(axis: Axis, values: Datum[], room: number): Axis {
  const logs = values.filter((value) => Number(value) > 0).map((value) => Math.log10(Number(value)));
  const [low, high] =
    (axis.range as number[]) ??
    [Math.min, Math.max].map((pick) => logs.reduce((a, b) => pick(a, b), logs[0]));
  if (!(high - low >= 0.7)) return { minorloglabels: 'complete' };
  const multiples = 3 * (high - low) <= room ? [1, 2, 5] : 2 * (high - low) <= room ? [1, 3] : [1];
  const stride = Math.ceil((high - low) / room);
  const tickvals: number[] = [];
  for (let power = stride * Math.floor(low / stride); power <= high + 1; power += stride) {
    tickvals.push(...multiples.map((multiple) => Number(`${multiple}e${power}`)));
  }
  const plain = low >= -3.3 && high < 5.3;
  return {
    tickvals,
    ticktext: tickvals.map((value) =>
      !plain ? powerText(value) : value < 1 ? String(value) : formatNumber(value),
    ),
  };
}

export const colorBarTrace = ({ data }: Panel): Trace | undefined =>
  data.find((trace) => trace.type === 'heatmap' && trace.showscale !== false);

export const colorBarRoom = (panel: Panel): number => (colorBarTrace(panel) ? COLOR_BAR_WIDTH : 0);

/** Keeps every k-th label, with k the least at which they do not touch. */
function fittingTicks(values: Datum[], texts: string[], length: number, horizontal: boolean): Axis {
  const size = horizontal ? texts.reduce((most, text) => Math.max(most, textWidth(text)), 0) + 12 : 15;
  const stride = Math.ceil((size * values.length) / length);
  // Labels keep half a stride from both ends, where they would be cut off.
  const inset = (stride - 1) >> 1;
  const kept = (_: unknown, i: number): boolean => i % stride === inset && i + inset < values.length;
  return { tickvals: values.filter(kept), ticktext: texts.filter(kept), tickangle: 0 };
}

function withTicks(panel: Panel, width: number, height: number): Panel {
  const layout = { ...panel.layout };
  for (const [id, values] of axisValues(panel.data)) {
    const axis = layout[axisKey(id)] ?? {};
    const horizontal = id[0] === 'x';
    const [start, end] = axis.domain ?? [0, 1];
    const length =
      (end - start) *
      (horizontal ? width - MARGIN.l - MARGIN.r - colorBarRoom(panel) : height - MARGIN.t - MARGIN.b);
    const labelled = axis.tickvals ?? axis.categoryarray;
    if (labelled) {
      const texts = axis.ticktext ?? labelled.map(String);
      layout[axisKey(id)] = { ...axis, ...fittingTicks(labelled, texts, length, horizontal) };
    } else if (axis.type === 'log') {
      layout[axisKey(id)] = {
        ...axis,
        ...logTicks(axis, values, length / (horizontal ? 48 : 28)),
        tickangle: 0,
      };
    }
  }
  return { ...panel, layout };
}

/** Breaks the labels of the rows where they would crowd out the plot, and makes the rows tall enough. */
function withWrappedRows(panel: Panel, width: number, height: number): [Panel, number] {
  const { yaxis } = panel.layout;
  const wrapped = yaxis?.ticktext?.map((text) => wrapText(String(text), LABELS_SHARE * width)) ?? [];
  const lines = Math.max(1, ...wrapped.map((each) => each.length));
  if (lines === 1) return [panel, height];
  const layout = { ...panel.layout, yaxis: { ...yaxis, ticktext: wrapped.map((each) => each.join('<br>')) } };
  const needed = MARGIN.t + MARGIN.b + Math.ceil((lines * TICK_LINE + 6) * wrapped.length);
  return [{ ...panel, layout }, Math.max(height, needed)];
}

/** Puts panels two to a row where there is room, and gives each the ticks that fit it. */
export function arrange(panels: Panel[], total: number): Placed[] {
  const half = Math.floor((total - COLUMN_GAP) / 2);
  const pairs = (i: number): boolean => total >= NARROWEST_PAIR && i < panels.length && !panels[i].wide;
  let row = -1;
  let second = false;
  return panels.map((panel, i) => {
    const paired = second || (pairs(i) && pairs(i + 1));
    const left = second ? total - half : 0;
    if (!second) row++;
    second = paired && !second;
    const width = paired ? half : total;
    const usual = panels.length === 1 && total >= NARROWEST_PAIR ? 340 : 260;
    const [wrapped, height] = withWrappedRows(panel, width, panel.layout.height ?? usual);
    return { ...withTicks(wrapped, width, height), row, left, width, height };
  });
}
