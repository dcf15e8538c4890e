import { expect, test } from 'vitest';
import { QuadvarError, simulateDay, simulateMarket, twoScale } from '../../../src/index';
import { plot } from '../../../src/notebook/widgets';

const figure = { data: [{ x: [1, 2], y: [3, 4] }] };

test("a user's function gets the starting values, its data and the library", () => {
  const day = simulateDay({ n: 2000 });
  const draw = ({ slow, adjustment, doubled }, series, quadvar) => ({
    data: [],
    readouts: { Variance: (doubled ? 2 : 1) * quadvar.twoScale(series, { slow, adjustment }).estimate },
  });
  const controls = {
    slow: { min: 2, max: 40, value: 7 },
    adjustment: { choices: ['none', 'area'] },
    doubled: { value: true },
  };
  const widget = plot(draw, { controls, data: day });
  expect(widget.values.Variance).toBe(2 * twoScale(day, { slow: 7, adjustment: 'none' }).estimate);
  expect(widget.call).toBe("const values = { slow: 7, adjustment: 'none', doubled: true };");
});

test('dates, typed arrays and numbers that JSON lacks reach the function unchanged', () => {
  const data = { date: new Date(5), counts: new Int32Array(50).fill(-3), far: -Infinity };
  const draw = (_, { date, counts, far }) => ({
    data: [],
    readouts: { time: date.getTime(), count: counts[49], far },
  });
  expect(plot(draw, { data }).values).toEqual({ time: 5, count: -3, far: -Infinity });
});

test('a figure is labelled simulated when its data is, or when the option says so', () => {
  const { ticks } = simulateMarket({ days: 1, symbols: [] });
  const labelled = (options) => plot(figure, options).toSvg().includes('Simulated data');
  expect([{ data: { nested: ticks } }, { simulated: true }, {}].map(labelled)).toEqual([true, true, false]);
});

test('warnings are on the image', () => {
  expect(plot({ ...figure, warnings: ['One.'] }, { warnings: ['Two.'] }).toSvg()).toMatch(
    /Warning: One\..*Warning: Two\./,
  );
});

test.each([
  ['a bare list of numbers', () => plot([1, 2]), /a figure is \{ data/],
  ['unequal lengths', () => plot({ data: [{ x: [1], y: [1, 2] }] }), /1 x values and 2 y values/],
  ['a misspelt type', () => plot({ data: [{ type: 'scater' }] }), /Did you mean "scatter"/],
  ['controls without a function', () => plot(figure, { controls: {} }), /controls need a function/],
  [
    'an empty range',
    () => plot(() => figure, { controls: { h: { min: 2, max: 2 } } }),
    /"h": max must be a number above 2/,
  ],
  [
    'a start off the list',
    () => plot(() => figure, { controls: { h: { choices: [1], value: 2 } } }),
    /"h": value must be 1/,
  ],
  ['a variable from outside', () => plot(() => figure), /"figure" does not exist/],
  [
    "a compiled cell's import",
    () => plot(Function('return (0, quadvar_1.twoScale)()')),
    /"twoScale" does not exist/,
  ],
  ['a bound function', () => plot((() => figure).bind(null)), /Use an arrow function/],
  [
    'a function among the data',
    () => plot(() => ({ data: [] }), { data: { weight: Math.cos } }),
    /Function in "weight"/,
  ],
])('%s gets an error that says what to do', (_, call, message) => {
  expect(call).toThrow(QuadvarError);
  expect(call).toThrow(message);
});
