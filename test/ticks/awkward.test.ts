import { expect, test } from 'vitest';
import {
  cleanTicks,
  dailyVolatility,
  realizedVariance,
  refreshTime,
  sampleTicks,
  ticksFromArrays,
  toText,
} from '../../src';
import { range } from '../../src/math/statistics';
import { DATE, joinDays, oneDay, OPEN, pricesOf, secondsOf, walk } from './build';

const clean = (ticks, options) => cleanTicks(ticks, options).ticks;
const hours = (hour, minute = 0) => 3600 * hour + 60 * minute;

test('100 all Monday and 110 all Tuesday is no variance on either day, with a warning', () => {
  const ticks = joinDays(
    oneDay(Array(900).fill(100), {}, { date: '2024-03-04' }),
    oneDay(Array(900).fill(110)),
  );
  const { rows, warnings } = dailyVolatility(ticks);
  expect(rows.map(({ estimate }) => estimate)).toEqual([0, 0]);
  expect(warnings.join(' ')).toMatch(/never moved/);
  expect(realizedVariance(ticks).estimate).toBe(0);
});

test('14:30Z before the clocks change and 13:30Z after are both the opening', () => {
  const ticks = clean(ticksFromArrays({ times: ['2024-03-08T14:30Z', '2024-03-11T13:30Z'], prices: [1, 2] }));
  expect([secondsOf(ticks, 0), secondsOf(ticks, 1)]).toEqual([[OPEN], [OPEN]]);
});

test('13:47 on an early close is outside the hours, and the grid ends at 13:00', () => {
  const ticks = oneDay([1, 2, 3], { times: [OPEN, hours(12, 58), hours(13, 47)] }, { date: '2023-11-24' });
  expect(pricesOf(cleanTicks(ticks).removed.hours)).toEqual([3]);
  const grid = sampleTicks(ticks, { every: 300 });
  expect([secondsOf(grid).at(-1), pricesOf(grid).at(-1), grid.length]).toEqual([hours(13), 2, 43]);
});

test('an auction at 16:00:00.2 is outside the hours, unless closeGrace moves it to the close', () => {
  const ticks = oneDay([1, 2], { times: [hours(15), hours(16) + 0.2] });
  expect(pricesOf(clean(ticks))).toEqual([1]);
  const grid = sampleTicks(clean(ticks, { closeGrace: 1 }), { every: 1800 });
  expect([secondsOf(grid).at(-1), pricesOf(grid)]).toEqual([hours(16), [1, 1, 2]]);
});

test('a 24-hour market has half-open days, and loses no tick', () => {
  const times = [
    '2024-03-09T03:00Z',
    '2024-03-09T23:59:59.999999999Z',
    '2024-03-10T00:00Z',
    '2024-03-10T22:00Z',
  ];
  const ticks = clean(ticksFromArrays({ times, prices: [1, 2, 3, 4] }, { calendar: '24-hour' }));
  expect([ticks.dates, pricesOf(ticks, 0), pricesOf(ticks, 1)]).toEqual([
    ['2024-03-09', '2024-03-10'],
    [1, 2],
    [3, 4],
  ]);
});

test('epoch stamps one nanosecond apart are two ticks, in order', () => {
  const ticks = ticksFromArrays(
    { times: [1709649000000000002n, 1709649000000000001n], prices: [2, 1] },
    { epochUnit: 'ns' },
  );
  expect([...ticks.days[0].times]).toEqual([OPEN * 1e9 + 1, OPEN * 1e9 + 2]);
  expect(pricesOf(clean(ticks, 'bnhls-2009'))).toEqual([1, 2]);
});

test('10, 11 and 15 at one timestamp are 11', () => {
  expect(pricesOf(clean(oneDay([10, 11, 15], { times: [OPEN, OPEN, OPEN] })))).toEqual([11]);
});

test('times 1, 9, 2, 9 are sorted stably, and the report says so', () => {
  const ticks = oneDay([1, 2, 3, 4], { times: [1, 9, 2, 9].map((s) => OPEN + s) });
  expect(pricesOf(ticks)).toEqual([1, 3, 2, 4]);
  expect(toText(cleanTicks(ticks))).toMatch(/have been sorted/);
});

test('{1, 2, 5}, {3, 6} and {4, 7} refresh at 4 and 7, where the first is still at its tick of 2', () => {
  const { times, prices } = refreshTime(
    [
      [1, 2, 5],
      [3, 6],
      [4, 7],
    ].map((each) => ({ times: each, prices: each })),
  );
  expect([[...times], [...prices[0]]]).toEqual([
    [4, 7],
    [2, 5],
  ]);
});

test('a last day of three ticks is reported as too short, and the others are estimated', () => {
  const { rows, skipped } = dailyVolatility(
    joinDays(oneDay(walk(2000)), oneDay(walk(3), {}, { date: '2024-03-06' })),
  );
  expect(rows.map(({ day }) => day)).toEqual([DATE]);
  expect(skipped).toMatchObject([{ day: '2024-03-06', reason: expect.stringContaining('too short') }]);
});

test('a five-minute grid invents no point after a last tick at 10:02', () => {
  const grid = sampleTicks(oneDay(walk(32 * 60 + 1)), { every: 300 });
  expect(secondsOf(grid)).toEqual([...range(7).map((k) => OPEN + 300 * k), hours(10, 2)]);
});

test('returns given as the prices of ticks are called returns', () => {
  const returns = walk(500, { step: 0, noise: 1e-3, start: 1 }).map(Math.log);
  expect(() => dailyVolatility(oneDay(returns))).toThrow(/look like returns/);
});

test('the condition "@F I" is kept', () => {
  expect(clean(oneDay([1], { conditions: ['@F I'] })).length).toBe(1);
});

test('one print 1% away in a quiet stock is removed and listed, even if it shares its second', () => {
  const prices = walk(3000, { step: 2e-5 }).map(
    (price, i) => Math.round(price * (i === 1234 ? 101 : 100)) / 100,
  );
  for (const pace of [1, 0.25]) {
    const { removed, steps } = cleanTicks(oneDay(prices, { times: prices.map((_, i) => OPEN + pace * i) }));
    expect(pricesOf(removed['bad-prints'])).toEqual([prices[1234]]);
    expect(steps.find(({ name }) => name === 'bad-prints').removed).toBe(1);
  }
});
