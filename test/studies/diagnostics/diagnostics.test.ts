import { expect, test } from 'vitest';
import { noiseDiagnostics, signature, toCsv, toText } from '../../../src';
import { Random } from '../../../src/math/random';
import { range, sum } from '../../../src/math/statistics';
import { expectRelative } from '../../support/close';
import { joinDays, oneDay, OPEN, walk } from '../../ticks/build';

const N = 23_400;
const DATES = ['2024-03-04', '2024-03-05', '2024-03-06', '2024-03-07', '2024-03-08'];
const noisy = joinDays(...DATES.map((date, seed) => oneDay(walk(N, { seed, noise: 2e-4 }), {}, { date })));

/** The market's own price with beta 1.5 on it, seen once in ten seconds at random. */
function pair(symbol = 'A') {
  const random = new Random(symbol.charCodeAt(0));
  const paths = DATES.map((_, seed) => walk(N, { seed }));
  const stock = paths.map((path, d) => {
    const rows = range(N).filter(() => random.below(10) === 0);
    return oneDay(
      rows.map((i) => path[i] ** 1.5),
      { times: rows.map((i) => OPEN + i) },
      { date: DATES[d], symbol },
    );
  });
  return [
    joinDays(...stock),
    joinDays(...paths.map((path, d) => oneDay(path, {}, { date: DATES[d], symbol: 'M' }))),
  ];
}

test('the noise statistics recover white noise of a known size', () => {
  const [row] = noiseDiagnostics(noisy).rows;
  expect(row).toMatchObject({ symbol: 'X', days: 5, ticksPerWeek: 5 * N });
  // Each return has variance σ² + 2ω² = 9e-8, and covariance −ω² with the next.
  expectRelative(row.naiveNoiseVariance, 4.5e-8, 0.02);
  expectRelative(row.noiseVariance, 4e-8, 0.02);
  expectRelative(row.noiseRatio, 4 / N, 0.06);
  expectRelative(row.sampleNoiseRatio, 4.5 / (5 * N), 0.06);
  row.autocorrelations.forEach((value, h) =>
    expect(Math.abs(value - (h === 0 ? -4 / 9 : 0))).toBeLessThan(0.012),
  );
});

test('a market adds the rows of Table D.2: each pair both ways round, then all jointly', () => {
  const result = noiseDiagnostics([pair('B')[0], ...pair()], { market: 'M' });
  const labels = result.synchronized.map((row) => `${row.symbol}(${row.synchronizedWith})`);
  expect(labels).toEqual(['B(M)', 'A(M)', 'M(B)', 'M(A)', 'B(joint)', 'A(joint)', 'M(joint)']);
  expect(result.synchronized[2].n).toBe(result.synchronized[0].n);
  expect(result.synchronized[4].n).toBeLessThan(0.8 * result.synchronized[0].n);
  expect(toCsv(result, { table: 'synchronized' })).toMatch(/^symbol,synchronizedWith,.*acf3\n/);
});

test('a period that is too short is named, and constant prices give nulls', () => {
  const ticks = joinDays(oneDay(Array(400).fill(5)), oneDay([5, 6], {}, { date: '2024-03-06' }));
  const { rows, warnings } = noiseDiagnostics(ticks, { period: 'day' });
  expect(rows).toMatchObject([
    { period: '2024-03-05', noiseRatio: null, autocorrelations: [null, null, null] },
  ]);
  expect(warnings).toEqual(['X has too few ticks in 2024-03-06, and is left out.']);
});

test('an array of prices is one day, and a bare array is refused', () => {
  expect(noiseDiagnostics({ prices: noisy.days[0].prices }, { lags: 5 }).rows[0]).toMatchObject({
    days: 1,
    n: N - 1,
  });
  expect(() => noiseDiagnostics([1, 2, 3])).toThrow(/\{ prices \}/);
  expect(() => noiseDiagnostics({ prices: [1, 2] }, { market: 'M' })).toThrow(/needs Ticks/);
});

test('the volatility signature is IV + 2nω²', () => {
  for (const { step, n, variance } of signature(noisy, { every: [1, 5, 30] }).rows) {
    expectRelative(n, N / step, 0.01);
    expectRelative(variance, N * 1e-8 + 2 * n * 4e-8, 0.05);
  }
});

test('a point of the signature in tick time is the direct sum', () => {
  const direct = noisy.days.map(({ prices }) =>
    sum(range(N - 1).map((i) => Math.log(prices[i + 1] / prices[i]) ** 2)),
  );
  expectRelative(signature(noisy, { ticks: [1], cleaning: false }).rows[0].variance, sum(direct) / 5, 1e-10);
});

test('stale prices pull correlation and beta to zero at short intervals', () => {
  const result = signature(pair(), { market: 'M', every: [1, 600] });
  const [fast, slow, own] = result.rows;
  // One second in ten has a trade, which alone carries that second's move.
  expectRelative(fast.beta, 0.15, 0.05);
  expectRelative(fast.correlation, 0.1, 0.05);
  expectRelative(slow.beta, 1.5, 0.04);
  expect(own).toMatchObject({ symbol: 'M', beta: null, correlation: null });
  expect(toText(result)).toMatch(/Signatures against M/);
  expectRelative(signature(pair(), { market: 'M', ticks: [1] }).rows[0].beta, 1.5, 1e-9);
});

test('bars are not sampled faster than they come', () => {
  const bars = oneDay(walk(390), { times: range(390).map((i) => OPEN + 60 * i) }, { kind: 'bars' });
  expect(signature(bars).rows[0].step).toBe(60);
});

test('a signature refuses an unknown market, two schemes and a single tick', () => {
  expect(() => signature(noisy, { market: 'SPY' })).toThrow(/no symbol "SPY"/);
  expect(() => signature(noisy, { every: [1], ticks: [1] })).toThrow(/either/);
  expect(() => signature(oneDay([1]))).toThrow(/too few ticks/);
});
