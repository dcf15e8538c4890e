import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../support/cli';
import { useKernel } from '../../support/notebook';

const folder = scratchFolder();
const kernel = useKernel(folder);
const typesOf = (messages) => messages.map(({ header }) => header.msg_type);

describe('the protocol', () => {
  test('a cell publishes its input and its last value', async () => {
    const { messages, reply, outputs } = await kernel.run('6 * 7');
    expect(typesOf(messages)).toEqual(['status', 'execute_input', 'execute_result', 'status']);
    expect(outputs).toMatchObject([{ execution_count: reply.execution_count, data: { 'text/plain': '42' } }]);
  });

  test('5,000 lines all arrive, in fewer messages than Jupyter would drop', async () => {
    const { text, messages } = await kernel.run('for (let i = 0; i < 5000; i++) console.log(i)');
    expect(text).toBe(Array.from({ length: 5000 }, (_, i) => `${i}\n`).join(''));
    expect(messages.length).toBeLessThan(1000);
  });

  test('printed text and displays keep their order, however many', async () => {
    const { outputs } = await kernel.run(`import { display } from 'tslab';
      for (let i = 0; i < 600; i++) { console.log(i); display.text('d' + i); }`);
    expect(outputs.map((each) => each.text ?? each.data['text/plain'])).toEqual(
      Array.from({ length: 600 }, (_, i) => [`${i}\n`, `d${i}`]).flat(),
    );
  });

  test('a question about comms gets its own reply, and an unknown comm is closed', async () => {
    const connection = kernel.connection();
    const reply = await connection.requestCommInfo({});
    expect([reply.header.msg_type, reply.content]).toEqual(['comm_info_reply', { status: 'ok', comms: {} }]);
    const content = { comm_id: 'c1', target_name: 'jupyter.widget', data: {} };
    const open = { ...reply, header: { ...reply.header, msg_id: 'open', msg_type: 'comm_open' }, content };
    const future = connection.sendShellMessage(open, false);
    const answers = [];
    future.onIOPub = (message) => void answers.push(message);
    await future.done;
    expect(answers[1]).toMatchObject({ header: { msg_type: 'comm_close' }, content: { comm_id: 'c1' } });
  });

  test('a failure cancels the cells queued behind it, and the next cell runs at once', async () => {
    const [, queued] = await Promise.all([kernel.run('throw new Error("x")'), kernel.run('1')]);
    expect(queued.reply.status).toBe('aborted');
    expect(await kernel.text('2')).toBe('2');
  });
});

describe('variables', () => {
  test('shorthand properties read and assign names from earlier cells', async () => {
    await kernel.run('let n = 3; const m = 4');
    expect(await kernel.text('const pair = { n, m }; ({ n } = { n: 9 }); [pair, n]')).toBe(
      '[ { n: 3, m: 4 }, 9 ]',
    );
    expect(await kernel.text('{ n, m }')).toBe('{ n: 9, m: 4 }');
    expect(await kernel.text('((n: string) => ({ n }))("own")')).toBe("{ n: 'own' }");
  });

  test('a function sees the value that a later cell gives its variable', async () => {
    await kernel.run('let scale = 1; function scaled(x: number) { return scale * x; }');
    expect(await kernel.text('scale = 10; scaled(2)')).toBe('20');
  });

  test('every kind of declaration carries over, and may be declared again', async () => {
    const cell = `import * as os from 'node:os'; import path, { sep as slash, ParsedPath } from 'node:path';
      class Box { constructor(readonly size = 2) {} }; enum Side { Buy, Sell }; interface Row { x: number }
      const { a, b: [c] } = { a: 1, b: [2] }; export var k = 3;`;
    await kernel.run(cell);
    await kernel.run(cell);
    const use = `const row: Row = { x: new Box().size }; const parsed: ParsedPath = path.parse('a.b');
      [row.x, Side.Sell, a, c, k, parsed.ext, slash === path.sep, typeof os.EOL].join()`;
    expect(await kernel.text(use)).toBe('2,1,1,2,3,.b,true,string');
  });

  test("a variable may take a global's name without harming the kernel", async () => {
    await kernel.run('const performance = 5');
    expect(await kernel.text('console.log(performance)')).toBe('5\n');
  });

  test('a top-level for await runs alone in a cell', async () => {
    expect(await kernel.text('for await (const x of [1, 2]) console.log(x)')).toBe('1\n2\n');
  });

  test('a failed cell keeps what it finished, and leaves the rest as it was', async () => {
    await kernel.run('const late = "old"');
    await kernel.run('const early = 1; JSON.parse("{"); const late = 2, unreached = 3');
    expect(await kernel.text('early + late.toUpperCase()')).toBe('1OLD');
    expect(await kernel.text('unreached')).toContain("Cannot find name 'unreached'");
  });
});

