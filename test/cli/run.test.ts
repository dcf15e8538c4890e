import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readNotebook } from '../../src/notebook/runner/read-notebook';
import { quadvar, ROOT, scratchFolder } from '../support/cli';
import { codeCell, isRunning, notebookOf, saveNotebook, textOf } from '../support/notebook';

const folder = scratchFolder();
const at = (...parts) => join(folder, ...parts);
const run = (...args) => quadvar(['run', ...args], { cwd: folder, env: { PATH: '' } });
const notePid = (file) => `require('node:fs').writeFileSync('${file}', String(process.pid));`;
const pidIn = (file) => Number(readFileSync(at(file), 'utf8'));

test("a notebook runs with no Python, in its own folder, and takes paths from the shell's", async () => {
  mkdirSync(at('notebooks'));
  writeFileSync(at('notebooks', 'beside.txt'), 'beside');
  writeFileSync(at('given.txt'), 'given');
  saveNotebook(
    at('notebooks', 'a.ipynb'),
    codeCell("const data = 'simulated';\nconst days = 5;", ['parameters']),
    `import { readFileSync } from 'node:fs'; import { newDisplay } from 'tslab';
     const status = newDisplay(); status.text('running');`,
    "if (data !== 'simulated') console.log(readFileSync(data, 'utf8'), readFileSync('beside.txt', 'utf8'), days)",
    codeCell('throw new Error("skipped")', ['skip-execution']),
    codeCell('throw new Error("meant")', ['raises-exception']),
    "status.text('done')",
  );
  const result = await run('notebooks/a.ipynb', '--param', 'data=given.txt', '-o', 'out/a.ipynb');
  expect(result).toEqual({ status: 0, stdout: '', stderr: '' });
  const { cells, metadata } = await readNotebook(at('out', 'a.ipynb'));
  const texts = ['', 'done', 'given beside 5\n', '', expect.stringContaining('Error: meant'), ''];
  expect(cells.map((cell) => textOf(cell.outputs))).toEqual(texts);
  expect(cells.map((cell) => cell.execution_count)).toEqual([1, 2, 3, null, 4, 5]);
  expect(metadata.quadvar).toMatchObject({
    format: 1,
    node: process.versions.node,
    parameters: { data: 'given.txt', days: 5 },
  });
});

test('a failing cell is named with its line, the kernel ends, and an earlier output file stays', async () => {
  const prose = { cell_type: 'markdown', source: 'Text', metadata: {} };
  saveNotebook(at('fails.ipynb'), prose, `${notePid('fails.pid')}\nnew Array(-1);`);
  writeFileSync(at('earlier.ipynb'), 'earlier');
  const { status, stderr } = await run('fails.ipynb', '-o', 'earlier.ipynb');
  expect(stderr).toBe(
    'error: Cell 2 of fails.ipynb failed at line 2: RangeError: Invalid array length\n  2 | new Array(-1);\n',
  );
  expect([status, readFileSync(at('earlier.ipynb'), 'utf8'), isRunning(pidIn('fails.pid'))]).toEqual([
    1,
    'earlier',
    false,
  ]);
});

test('a kernel that dies gives a message, not a wait', async () => {
  saveNotebook(at('dies.ipynb'), 'process.kill(process.pid, "SIGKILL")');
  const { status, stderr } = await run('dies.ipynb');
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('Cell 1 of dies.ipynb did not finish. The kernel ended with SIGKILL'),
  ]);
});

test('a busy kernel ends when the runner is killed', async () => {
  saveNotebook(at('busy.ipynb'), `${notePid('busy.pid')} while (true);`);
  const runner = spawn(process.execPath, [join(ROOT, 'bin', 'quadvar.js'), 'run', at('busy.ipynb')]);
  await expect.poll(() => existsSync(at('busy.pid')) && pidIn('busy.pid'), { timeout: 60_000 }).toBeTruthy();
  runner.kill('SIGKILL');
  await expect.poll(() => isRunning(pidIn('busy.pid')), { timeout: 30_000 }).toBe(false);
});

test('a Python notebook, a bad address and a stray token are refused', async () => {
  writeFileSync(
    at('py.ipynb'),
    JSON.stringify({ ...notebookOf('1'), metadata: { language_info: { name: 'python' } } }),
  );
  saveNotebook(at('one.ipynb'), '1');
  expect((await run('py.ipynb')).stderr).toContain('it is in python');
  expect((await run('one.ipynb', '--server', 'no address')).stderr).toContain('must be an address');
  expect((await run('one.ipynb', '--token', 't')).stderr).toContain('--token needs --server');
});
