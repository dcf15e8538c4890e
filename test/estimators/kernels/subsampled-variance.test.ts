import { describe, expect, it } from 'vitest';
import { subsampledVariance } from '../../../src/estimators/kernels/subsampled-variance';
import { mean, prefixSums, range } from '../../../src/math/statistics';
import { ticksFromArrays } from '../../../src';
import { expectRelative } from '../../support/close';
import { noisyReturns, subsampledSquares } from './noisy-returns';

const returns = noisyReturns(2340, 0, 1).map((value) => 0.01 * value);
const prices = prefixSums(returns).map(Math.exp);
const ticks = ticksFromArrays(
  { times: prices.map((_, i) => 34_200 + 10 * i), prices },
  { symbol: 'A', date: '2020-01-06', calendar: 'nyse' },
);

describe('subsampledVariance', () => {
  it('averages realized variance over the grids of an array, and makes up for their ends', () => {
    const { estimate, settings } = subsampledVariance({ returns });
    expect(settings).toMatchObject({ spacing: 300, subsamples: 30 });
    expectRelative(estimate, (subsampledSquares(returns, 30) * 2340) / 2311, 1e-11);
  });

  it('shifts the clock grid of ticks by each second', () => {
    const everySecond = Float64Array.from({ length: 23_400 }, (_, i) =>
      i % 10 === 9 ? returns[(i - 9) / 10] : 0,
    );
    const expected = (subsampledSquares(everySecond, 60) * 23_400) / 23_341;
    expectRelative(subsampledVariance(ticks, { spacing: 60 }).estimate, expected, 1e-9);
    expectRelative(
      subsampledVariance(ticks, { subsamples: 30 }).estimate,
      subsampledVariance({ returns }).estimate,
      1e-9,
    );
  });

  it.each([1, 2, 10])('has the variance (2/3)(2 + S⁻²)·IQ·S/n at S = %d', (subsamples) => {
    const errors = range(50).map(
      (seed) => subsampledVariance({ returns: noisyReturns(4000, 0, seed) }, { subsamples }).stdError,
    );
    expectRelative(mean(errors), Math.sqrt(((2 / 3) * (2 + subsamples ** -2) * subsamples) / 4000), 0.04);
  });

  it('warns when noise biases it, and refuses options that do not fit the series', () => {
    expect(subsampledVariance({ returns: noisyReturns(23_400, 0.01, 1) }).warnings).toEqual([
      expect.stringMatching(/Noise biases/),
    ]);
    expect(() => subsampledVariance(ticks, { duration: 100 })).toThrow(/Leave duration out/);
    expect(() => subsampledVariance(ticks, { spacing: 20_000 })).toThrow(/shorter spacing/);
    expect(() => subsampledVariance({ returns }, { spacing: 60, subsamples: 3 })).toThrow(/one or the other/);
  });
});
