import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { simulateDay, twoScale } from '../../src';
import { readNotebook } from '../../src/notebook/runner/read-notebook';
import { launchBrowser } from '../support/browser';
import { quadvar, scratchFolder } from '../support/cli';
import { jupyterEnvironment, useJupyterServer } from '../support/jupyter';
import { saveNotebook } from '../support/notebook';

// One visit to Debian's Jupyter Notebook. Each test goes on from the one before.
const folder = scratchFolder();
const server = useJupyterServer('notebook', folder, jupyterEnvironment(folder));
const path = saveNotebook(join(folder, 'visit.ipynb'), '');
const WAIT = { timeout: 90_000 };
const SETUP = `import { simulateDay } from 'quadvar'; import { subsamplingExplorer } from 'quadvar/notebook'; const day = simulateDay({ n: 2000, seed: 1 });`;
let browser;
let page;

const cell = (index) => page.locator('.code_cell').nth(index);
const outputOf = (index) => cell(index).locator('.output');
const kernelReady = () =>
  page.waitForFunction('window.Jupyter?.notebook?.kernel?.info_reply?.status === "ok"');

async function runCell(index, code = '') {
  await cell(index).locator('.CodeMirror').click();
  await page.keyboard.type(code);
  await page.keyboard.press('Shift+Enter');
}

/** Drags a slider to a share of its length, and checks the figure's number against the library's in Node. */
async function dragAndCompare(share) {
  const widget = cell(1).locator('quadvar-widget[data-state=ready]');
  const slider = widget.locator('input[type=range][name=slow]');
  const read = async (name) =>
    Number(await widget.locator(`[data-readout=${name}]`).getAttribute('data-value'));
  const before = await read('estimate');
  await slider.hover();
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + share * width, y + height / 2, { steps: 4 });
  await page.mouse.up();
  const day = simulateDay({ n: 2000, seed: 1 });
  const inNode = async () =>
    twoScale(day, { slow: Number(await slider.getAttribute('aria-valuetext')) }).estimate;
  await expect
    .poll(async () => Math.abs((await read('estimate')) / (await inNode()) - 1), WAIT)
    .toBeLessThan(1e-9);
  expect(await read('estimate')).not.toBe(before);
}

beforeAll(async () => {
  browser = await launchBrowser();
  page = await browser.newPage({ viewport: { width: 1200, height: 1400 } });
  page.setDefaultTimeout(WAIT.timeout);
  page.on('dialog', (dialog) => dialog.accept());
  await page.goto(`${server.url}/notebooks/visit.ipynb?token=${server.token}`);
  await kernelReady();
});
afterAll(() => browser.close());

test('a typed cell runs, and its figure follows a slider', async () => {
  expect(await page.locator('.kernel_indicator_name').innerText()).toBe('TypeScript (quadvar)');
  await runCell(0, SETUP);
  await runCell(1, 'subsamplingExplorer(day)');
  await dragAndCompare(0.8);
});

test('the stop button interrupts work after an await, and the variables stay', async () => {
  await runCell(2, 'await null; console.log("started"); while (day);');
  await outputOf(2).getByText('started').waitFor();
  await page.locator('button[data-jupyter-action="jupyter-notebook:interrupt-kernel"]').click();
  await outputOf(2).getByText('Interrupted').waitFor();
  await runCell(3, '"kept " + typeof day');
  await outputOf(3).getByText('kept object').waitFor();
});

test('after saving and reloading, the figure is still live', async () => {
  await page.keyboard.press('Control+s');
  await expect.poll(async () => (await readNotebook(path)).cells[3]?.outputs.length, WAIT).toBe(1);
  await page.reload();
  await kernelReady();
  await dragAndCompare(0.2);
});

test('a restart forgets the variables, and running the cells again draws the figure', async () => {
  await page.locator('button[data-jupyter-action="jupyter-notebook:confirm-restart-kernel"]').click();
  await page.evaluate(
    'void Jupyter.notebook.events.one("kernel_ready.Kernel", () => (window.restarted = true))',
  );
  // The button takes the focus when the dialog has faded in, and a click before that may be lost.
  await page.locator('.modal .btn-danger:focus').click();
  await page.waitForFunction('window.restarted && !document.querySelector(".modal-backdrop")');
  await runCell(1);
  await outputOf(1).getByText("Cannot find name 'day'").waitFor();
  await runCell(0);
  await runCell(1);
  await dragAndCompare(0.6);
});

test('the runner can use this older server too', async () => {
  const args = [
    'run',
    saveNotebook(join(folder, 'sum.ipynb'), '1 + 1'),
    '--server',
    server.url,
    '--token',
    server.token,
  ];
  expect(await quadvar(args)).toEqual({ status: 0, stdout: '2\n', stderr: '' });
});
