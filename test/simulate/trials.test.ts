import { expect, it } from 'vitest';
import { Random } from '../../src/math/random';
import { mean } from '../../src/math/statistics';
import { meanOf, percentOf, statisticOf } from '../../src/simulate/trials';

it('gives a mean the same error by the jackknife as by its formula', () => {
  const values = Array.from(new Random(2).normals(20));
  expect(statisticOf(mean, values).error).toBeCloseTo(meanOf(values).error, 12);
});

it('gives a rate its binomial error, which stays positive at 100%', () => {
  const { ours, error } = percentOf(Array.from({ length: 10_000 }, (_, i) => Number(i % 20 > 0)));
  expect(ours).toBe(95);
  expect(error).toBeCloseTo(Math.sqrt((95 * 5) / 10_000), 2);
  expect(percentOf(Array(50).fill(1)).error).toBeGreaterThan(1);
});
