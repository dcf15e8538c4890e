import { expect, it } from 'vitest';
import { chiSquareTail, normalCdf } from '../../src/math/distributions';
import { Random } from '../../src/math/random';
import { dot, mean, range, sampleVariance } from '../../src/math/statistics';

it('repeats for a seed, and differs by seed and by stream', () => {
  const first = (seed, stream) => new Random(seed, stream).normals(4).join();
  expect(first(7, 1)).toBe(first(7, 1));
  expect(new Set([first(7, 1), first(1, 7), first(7, 2), first(7 + 2 ** 32, 1), first(-7, 1)]).size).toBe(5);
});

it('draws normals that fit the normal law, in the far tails too', () => {
  const draws = new Random(3).normals(2e6);
  const counts = new Float64Array(34);
  for (const x of draws) counts[Math.min(33, Math.max(0, Math.floor(4 * x) + 17))]++;
  const below = (bin) => (bin === 0 ? 0 : bin === 34 ? 1 : normalCdf((bin - 17) / 4));
  const statistic = counts.reduce((total, count, bin) => {
    const expected = draws.length * (below(bin + 1) - below(bin));
    return total + (count - expected) ** 2 / expected;
  }, 0);
  expect(chiSquareTail(statistic, 33)).toBeGreaterThan(0.01);
});

it('starts neighbouring streams independently', () => {
  const starts = range(40_000).map((stream) => new Random(1, stream).normal());
  expect(Math.abs(mean(starts))).toBeLessThan(0.015);
  expect(Math.abs(sampleVariance(starts) - 1)).toBeLessThan(0.025);
  expect(Math.abs(dot(starts.slice(1), starts) / starts.length)).toBeLessThan(0.015);
});

it.each([0.4, 3])('draws gammas of shape %f with that mean and variance', (shape) => {
  const random = new Random(5);
  const draws = range(100_000).map(() => random.gamma(shape));
  expect(mean(draws) / shape).toBeCloseTo(1, 1);
  expect(sampleVariance(draws) / shape).toBeCloseTo(1, 1);
});
