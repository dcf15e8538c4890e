import type { Scene } from '../../src/notebook/widgets/protocol';
import { arrange, colorBarRoom, colorBarTrace, type Placed } from '../figure/arrange';
import { compose } from '../figure/compose';
import type { Panel } from '../figure/plotly';
import { label, tag } from '../figure/svg';
import { drawAxis, placeAxes, type PlacedAxis } from './axes';
import { colorBar } from './heatmap';
import { drawAnnotation, drawShape } from './notes';
import { isDrawable, traceMarks } from './trace-marks';

/** Cuts the content off at the ends of two axes. */
function clipped(
  { span: [left, right] }: PlacedAxis,
  { span: [bottom, top] }: PlacedAxis,
  content: string,
): string {
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  return tag('svg', { ...box, viewBox: Object.values(box).join(' ') }, content);
}

function panelSvg(panel: Placed): string {
  const { data, layout, width, height } = panel;
  const marks = traceMarks(panel);
  const scaled = colorBarTrace(panel);
  const axes = placeAxes(panel, marks, colorBarRoom(panel));
  const axisOf = (id: string): PlacedAxis => axes.all.get(id) ?? axes.all.get(id[0])!;
  const frames = [...axes.all.values()].map((placed) => {
    const [own, other] = placed.id[0] === 'x' ? (['x', 'y'] as const) : (['y', 'x'] as const);
    const partner =
      data.find((trace) => (trace[`${own}axis`] ?? own) === placed.id)?.[`${other}axis`] ?? other;
    return drawAxis(placed, (axes.all.get(placed.axis.anchor ?? partner) ?? axisOf(other)).span, width);
  });
  const traces = marks.map(({ trace, draw }) => {
    const [x, y] = [axisOf(trace.xaxis ?? 'x'), axisOf(trace.yaxis ?? 'y')];
    return clipped(
      x,
      y,
      draw((across, up) => [x.toPixel(across), y.toPixel(up)]),
    );
  });
  const shapes = (below: boolean): string[] =>
    (layout.shapes ?? [])
      .filter(({ layer }) => (layer === 'below') === below)
      .map((shape) => drawShape(shape, axes));
  const absent = [...new Set(data.filter((trace) => !isDrawable(trace)).map(({ type }) => type))];
  const apology = `Only the live figure shows the ${absent.join(' and ')} plot.`;
  return [
    ...(marks.length > 0 ? frames : []),
    ...shapes(true),
    ...traces,
    ...shapes(false),
    ...(layout.annotations ?? []).map((note) => drawAnnotation(note, axes)),
    scaled ? colorBar(scaled, width - colorBarRoom(panel), axes.paper.y[1], axes.paper.y[0]) : '',
    absent.length > 0
      ? label(apology, width / 2, height / 2, { class: 'muted', 'text-anchor': 'middle' })
      : '',
  ].join('');
}

/** The static image of a scene. Plotly cannot draw without a browser, so this draws the same figures itself. */
export function sceneSvg(scene: Scene, width: number): string {
  const panels = arrange(scene.panels as Panel[], width);
  return compose(scene, panels, panels.map(panelSvg), width, true);
}
