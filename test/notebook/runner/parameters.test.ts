import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { applyParameters } from '../../../src/notebook/runner/parameters';
import { scratchFolder } from '../../support/cli';
import { codeCell } from '../../support/notebook';

const SOURCE = `const data = 'simulated'; // what to read
const days = 5, level = -0.95, robust = true;
const period: 'day' | 'week' = 'week';
const symbols = ['IBM', 'GE'];
const scales: number[] = [];
const market: string | null = null;
let limit: number | undefined;
const options = { slow: 1_000 };
const minutes = days * 390;`;

function apply(overrides, source = SOURCE, folder = process.cwd()) {
  const { cells, values } = applyParameters([codeCell(source, ['parameters'])], overrides, folder, 'a.ipynb');
  return { source: cells[0].source, values };
}

test('the values in force are the literal defaults when nothing is given', () => {
  const values = {
    data: 'simulated',
    days: 5,
    level: -0.95,
    robust: true,
    period: 'week',
    symbols: ['IBM', 'GE'],
  };
  const rest = { scales: [], market: null, limit: null, options: { slow: 1000 } };
  expect(apply({})).toEqual({ source: SOURCE, values: { ...values, ...rest } });
});

test.each([
  ['data', '2013', '2013', 'const data = "2013" as any; // what to read'],
  ['days', '1e1', 10, 'const days = 10 as any, level'],
  ['robust', 'false', false, 'robust = false as any;'],
  ['period', 'day', 'day', `const period: 'day' | 'week' = "day";`],
  ['symbols', 'AIG, 7203', ['AIG', '7203'], 'const symbols = ["AIG","7203"];'],
  ['symbols', '["A,B"]', ['A,B'], 'const symbols = ["A,B"];'],
  ['scales', '1,2.5', [1, 2.5], 'const scales: number[] = [1,2.5];'],
  ['market', 'SPY', 'SPY', 'const market: string | null = "SPY";'],
  ['limit', '3', 3, 'let limit: number | undefined = 3;'],
  ['options', '{"slow":2}', { slow: 2 }, 'const options = {"slow":2};'],
])('%s=%s takes the type of its default', (name, text, value, line) => {
  const { source, values } = apply({ [name]: text });
  expect(values[name]).toEqual(value);
  expect(source).toContain(line);
});

test.each([
  [{ dta: 'x' }, '"dta" is not a parameter of a.ipynb. Did you mean "data"?'],
  [{ minutes: '1' }, 'Its default is computed'],
  [{ days: 'five' }, 'days must be a number, not "five"'],
  [{ days: '' }, 'days must be a number'],
  [{ days: '1e999' }, 'days must be a number'],
  [{ robust: 'yes' }, 'robust must be true or false'],
  [{ period: 'weak' }, 'Did you mean "week"?'],
  [{ scales: '1,x' }, 'a list in which each item is a number'],
  [{ options: '[1]' }, 'an object in JSON'],
])('%o is refused', (overrides, message) => {
  expect(() => apply(overrides)).toThrow(message);
});

test('a notebook without a tagged cell says how to make one', () => {
  expect(() => applyParameters([codeCell('const a = 1')], { a: '2' }, '.', 'it')).toThrow(
    'tagged "parameters"',
  );
});

test('any text arrives as it was given', () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'\'"`\\${}\n\r;/*a é\u2028') });
  const arrives = (text) =>
    new Function(`${apply({ title: text }, 'let title = "";').source} return title`)() === text;
  fc.assert(fc.property(awkward, arrives), { seed: 1 });
});

describe('a path', () => {
  const [start, root] = [process.cwd(), scratchFolder()];
  const seenFrom = (folder, name, value) => apply({ [name]: value }, `let ${name} = '';`, join(root, folder));
  beforeAll(() => {
    for (const folder of ['notebooks/deep', 'SPY']) mkdirSync(join(root, folder), { recursive: true });
    writeFileSync(join(root, 'SPY', 'a.csv'), '');
    symlinkSync(join(root, 'notebooks', 'deep'), join(root, 'link'));
    process.chdir(root);
  });
  afterAll(() => process.chdir(start));

  test.each([
    ['notebooks', 'data', 'SPY', '../SPY'],
    ['notebooks', 'input', 'SPY/*.csv', '../SPY/*.csv'],
    ['link', 'data', 'SPY', '../../SPY'],
    ['notebooks', 'market', 'SPY', 'SPY'],
    ['notebooks', 'data', 'beside.csv', 'beside.csv'],
  ])('for a notebook in %s, %s=%s becomes %s and is recorded as given', (folder, name, given, seen) => {
    expect(seenFrom(folder, name, given)).toEqual({
      source: `let ${name} = "${seen}";`,
      values: { [name]: given },
    });
  });
});