describe('errors', () => {
  test('an error has its name and the lines as typed, in this cell and earlier ones', async () => {
    const first = await kernel.run(
      'interface A {\n  a: 1;\n}\nfunction fail() {\n  throw new RangeError("far");\n}',
    );
    const { reply, outputs } = await kernel.run('type B = 1;\n\nawait null;\nfail();');
    const traceback = [
      'RangeError: far',
      `    at In[${first.reply.execution_count}], line 5: throw new RangeError("far");`,
      `    at In[${reply.execution_count}], line 4: fail();`,
    ];
    expect(outputs).toEqual([{ output_type: 'error', ename: 'RangeError', evalue: 'far', traceback }]);
    expect(reply).toMatchObject({ status: 'error', ename: 'RangeError' });
  });

  test('a thrown value that is no error still gets a line', async () => {
    expect(await kernel.text('1;\nthrow "text"')).toMatch(/^Error: 'text'\n.*line 2/);
  });

  test('a type error stops the cell before any of it runs', async () => {
    const { outputs } = await kernel.run('console.log("ran");\nconst count: number = "one"');
    expect(outputs).toMatchObject([
      { ename: 'CompileError', traceback: [expect.any(String), expect.stringContaining('line 2')] },
    ]);
  });

  test('an error in a timer is shown, and the kernel lives', async () => {
    const code =
      'setTimeout(() => { throw new Error("later") }); await new Promise((r) => setTimeout(r, 20)); 1';
    expect(await kernel.text(code)).toMatch(/^Uncaught Error: later[^]*1$/);
  });
});

describe('imports', () => {
  test('a package can be imported once it is installed, after a failed attempt', async () => {
    const cell = 'import { answer } from "late-package"; answer';
    expect(await kernel.text(cell)).toContain("Cannot find module 'late-package'");
    const home = join(folder, 'node_modules', 'late-package');
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, 'index.js'), 'exports.answer = 42;');
    writeFileSync(join(home, 'index.d.ts'), 'export const answer: number;');
    expect(await kernel.text(cell)).toBe('42');
  });

  test('a TypeScript file beside the notebook can be imported, and can import the library', async () => {
    writeFileSync(
      join(folder, 'helper.ts'),
      'import { Ticks } from "quadvar"; export const label: string = Ticks.name;',
    );
    expect(await kernel.text('import { label } from "./helper"; label')).toBe('Ticks');
  });

  test('an edit to that file takes effect when it is imported again', async () => {
    writeFileSync(join(folder, 'helper.ts'), 'export const label: string = "edited";');
    await expect
      .poll(() => kernel.text('import { label } from "./helper"; label'), { timeout: 20_000 })
      .toBe('edited');
  });

  test("tslab's module cells work", async () => {
    await kernel.run('/** @module shared */\nexport const five = 5;');
    expect(await kernel.text('import { five } from "./shared"; five')).toBe('5');
  });
});

test('a shutdown request ends the process cleanly', async () => {
  kernel.control('shutdown_request', { restart: false }).catch(() => {});
  expect(await kernel.lost()).toBe('The kernel ended with exit code 0.');
});
