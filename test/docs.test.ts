import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, run } from './support/cli';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const matches = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);
const examples = (page) => matches(read(page), /^```js\n([^]*?)^```$/gm);

async function outputOf(script) {
  const { status, stdout, stderr } = await run('node', ['--input-type=module', '-e', script], { cwd: ROOT });
  expect(status, stderr).toBe(0);
  expect(stdout).not.toMatch(/^$|\b(undefined|NaN)\b/);
  return stdout;
}

it.each(['README.md', 'docs/api.md'])('the examples of %s run and print results', async (page) => {
  expect(examples(page).length).toBeGreaterThan(0);
  for (const example of examples(page)) await outputOf(example);
});

it('every call in the table for users of highfrequency runs', async () => {
  const page = 'docs/highfrequency.md';
  const calls = matches(read(page), /\| `(qv\..*?)` \|/g);
  const script = `${examples(page)[0]}\nconsole.log([${calls}].filter((result) => typeof result === 'object').length);`;
  expect(Number(await outputOf(script))).toBe(calls.length);
  expect(calls.length).toBeGreaterThan(20);
});

it('the API reference lists every export and every command', () => {
  const load = createRequire(join(ROOT, 'package.json'));
  const commands = readdirSync(join(ROOT, 'src', 'cli', 'commands')).map((file) => file.replace('.ts', ''));
  const names = [...Object.keys(load('quadvar')), ...Object.keys(load('quadvar/notebook')), ...commands];
  const listed = matches(read('docs/api.md'), /`(\w+)/g);
  expect(names.filter((name) => !listed.includes(name))).toEqual([]);
});

it('every link between pages leads to a file, and the README lists every page', () => {
  const links = (page) =>
    matches(read(page), /\]\(([\w./-]+\.(?:md|svg|ipynb))(?:#[^)]*)?\)/g).map((link) =>
      join(dirname(page), link),
    );
  expect(PAGES.flatMap(links).filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  expect(PAGES.slice(1).filter((page) => !links('README.md').includes(page))).toEqual([]);
});

it('the examples of docs/simulation.md run, with their worker threads', async () => {
  for (const example of examples('docs/simulation.md')) {
    expect(await outputOf(`${example}\nconsole.log('ran');`)).toContain('ran');
  }
});
