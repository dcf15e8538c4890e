import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NYSE } from '../../src/ticks/calendar';
import { seriesReturns } from '../../src/ticks/series';
import { Ticks } from '../../src/ticks/ticks';
import { expectRelative } from '../support/close';

it('gives log returns to rounding error, for small moves and large', () => {
  const move = fc.oneof(
    fc.double({ min: -0.03, max: 0.03, noNaN: true }),
    fc.double({ min: -0.9, max: 9, noNaN: true }),
  );
  const property = fc.property(fc.double({ min: 1e-6, max: 1e6, noNaN: true }), move, (price, change) => {
    const next = price * (1 + change);
    expectRelative(
      seriesReturns('f', { prices: [price, next] })[0],
      Math.log1p((next - price) / price),
      1e-13,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

it('never lets a return span two days', () => {
  const day = (date, price) => ({
    date,
    times: Float64Array.of(1, 2),
    prices: Float64Array.of(price, price),
  });
  const ticks = new Ticks({
    symbol: 'A',
    calendar: NYSE,
    days: [day('2024-03-04', 100), day('2024-03-05', 110)],
  });
  expect([...seriesReturns('f', ticks)]).toEqual([0, 0]);
});

it.each([
  ['a bare array', [100, 101], '{ prices }, { logPrices }, { returns }'],
  ['two forms at once', { prices: [1], returns: [1] }, 'both prices and returns'],
  ['returns given as prices', { prices: [0.01, -0.01] }, 'pass them as { returns }'],
  ['prices given as returns', { returns: Array(30).fill(100) }, 'look like prices'],
  ['a zero price', { prices: [1, 0] }, 'at index 1 is 0'],
  ['a missing price', { prices: [1, null] }, 'prices[1] is null'],
  ['a return that is not a number', { returns: [0, NaN] }, 'returns[1] is NaN'],
])('refuses %s', (_, series, message) => {
  expect(() => seriesReturns('f', series)).toThrow(message);
});
