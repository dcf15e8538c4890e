import MarkdownIt from 'markdown-it';
import { describe, expect, test, vi } from 'vitest';
import { table, toCsv, toLatex } from '../../../src';
import { markdown, show } from '../../../src/notebook';
import { bundleOf } from '../../../src/notebook/display/bundle';

const rows = Array.from({ length: 100 }, (_, i) => ({ symbol: `S${i}`, beta: i / 8 }));

function shown(...args) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  try {
    show(...args);
    return log.mock.calls[0][0];
  } finally {
    log.mockRestore();
  }
}

describe('show', () => {
  test('a long table shows its ends, or all of it on request', () => {
    expect(shown(rows)).toMatch(/S0 [^]*S99 /);
    expect(shown(rows)).not.toContain('S50');
    expect(shown(rows, { rows: 'all' })).toContain('S50');
  });

  test('LaTeX and CSV come on request', () => {
    expect(shown(table(rows), { format: 'latex' })).toBe(toLatex(table(rows)));
    expect(shown(rows, { format: 'csv' })).toBe(toCsv(rows));
  });

  test('a DataFrame and a Series show as tables with their index', async () => {
    const { DataFrame } = await import('danfojs-node');
    const frame = new DataFrame({ symbol: ['<GE>', 'IBM'], beta: [NaN, 0.71] }, { index: ['a', 'b'] });
    expect(bundleOf(frame)['text/html']).toMatch(/2 rows × 2 columns.*<table.*&lt;GE&gt;/);
    expect(shown(frame)).toMatch(/\nb +IBM +0\.710/);
    expect(shown(frame, { format: 'csv' })).toBe(',symbol,beta\na,<GE>,\nb,IBM,0.71\n');
    expect(shown(frame.column('beta'))).toMatch(/^Series[^]*\nb +0\.710/);
  });

  test('a misspelt option is refused', () => {
    expect(() => show(rows, { fromat: 'csv' })).toThrow('Did you mean "format"?');
  });

  test('a value may display itself, and any other is printed as Node does', () => {
    expect(bundleOf({ [Symbol.for('Jupyter.display')]: () => ({ 'image/png': 'AA' }) })).toEqual({
      'image/png': 'AA',
    });
    expect([null, new Map([[1, 2]])].map(bundleOf)).toEqual([
      { 'text/plain': 'null' },
      { 'text/plain': 'Map(1) { 1 => 2 }' },
    ]);
  });
});

describe('markdown', () => {
  test('backslashes stay, numbers are rounded, lists are joined and prose nests', () => {
    const prose = markdown`$\beta = ${2 / 3}$ for ${['IBM', 'GE']}, ${markdown`**${12345}**`} in \`${'a_b'}\``;
    expect(prose.text).toBe('$\\beta = 0.6667$ for IBM, GE, **12,345** in `a_b`');
  });

  test('a string from the data stays text', () => {
    const html = new MarkdownIt({ html: true }).render(
      markdown`Symbol ${'<b>*A*_[x](y)_'} costs \$5 ${'`z`'}`.text,
    );
    expect(html).toBe('<p>Symbol &lt;b&gt;*A*_[x](y)_ costs $5 `z`</p>\n');
  });

  test('the indentation of the code is dropped, and that of a nested list kept', () => {
    const prose = markdown`
      - a
        - b

      c
    `;
    expect(prose.text).toBe('- a\n  - b\n\nc');
  });

  test('a small number is typeset as a power of ten in mathematics', () => {
    expect(markdown`$v = ${0.00001234}$, $n = ${12345}$`.text).toBe(
      '$v = 1.234\\times 10^{-5}$, $n = 12{,}345$',
    );
  });

  test.each([NaN, undefined, null, {}])('%o in a sentence is an error', (value) => {
    expect(() => markdown`It is ${value}.`).toThrow('cannot put');
  });
});
