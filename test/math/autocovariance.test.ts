import { describe, expect, it } from 'vitest';
import { autocovariances } from '../../src/math/autocovariance';
import { Random } from '../../src/math/random';

function direct(x, h) {
  let total = 0;
  for (let i = h; i < x.length; i++) total += x[i] * x[i - h];
  return total;
}

describe('autocovariances', () => {
  // Direct sums; one transform; an odd and an even count of blocks; a last block shorter than its overlap.
  it.each([
    [0, 2],
    [1, 0],
    [5, 9],
    [101, 7],
    [300, 299],
    [300, 1000],
    [823, 100],
    [824, 100],
    [825, 100],
    [1649, 100],
    [2500, 100],
    [20_000, 16],
    [20_000, 129],
  ])('match the direct sums for %d values and %d lags', (n, maxLag) => {
    const x = new Random(n).normals(n);
    const sums = autocovariances(x, maxLag);
    expect(sums).toHaveLength(maxLag + 1);
    sums.forEach((sum, h) => expect(Math.abs(sum - direct(x, h))).toBeLessThanOrEqual(1e-13 * n));
  });

  it('are exactly zero for zeros', () => {
    expect(autocovariances(new Float64Array(5000), 50).every((sum) => sum === 0)).toBe(true);
  });
});
