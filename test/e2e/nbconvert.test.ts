import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readNotebook } from '../../src/notebook/runner/read-notebook';
import { quadvar, ROOT, run, scratchFolder } from '../support/cli';
import { jupyterEnvironment, PYTHON } from '../support/jupyter';
import { codeCell, saveNotebook, textOf } from '../support/notebook';

const folder = scratchFolder();
const env = jupyterEnvironment(folder);

const nbconvert = (name, ...flags) =>
  run(PYTHON, ['-m', 'nbconvert', '--execute', '--to=notebook', '--inplace', ...flags, name], {
    cwd: folder,
    env,
  });

async function outputsOf(name) {
  return (await readNotebook(join(folder, name))).cells.map((cell) => cell.outputs);
}

test('nbconvert runs a notebook: tables display, 5,000 lines arrive and no progress bar stays', async () => {
  saveNotebook(
    join(folder, 'good.ipynb'),
    "import { table } from 'quadvar';\ntable([{ symbol: 'IBM', beta: 0.71 }])",
    'for (let i = 0; i < 5000; i++) console.log(i)',
    `const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
     void require(${JSON.stringify(join(ROOT, 'dist/core/progress'))}).mapWithProgress('Waiting', [0, 0], pause)`,
  );
  expect(await nbconvert('good.ipynb')).toMatchObject({ status: 0 });
  const [result, lines, bar] = await outputsOf('good.ipynb');
  expect(result[0].data['text/html']).toMatch(/<table.*IBM/);
  expect(textOf(lines)).toBe(Array.from({ length: 5000 }, (_, i) => `${i}\n`).join(''));
  expect(bar).toEqual([]);
});

test('a failing cell stops nbconvert with a named error and its line', async () => {
  saveNotebook(
    join(folder, 'bad.ipynb'),
    "import { realizedVariance } from 'quadvar';\n\nrealizedVariance({ prices: [1, -1] })",
  );
  const { status, stderr } = await nbconvert('bad.ipynb');
  expect(status).toBe(1);
  expect(stderr).toMatch(/QuadvarError: .*\n +at In\[1\], line 3: realizedVariance/);
});

test("the runner's files pass Jupyter's own schema", async () => {
  const cells = [
    'console.log(1); 2',
    "require('tslab').newDisplay().html('x')",
    codeCell('throw 1', ['raises-exception']),
  ];
  await quadvar([
    'run',
    saveNotebook(join(folder, 'ours.ipynb'), ...cells),
    '-o',
    join(folder, 'ours.ipynb'),
  ]);
  const check = 'import json, nbformat; nbformat.validate(json.load(open("ours.ipynb")))';
  expect(await run(PYTHON, ['-W', 'error', '-c', check], { cwd: folder })).toMatchObject({ status: 0 });
  expect((await outputsOf('ours.ipynb')).map((outputs) => outputs.length)).toEqual([2, 1, 1]);
});

test('show and markdown work on the stock tslab kernel', async () => {
  const home = join(env.JUPYTER_DATA_DIR, 'kernels', 'tslab');
  const argv = [
    process.execPath,
    require.resolve('tslab/bin/tslab'),
    'kernel',
    '--config-path',
    '{connection_file}',
  ];
  mkdirSync(home);
  writeFileSync(
    join(home, 'kernel.json'),
    JSON.stringify({ argv, display_name: 'tslab', language: 'typescript' }),
  );
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules', 'quadvar'));
  saveNotebook(
    join(folder, 'stock.ipynb'),
    "import { markdown, plot, show } from 'quadvar/notebook';\nshow([{ beta: 0.71 }]); show(markdown`$x = ${1}$`); show(plot({ data: [{ y: [1, 2] }] }))",
  );
  expect(await nbconvert('stock.ipynb', '--ExecutePreprocessor.kernel_name=tslab')).toMatchObject({
    status: 0,
  });
  expect((await outputsOf('stock.ipynb'))[0].map(({ data }) => data)).toMatchObject([
    { 'text/html': expect.stringContaining('<table'), 'text/plain': expect.stringContaining('0.71') },
    { 'text/markdown': '$x = 1$' },
    { 'text/html': expect.stringContaining('quadvar-widget') },
  ]);
});
