import { expect, test } from 'vitest';
import { pickSymbol, Ticks, ticksFromArrays, toText } from '../../src';
import { DATE, joinDays, oneDay, pricesOf } from './build';

const day = (date, times, prices = times) => ({
  date,
  times: Float64Array.from(times),
  prices: Float64Array.from(prices),
});
const build = (days) => new Ticks({ symbol: 'X', calendar: 'nyse', days });

test.each([
  [[day(DATE, [2, 1])], /times\[1\] = 1.*in order/],
  [[day(DATE, [1, NaN])], /must be finite/],
  [[day(DATE, [1, 2], [1])], /2 times and 1 prices/],
  [[day('2024-02-30', [1])], /YYYY-MM-DD/],
  [[day(DATE, [1]), day(DATE, [2])], /each date must come once/],
  [[{ date: DATE, times: [1], prices: [1] }], /Float64Array.*ticksFromArrays/],
])('days that would give wrong numbers are refused (%#)', (days, message) => {
  expect(() => build(days)).toThrow(message);
});

test('between includes both dates, and one date gives that day', () => {
  const ticks = joinDays(
    ...['2024-03-04', '2024-03-05', '2024-03-06'].map((date) => oneDay([1, 2], {}, { date })),
  );
  expect(ticks.between('2024-03-05', '2024-03-09').dates).toEqual(['2024-03-05', '2024-03-06']);
  expect(ticks.between('2024-03-04').dates).toEqual(['2024-03-04']);
  expect(() => ticks.between('2024-03-06', '2024-03-04')).toThrow(/earlier date first/);
});

test('pickSymbol suggests the nearest symbol, and refuses to choose between two series', () => {
  const list = ['IBM', 'SPY'].map((symbol) => oneDay([1], {}, { symbol }));
  expect(pickSymbol(list, 'SPY')).toBe(list[1]);
  expect(() => pickSymbol(list, 'spy')).toThrow('Did you mean "SPY"?');
  expect(() => pickSymbol([...list, list[0]], 'IBM')).toThrow(/2 series/);
});

test('every way of writing an instant gives the same tick', () => {
  const forms = [
    [new Date('2024-03-05T14:30:00.25Z')],
    ['2024-03-05T20:00:00.25+05:30'],
    ['2024-03-05 09:30:00.250'],
    [34_200.25, { date: DATE }],
    [1709649000.25, { epochUnit: 's' }],
    [1709649000250, { epochUnit: 'ms' }],
    [1709649000250000000n, { epochUnit: 'ns' }],
  ];
  for (const [time, options] of forms) {
    expect(ticksFromArrays({ times: [time], prices: [1] }, options).days).toEqual([
      day(DATE, [34_200.25e9], [1]),
    ]);
  }
});

test.each([
  [{ times: [1709649000250], prices: [1] }, {}, /epochUnit/],
  [{ times: [1709649000250], prices: [1] }, { epochUnit: 's' }, /times\[0\] is 1709649000250/],
  [{ times: [1709649000250e6], prices: [1] }, { epochUnit: 'ns' }, /bigint/],
  [{ times: ['03/04/2024 10:00'], prices: [1] }, {}, /ISO 8601/],
  [{ times: [1, 2], prices: [1, null] }, { date: DATE }, /prices\[1\] is null/],
  [{ times: [1, 2], prices: [1] }, { date: DATE }, /2 times and 1 prices/],
  [{ times: [1] }, { date: DATE }, /prices must be an array/],
])('arrays that cannot be read for certain are refused (%#)', (arrays, options, message) => {
  expect(() => ticksFromArrays(arrays, options)).toThrow(message);
});

test('bids and asks alone are quotes, priced at their mid', () => {
  const quotes = oneDay(undefined, { bids: [10, 11], asks: [11, 12] });
  expect([quotes.kind, pricesOf(quotes)]).toEqual(['quotes', [10.5, 11.5]]);
});

test('an evening tick belongs to the next trading day where the hours cross midnight', () => {
  const times = ['2024-03-04 15:59', '2024-03-04 17:00', '2024-03-05 02:00'];
  const { days } = ticksFromArrays(
    { times, prices: [1, 2, 3] },
    { calendar: { zone: 'America/Chicago', open: '17:00', close: '16:00' } },
  );
  expect(days).toEqual([day('2024-03-04', [57_540e9], [1]), day(DATE, [-25_200e9, 7200e9], [2, 3])]);
});

test('ticks display as a summary with their calendar', () => {
  expect(toText(oneDay([100.125, 101]))).toMatch(
    /X +trades +2 +1 +2024-03-05 +2024-03-05 +100\.125 +101[^]*NYSE, 09:30–16:00/,
  );
});
