import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { quadvar, ROOT, scratchFolder } from '../support/cli';
import { code, display, notebookOf, text } from '../support/paper';

const cwd = scratchFolder();
const save = (name, ...cells) => writeFileSync(join(cwd, name), JSON.stringify(notebookOf(cells)));
const read = (name) => readFileSync(join(cwd, name), 'utf8');
const run = (...args) => quadvar(args, { cwd });

describe('quadvar export', () => {
  it('runs a folder into linked pages and an index, giving each notebook its own parameters', async () => {
    mkdirSync(join(cwd, 'book'));
    save(
      'book/a.ipynb',
      text('# First\n[On](b.ipynb)'),
      code('const size = 1;', [], ['parameters']),
      code('size * 7'),
    );
    save('book/b.ipynb', text('# Second'), code('//| eval: false\nthrow new Error("ran")'));
    expect(await run('export', 'book', '-o', 'site', '--param', 'size=600')).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(read('site/a.html')).toMatch(/<a href="b.html">On<\/a>.*4,?200.*size = 600/s);
    expect(read('site/index.html')).toMatch(/href="a.html">First.*href="b.html">Second/s);
  });

  it('stops at a failing cell with its number, and leaves the earlier page', async () => {
    save('bad.ipynb', text('Text'), code('throw new RangeError("no")'));
    writeFileSync(join(cwd, 'bad.html'), 'earlier');
    const { status, stderr } = await run('export', 'bad.ipynb');
    expect([status, read('bad.html')]).toEqual([1, 'earlier']);
    expect(stderr).toContain('Cell 2 of bad.ipynb failed at line 1: RangeError: no');
  });

  it("uses stored outputs on request, another language's too", async () => {
    const notebook = notebookOf([code('def f(): pass', [display({ 'text/plain': 'stored value' })])], {
      language_info: { name: 'python' },
    });
    writeFileSync(join(cwd, 'py.ipynb'), JSON.stringify(notebook));
    expect((await run('export', 'py.ipynb', '--no-execute')).status).toBe(0);
    expect(read('py.html')).toMatch(/hljs-keyword">def.*stored value.*from its stored outputs/s);
  });

  it('reads a notebook saved as UTF-16, and refuses one in a code page', async () => {
    const json = JSON.stringify(notebookOf([text('Café')]));
    writeFileSync(join(cwd, 'wide.ipynb'), `\uFEFF${json}`, 'utf16le');
    writeFileSync(join(cwd, 'legacy.ipynb'), json, 'latin1');
    await run('export', 'wide.ipynb', '--no-execute');
    expect(read('wide.html')).toContain('<p>Café</p>');
    expect((await run('export', 'legacy.ipynb', '--no-execute')).stderr).toContain('not in UTF-8');
  });

  it('writes no page of a site when one has a broken reference', async () => {
    save('good.ipynb', text('Fine'));
    save('broken.ipynb', text('Fine'), text('See @fig-none.'));
    const { stderr } = await run('export', 'good.ipynb', 'broken.ipynb', '--no-execute', '-o', 'none');
    expect(stderr).toMatch(/^error: broken.ipynb: Cell 2: Nothing has the label "fig-none"/);
    expect(existsSync(join(cwd, 'none'))).toBe(false);
  });

  it.each([
    [['missing.ipynb'], 'no such file'],
    [['new.ipynb', '--no-execute'], 'no stored outputs'],
    [['new.ipynb', '-o', 'new.ipynb'], 'must end in .html'],
    [['new.ipynb', 'index.ipynb', '-o', 'x.html'], 'Give -o a folder'],
    [['new.ipynb', 'index.ipynb'], 'would be written to index.html'],
    [['new.ipynb', '--statik'], 'Did you mean --static?'],
  ])('refuses %j in one message', async (args, message) => {
    save('new.ipynb', { ...code('1'), execution_count: null });
    const { status, stderr } = await run('export', ...args);
    expect(status).toBe(1);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

it('quadvar init copies the tutorials and keeps one that the user has changed', async () => {
  await run('init', 'mine');
  const names = readdirSync(join(ROOT, 'notebooks')).filter((name) => !name.startsWith('.'));
  expect(readdirSync(join(cwd, 'mine'))).toEqual(names);
  writeFileSync(join(cwd, 'mine', names[0]), 'my work');
  const { status, stderr } = await run('init', 'mine');
  expect([status, read(`mine/${names[0]}`)]).toEqual([0, 'my work']);
  expect(stderr).toContain('differs from the tutorial and is kept');
});
