import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../../support/cli';
import { useKernel } from '../../support/notebook';

const folder = scratchFolder();
const kernel = useKernel(folder);
const SLEEP = 'await new Promise((resolve) => setTimeout(resolve, 5))';
const PROGRESS = `require(${JSON.stringify(join(ROOT, 'dist', 'core', 'progress.js'))})`;
const ENDLESS_TASK = `mapWithProgress('Counting', Array(1e5).fill(0), () => pause(20))`;

beforeAll(() =>
  kernel.run(`const kept = 'kept', spin = new Function('for (;;);'), { mapWithProgress } = ${PROGRESS};
    const pause = (ms: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);`),
);

test.each([
  ['a loop', '', 'while (true);'],
  ['a loop after an await', SLEEP, 'while (true);'],
  ['a wait that never ends', '', 'await new Promise(() => {})'],
  ['a loop that swallows errors', '', `while (true) try { ${SLEEP} } catch {}`],
  ["a library's loop", '', 'spin()'],
  ["a library's loop after an await", SLEEP, 'spin()'],
  ["a library's loop in a timer", '', 'await new Promise(() => setTimeout(() => spin()))'],
  [
    'a loop that starts as the cell ends',
    '',
    'try { await new Promise(() => {}) } finally { setTimeout(() => spin()) }',
  ],
])('an interrupt stops %s, names the line and keeps the variables', async (name, before, work) => {
  const cell = `const before = ${JSON.stringify(name)}; ${before}; console.log('started');\n${work}\nconst kept = 0`;
  const { reply } = await kernel.interrupt(cell);
  expect(reply.ename).toBe('Interrupted');
  expect(reply.traceback.at(-1)).toContain('line 2');
  expect(await kernel.text('`${kept.trim()} ${before}`')).toBe(`kept ${name}`);
});

test('an interrupted function does not go on in the background, and its finally block runs', async () => {
  await kernel.run(`let turns = 0, ended = false;
    async function poll() { try { for (;;) { turns++; ${SLEEP} } } finally { ended = true } }`);
  await kernel.interrupt('console.log("started"); await poll()');
  expect(await kernel.text(`const seen = turns; ${SLEEP}; ${SLEEP}; [ended, turns - seen]`)).toBe(
    '[ true, 0 ]',
  );
});

test('an interrupt stops a value that is slow to display', async () => {
  const { reply } = await kernel.interrupt(
    "({ [Symbol.for('Jupyter.display')]: () => spin(console.log('started')) })",
  );
  expect([reply.ename, await kernel.text('kept')]).toEqual(['Interrupted', 'kept']);
});

test('an import that was interrupted loads afresh', async () => {
  const source =
    'if (!globalThis.tried) { globalThis.tried = true; console.log("started"); for (;;); } exports.ready = true;';
  writeFileSync(join(folder, 'slow.cjs'), source);
  await kernel.interrupt('require("./slow.cjs")');
  expect(await kernel.text('require("./slow.cjs").ready')).toBe('true');
});

const interruptAtBar = (code) =>
  kernel.run(code, ({ header }) => header.msg_type === 'display_data' && kernel.control('interrupt_request'));

test('long work shows a bar while it computes, stops at an interrupt, and leaves no bar behind', async () => {
  const { messages, outputs } = await interruptAtBar(`${SLEEP}; ${ENDLESS_TASK}`);
  const bar = messages.find(({ header }) => header.msg_type === 'display_data');
  expect(bar.content.data['text/html']).toMatch(/<progress value="\d+" max="100000">.*Counting/);
  expect(outputs).toMatchObject([{ ename: 'Interrupted' }]);
});

test('bars still show after a task was ended by force, and spare the other outputs', async () => {
  await kernel.interrupt(`console.log('started'); mapWithProgress('Stuck', [0], spin)`);
  const { messages, outputs } = await kernel.run(
    `console.log('first'); void mapWithProgress('Counting', [0, 0], () => pause(520))`,
  );
  expect(messages.map(({ header }) => header.msg_type)).toContain('display_data');
  expect(outputs).toEqual([{ output_type: 'stream', name: 'stdout', text: 'first\n' }]);
});
