// node test/bench/slider.mjs: times each slider, from its input event to the next frame after the redraw,
// on a simulated day of 25,000 ticks. The target is 100 ms.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { simulateDay, table, ticksFromArrays, toText } from 'quadvar';
import * as widgets from 'quadvar/notebook';
import { median } from '../../dist/math/statistics.js';
import { enterCell } from '../../dist/notebook/widgets/carriers.js';

const TICKS = 25_000;
const MOVES = 9;
const SLIDERS = {
  tickViewer: ['from'],
  signaturePlot: ['step', 'offsets'],
  kernelExplorer: ['bandwidth', 'subsamples'],
  bootstrapExplorer: ['c1', 'c2'],
  subsamplingExplorer: ['short', 'long', 'slow'],
  volatilityPlot: ['level'],
};

/** The tests' helpers are TypeScript, which Node 20 cannot load by itself. */
function browserSupport() {
  const source = readFileSync(new URL('../support/browser.ts', import.meta.url), 'utf8');
  const module = {};
  new Function('module', 'require', transformSync(source, { loader: 'ts', format: 'cjs' }).code)(
    module,
    createRequire(import.meta.url),
  );
  return module.exports;
}

function simulatedTicks() {
  const { logPrices } = simulateDay({ n: TICKS - 1, steps: TICKS - 1 });
  const times = logPrices.map((_, i) => 34_200 + (23_400 * i) / TICKS);
  const ticks = ticksFromArrays(
    { times, prices: logPrices.map(Math.exp) },
    { symbol: 'SIM', date: '2024-03-04', calendar: 'nyse' },
  );
  return ticks.with({ origin: 'simulated' });
}

/** Runs in the page. Each move goes to a stop that the widget has not seen, while there is one. */
async function timeMoves([name, moves]) {
  const widget = document.querySelector('quadvar-widget');
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const drawn = () =>
    new Promise((resolve, reject) => {
      const observer = new MutationObserver(() => {
        if (widget.dataset.state === 'busy') return;
        observer.disconnect();
        (widget.dataset.state === 'ready' ? resolve : reject)(
          widget.querySelector('.quadvar-warnings').textContent,
        );
      });
      observer.observe(widget, { attributeFilter: ['data-state'] });
    });
  const input = widget.querySelector(`input[name=${name}]`);
  const stops = Number(input.max) + 1;
  const start = input.valueAsNumber;
  const times = [];
  for (let move = 1; move <= Math.min(moves, stops - 1); move++) {
    await frame();
    const began = performance.now();
    const done = drawn();
    input.value = String((start + move) % stops);
    input.dispatchEvent(new Event('input'));
    await done;
    await frame();
    times.push(performance.now() - began);
  }
  const reset = drawn();
  widget.querySelector('.quadvar-actions button').click();
  await reset;
  return times;
}

/** One row for each slider: `{ widget, slider, ms, slowest }`, with the median in `ms`. */
export async function sliderTimes() {
  const folder = mkdtempSync(join(tmpdir(), 'quadvar-bench-'));
  const { launchBrowser, openOffline } = browserSupport();
  const browser = await launchBrowser();
  const ticks = simulatedTicks();
  const rows = [];
  try {
    for (const [widget, sliders] of Object.entries(SLIDERS)) {
      enterCell('bench');
      const bundle = widgets[widget](ticks, { cleaning: false })[Symbol.for('Jupyter.display')]();
      writeFileSync(join(folder, 'page.html'), `<!doctype html><meta charset="utf-8">${bundle['text/html']}`);
      const { page } = await openOffline(browser, join(folder, 'page.html'));
      await page.waitForSelector('[data-state=ready]');
      for (const slider of sliders) {
        const times = await page.evaluate(timeMoves, [slider, MOVES]);
        rows.push({ widget, slider, ms: median(times), slowest: Math.max(...times) });
      }
      await page.close();
    }
    return rows;
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const caption = 'Milliseconds from a move of a slider to the redrawn figure';
  console.log(toText(table(await sliderTimes(), { caption, simulated: true, decimals: 0 })));
}
