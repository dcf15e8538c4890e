import fc from 'fast-check';
import { expect, test } from 'vitest';
import { refreshTime, sampleTicks, synchronize } from '../../src';
import { Random } from '../../src/math/random';
import { range, sum } from '../../src/math/statistics';
import { expectRelative } from '../support/close';
import { describeWithShared, readReference, referenceTrades } from '../support/shared';
import { joinDays, oneDay, OPEN, pricesOf, secondsOf } from './build';

const at = (seconds, options) =>
  oneDay(
    seconds.map((s) => 100 + s),
    { times: seconds.map((s) => OPEN + s) },
    options,
  );
const after = (ticks) => secondsOf(ticks).map((s) => s - OPEN);

test('a clock grid takes the last price at or before each point, between the first tick and the last', () => {
  const sampled = sampleTicks(at([3, 9, 10, 11, 34]), { every: 10 });
  expect(after(sampled)).toEqual([3, 10, 20, 30, 34]);
  expect(pricesOf(sampled)).toEqual([103, 110, 111, 111, 134]);
  expect(after(sampleTicks(at([3, 9, 10, 11, 34]), { every: 10, offset: 4 }))).toEqual([3, 4, 14, 24, 34]);
});

test('a full day has 78 five-minute returns, and ticks outside the hours add none', () => {
  const sampled = sampleTicks(at(range(23_600).map((s) => s - 100)), { every: 300 });
  expect(pricesOf(sampled)).toEqual(range(79).map((k) => 100 + 300 * k));
});

test('tick time keeps every k-th tick and both ends', () => {
  const ticks = at(range(11));
  expect(after(sampleTicks(ticks, { ticks: 4 }))).toEqual([0, 4, 8, 10]);
  expect(after(sampleTicks(ticks, { ticks: 4, offset: 1 }))).toEqual([0, 1, 5, 9, 10]);
  expect(after(sampleTicks(ticks, { count: 4 }))).toEqual([0, 3, 5, 8, 10]);
  expect(after(sampleTicks(ticks, { count: 400 }))).toEqual(range(11));
});

test('business time samples four times as often where the variance is four times as high', () => {
  const random = new Random(3);
  let level = 0;
  const prices = range(23_400).map(
    (i) => 100 * Math.exp((level += (i < 10_800 ? 2e-4 : 1e-4) * random.normal())),
  );
  const times = after(sampleTicks(oneDay(prices), { business: 310 }));
  expect(times).toHaveLength(311);
  // The morning holds 4 × 6 of the day's 4 × 6 + 7 parts of variance.
  expectRelative(times.filter((s) => s < 10_800).length, 240, 0.06);
});

test('every scheme copes with empty, single-tick and constant days', () => {
  const ticks = joinDays(oneDay([5]), oneDay(Array(99).fill(5), {}, { date: '2024-03-06' }));
  const days = [
    { date: '2024-03-04', times: new Float64Array(0), prices: new Float64Array(0) },
    ...ticks.days,
  ];
  for (const scheme of [{ every: 49 }, { ticks: 49 }, { count: 2 }, { business: 2 }]) {
    expect(sampleTicks(ticks.with({ days }), scheme).days.map((day) => day.times.length)).toEqual([0, 1, 3]);
  }
});

test('sampling needs exactly one scheme', () => {
  expect(() => sampleTicks(at([1]), { every: 1, ticks: 1 })).toThrow(/exactly one/);
  expect(() => sampleTicks(at([1]), { count: 5, offset: 1 })).toThrow(/offset goes with/);
  expect(() => sampleTicks([at([1])], { every: 1 })).toThrow(/pickSymbol/);
});

test('refresh times are those of a scan over the merged timeline', () => {
  const clock = fc.array(fc.nat(30), { maxLength: 25 }).map((times) => times.sort((a, b) => a - b));
  const property = fc.property(fc.array(clock, { minLength: 1, maxLength: 4 }), (clocks) => {
    const expected = [];
    for (const time of range(31)) {
      if (clocks.every((times) => times.some((t) => t > (expected.at(-1) ?? -1) && t <= time)))
        expected.push(time);
    }
    const { times, prices } = refreshTime(
      clocks.map((each) => ({ times: each, prices: range(each.length) })),
    );
    expect([...times]).toEqual(expected);
    expect(prices.map((column) => [...column])).toEqual(
      clocks.map((each) => expected.map((time) => each.findLastIndex((t) => t <= time))),
    );
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test('refreshTime refuses unsorted times, missing prices and unequal columns', () => {
  expect(() => refreshTime([{ times: [2, 1], prices: [1, 1] }])).toThrow(/times\[1\] of asset 0 is 1. Sort/);
  expect(() => refreshTime([{ times: [1, 2], prices: [1, null] }])).toThrow(/prices\[1\] of asset 0 is null/);
  expect(() => refreshTime([{ times: [1, 2], prices: [1] }])).toThrow(/2 times and 1 prices/);
  expect(() => refreshTime([at([1])])).toThrow(/synchronize/);
});

test('synchronize works day by day, on the days that all assets have', () => {
  const a = joinDays(at([1, 2, 5], { date: '2024-03-04' }), at([1, 2, 5]));
  const [first, second] = synchronize([a, at([3, 6])]);
  expect([first.dates, after(first), pricesOf(first), pricesOf(second)]).toEqual([
    ['2024-03-05'],
    [3, 6],
    [102, 105],
    [103, 106],
  ]);
});

test('a common clock grid runs only while all assets have data', () => {
  const [first, second] = synchronize([at([0, 12, 25]), at([4, 19, 60])], { every: 10 });
  expect([after(first), pricesOf(first), pricesOf(second)]).toEqual([
    [4, 10, 20, 25],
    [100, 100, 112, 125],
    [104, 104, 119, 119],
  ]);
});

test('assets whose days start at different midnights are not synchronised', () => {
  expect(() => synchronize([at([1]), at([1], { calendar: '24-hour' })])).toThrow(/different time zones/);
});

describeWithShared("R's highfrequency", () => {
  test('has the same refresh times for IBM and SPY', () => {
    const { value } = readReference('highfrequency').cases.find(({ fn }) => fn === 'refreshTime');
    const { times, prices } = refreshTime(['ibm', 'spy'].map(referenceTrades));
    const rows = Array.from(times, (time, i) => [time, prices[0][i], prices[1][i]]);
    expect([rows.length, rows.slice(0, 3), rows.slice(-3)]).toEqual([value.count, value.first, value.last]);
    prices.forEach((column, a) => expectRelative(sum(column), value.columnSums[a], 1e-12));
  });
});
