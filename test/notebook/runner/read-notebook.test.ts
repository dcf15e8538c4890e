import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { notebookJson } from '../../../src/notebook/runner/notebook-json';
import { readNotebook } from '../../../src/notebook/runner/read-notebook';
import { scratchFolder } from '../../support/cli';
import { codeCell, notebookOf } from '../../support/notebook';

const folder = scratchFolder();

function read(content) {
  const path = join(folder, 'a.ipynb');
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return readNotebook(path);
}

test('lines are joined in sources and text outputs, but not in JSON outputs', async () => {
  const data = { 'text/html': ['<b>\n', '</b>'], 'application/json': ['a', 'b'] };
  const outputs = [
    { output_type: 'display_data', data },
    { output_type: 'stream', name: 'stdout', text: ['1\n', '2'] },
  ];
  const { cells } = await read(notebookOf({ ...codeCell(['a\n', 'b']), outputs }));
  expect(cells[0]).toMatchObject({
    source: 'a\nb',
    outputs: [{ data: { 'text/html': '<b>\n</b>', 'application/json': ['a', 'b'] } }, { text: '1\n2' }],
  });
});

test("a notebook survives writing and reading, with other tools' metadata", async () => {
  const notebook = { ...notebookOf('a\r\n\n\u2028b\n', ''), metadata: { jupytext: { formats: 'ipynb' } } };
  expect(await read(notebookJson(notebook))).toEqual(notebook);
});

test.each([
  ['', 'the file is empty'],
  ['{"cells": [', 'is not a usable notebook'],
  [{ name: 'package' }, 'it has no nbformat version'],
  [{ nbformat: 3 }, 'it is in nbformat 3, not 4'],
  [notebookOf('1', codeCell(7)), 'the source of cell 2 is not text'],
  [notebookOf(codeCell('', 'parameters')), 'the tags of cell 1'],
  [notebookOf({ cell_type: 'heading', source: '' }), 'cell 1 is neither code, Markdown nor raw'],
])('a malformed file is refused with its fault (%#)', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a missing file and a folder are named', async () => {
  await expect(readNotebook(join(folder, 'none.ipynb'))).rejects.toThrow('none.ipynb: there is no such file');
  await expect(readNotebook(folder)).rejects.toThrow('it is a folder');
});
