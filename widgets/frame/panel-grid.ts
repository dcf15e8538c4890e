import type { PlotlyHTMLElement, PlotRelayoutEvent } from 'plotly.js';
import type { Placed } from '../figure/arrange';
import { legendKey, legends, SWATCH, type LegendEntry } from '../figure/legend';
import { panelText } from '../figure/scene-text';
import { tag } from '../figure/svg';
import { htmlText } from '../figure/text';
import { LIGHT, type Theme } from '../figure/theme';
import type { Plotly } from './assets';
import { block, element } from './dom';
import { plotlyFigure } from './plotly-figure';

interface Slot {
  root: HTMLElement;
  heading: HTMLElement;
  plot: HTMLElement;
  /** What is drawn now, to skip the parts that a change leaves alone. */
  drawn: { heading?: string; plot?: string };
}

/** The panels, each a Plotly plot under its title and legend. */
export class PanelGrid {
  readonly root: HTMLElement = block('panels');
  private readonly slots: Slot[] = [];
  private readonly hidden = new Set<string | undefined>();
  private panels: Placed[] = [];
  private theme = LIGHT;

  constructor(
    private readonly plotly: Plotly,
    /** Hears of a zoom of the first panel's x axis, with null when it is undone. */
    private readonly zoomed: (range: number[] | null) => void,
  ) {}

  async draw(panels: Placed[], theme: Theme): Promise<void> {
    if (this.panels.length === 0) {
      for (const trace of panels.flatMap(({ data }) => data)) {
        if (trace.visible === 'legendonly') this.hidden.add(legendKey(trace));
      }
    }
    [this.panels, this.theme] = [panels, theme];
    this.keep(panels.length);
    await Promise.all(legends(panels).map((legend, i) => this.drawPanel(i, legend)));
  }

  /** Removes all but the first panels. */
  keep(count: number): void {
    for (const { root, plot } of this.slots.splice(count)) {
      this.plotly.purge(plot);
      root.remove();
    }
  }

  /** Each panel as Plotly's SVG, in the light theme and at its present zoom. */
  async images(): Promise<{ panels: Placed[]; drawings: string[] }> {
    const drawings = this.panels.map(async (panel, i) => {
      const figure = plotlyFigure(panel, LIGHT, this.hidden);
      const { layout } = this.slots[i].plot as PlotlyHTMLElement;
      for (const key of ['xaxis', 'yaxis'] as const) {
        if (layout[key]?.autorange === false)
          figure.layout![key] = { ...figure.layout![key], range: layout[key].range };
      }
      const address = await this.plotly.toImage(figure, {
        format: 'svg',
        width: panel.width,
        height: panel.height,
      });
      return decodeURIComponent(address.slice(address.indexOf(',') + 1));
    });
    return { panels: this.panels, drawings: await Promise.all(drawings) };
  }

  private legendButton({ key, name, swatch }: LegendEntry): HTMLElement {
    const button = element('button', { type: 'button', ariaPressed: String(!this.hidden.has(key)) });
    button.innerHTML = `${tag('svg', { ...SWATCH, 'aria-hidden': 'true' }, swatch)}<span>${htmlText(name)}</span>`;
    button.onclick = () => {
      if (!this.hidden.delete(key)) this.hidden.add(key);
      button.ariaPressed = String(!this.hidden.has(key));
      void this.draw(this.panels, this.theme);
    };
    return button;
  }

  private addSlot(): Slot {
    const [heading, plot] = [block('heading'), block('plot')];
    const root = this.root.appendChild(block('panel', heading, plot));
    plot.role = 'img';
    return { root, heading, plot, drawn: {} };
  }

  private async drawPanel(index: number, legend: LegendEntry[]): Promise<void> {
    const panel = this.panels[index];
    const { root, heading, plot, drawn } = (this.slots[index] ??= this.addSlot());
    const title = panel.layout.title?.text ?? '';
    const wanted = {
      heading: JSON.stringify([title, legend]),
      plot: JSON.stringify([panel, this.theme, [...this.hidden]]),
    };
    const isNew = drawn.plot === undefined;
    root.classList.toggle(
      'quadvar-half',
      this.panels.some((other) => other !== panel && other.row === panel.row),
    );
    if (wanted.heading !== drawn.heading) {
      const buttons = legend.map((entry) => this.legendButton(entry));
      heading.replaceChildren(element('strong', { innerHTML: htmlText(title) }), block('legend', ...buttons));
    }
    const changed = wanted.plot !== drawn.plot;
    Object.assign(drawn, wanted);
    if (!changed) return;
    plot.ariaLabel = panelText(panel) || 'Figure';
    const { data, layout, config } = plotlyFigure(panel, this.theme, this.hidden);
    const drawnPlot = await this.plotly.react(plot, data, layout, config);
    if (!isNew || index > 0) return;
    drawnPlot.on('plotly_doubleclick', () => this.zoomed(null));
    drawnPlot.on('plotly_relayout', (event: PlotRelayoutEvent) => {
      const range = [event['xaxis.range[0]'], event['xaxis.range[1]']].map(Number);
      if (range.every(Number.isFinite)) this.zoomed(range);
    });
  }
}
