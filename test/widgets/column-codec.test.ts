import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/math/random';
import { decodeColumn, encodeColumn } from '../../widgets/data/column-codec';

const roundTrips = (items) =>
  fc.assert(
    fc.property(fc.array(items, { maxLength: 60 }), (values) => {
      expect([...decodeColumn(encodeColumn(Float64Array.from(values)))]).toEqual(values);
    }),
    { seed: 1, numRuns: 300 },
  );

test('any doubles come back bit for bit', () => roundTrips(fc.double()));

test('nanosecond times of either sign come back exactly', () =>
  roundTrips(fc.bigInt(-(2n ** 47n), 2n ** 47n).map(Number)));

test('the means of two prices, which are not quite decimals, come back exactly', () => {
  const cents = fc.integer({ min: 0, max: 5_000_000 }).map((whole) => whole / 100);
  roundTrips(fc.tuple(cents, cents).map(([bid, ask]) => (bid + ask) / 2));
});

test('a view into a larger buffer is read from its own start', () => {
  const view = Float64Array.of(9, Math.PI, Math.E).subarray(1);
  expect([...decodeColumn(encodeColumn(view))]).toEqual([Math.PI, Math.E]);
});

test('prices in cents compress to under a byte each', () => {
  const random = new Random(1);
  let cents = 10_000;
  const prices = new Float64Array(20_000).map(() => (cents += Math.round(2 * random.normal())) / 100);
  expect(deflateSync(encodeColumn(prices)).length).toBeLessThan(prices.length);
});
