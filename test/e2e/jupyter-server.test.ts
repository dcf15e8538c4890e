import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { quadvar, ROOT, scratchFolder } from '../support/cli';
import { jupyterEnvironment, useJupyterServer } from '../support/jupyter';
import { saveNotebook } from '../support/notebook';

const folder = scratchFolder();
const server = useJupyterServer('jupyter_server', folder, jupyterEnvironment(folder));
const runOnServer = (path, token = server.token) =>
  quadvar(['run', path, '--server', server.url, '--token', token]);

afterEach(async () => {
  const kernels = await fetch(`${server.url}/api/kernels?token=${server.token}`);
  expect(await kernels.json(), 'kernels left on the server').toEqual([]);
});

test("a notebook runs on the server, in the notebook's folder", async () => {
  mkdirSync(join(folder, 'study'));
  writeFileSync(join(folder, 'study', 'helper.ts'), 'export const word = "beside";');
  const path = saveNotebook(
    join(folder, 'study', 'a.ipynb'),
    'import { word } from "./helper"; word',
    '"JPY_PARENT_PID" in process.env',
  );
  expect(await runOnServer(path)).toEqual({ status: 0, stdout: 'beside\ntrue\n', stderr: '' });
});

test('a failing cell is named, with the token taken from the address', async () => {
  const path = saveNotebook(join(folder, 'fails.ipynb'), '\nthrow new TypeError("no")');
  const { stderr } = await quadvar(['run', path, '--server', `${server.url}/lab?token=${server.token}`]);
  expect(stderr).toMatch(/^error: Cell 1 of .* failed at line 2: TypeError: no/);
});

test('a wrong token is explained', async () => {
  const { status, stderr } = await runOnServer(saveNotebook(join(folder, 'one.ipynb'), '1'), 'wrong');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: .*refused the token.*\n$/)]);
});

test('a kernel that dies on the server gives a message, not a wait', async () => {
  const { stderr } = await runOnServer(saveNotebook(join(folder, 'dies.ipynb'), 'process.exit(1)'));
  expect(stderr).toMatch(/^error: Cell 1 of .* did not finish.*\n$/);
});

test('Ctrl-C ends the runner and its busy kernel', async () => {
  const path = saveNotebook(
    join(folder, 'busy.ipynb'),
    'require("node:fs").writeFileSync("started", ""); while (true);',
  );
  const env = { ...process.env, JUPYTER_TOKEN: server.token };
  const runner = spawn(
    process.execPath,
    [join(ROOT, 'bin', 'quadvar.js'), 'run', path, '--server', server.url],
    { env },
  );
  await expect.poll(() => existsSync(join(folder, 'started')), { timeout: 90_000 }).toBe(true);
  runner.kill('SIGINT');
  expect(await once(runner, 'exit')).toEqual([null, 'SIGINT']);
});
