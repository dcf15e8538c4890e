import { describe, expect, it } from 'vitest';
import { simulateDay } from '../../../src';
import { autocovariances } from '../../../src/math/autocovariance';
import { integrate } from '../../../src/math/optimize';
import { logGamma } from '../../../src/math/special';
import { dot, mean, range, sampleVariance } from '../../../src/math/statistics';
import { splinedExp } from '../../../src/simulate/day/models';
import { expectRelative } from '../../support/close';

const steps = (path) => path.slice(1).map((value, i) => value - path[i]);
const days = (count, options) => range(count).map((seed) => simulateDay({ ...options, seed }));
const correlation = (x, y) => dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));

describe.each(['constant', 'sv1f', 'sv2f', 'log-volatility', 'long-memory'])('the %s model', (model) => {
  it('has the integrated variance and quarticity that its efficient returns show', () => {
    const day = simulateDay({ model, n: 200_000, seed: 3 });
    const squares = steps(day.efficient).map((value) => value * value);
    expectRelative(200_000 * mean(squares), day.iv, 0.02);
    expectRelative((200_000 / 3) * dot(squares, squares), day.iq, 0.08);
  });
});

describe('simulateDay', () => {
  it('repeats for a seed, and keeps the path when the noise or the frequency changes', () => {
    const day = simulateDay({ n: 390, seed: 5 });
    expect(simulateDay({ n: 390, seed: 5 })).toEqual(day);
    expect(simulateDay({ n: 390, seed: 5, noiseVariance: 1e-6 }).efficient).toEqual(day.efficient);
    expect(simulateDay({ n: 78, seed: 5 }).efficient[78]).toBe(day.efficient[390]);
    expect(simulateDay({ n: 390, seed: 6 }).iv).not.toBe(day.iv);
  });

  it('adds MA(1) noise with the given variance and autocorrelation θ/(1 + θ²)', () => {
    const day = simulateDay({ n: 100_000, noiseVariance: ({ iq }) => 0.01 * Math.sqrt(iq), noiseMa: -0.5 });
    const sums = autocovariances(
      day.logPrices.map((value, i) => value - day.efficient[i]),
      2,
    );
    expectRelative(sums[0] / 100_000, 0.01 * Math.sqrt(day.iq), 0.02);
    expect(sums[1] / sums[0]).toBeCloseTo(-0.4, 1);
    expect(Math.abs(sums[2] / sums[0])).toBeLessThan(0.015);
  });

  it('puts each jump in the return that it reports, at the given rate and size', () => {
    const options = { model: 'constant', n: 20, steps: 20 };
    const jumpy = days(2000, { ...options, jumpRate: 2, jumpSize: 0.3 });
    expectRelative(mean(jumpy.map((day) => day.jumps.length)), 2, 0.05);
    expectRelative(mean(jumpy.map((day) => day.jumpVariation)), 2 * 0.09, 0.1);
    const day = jumpy.find(({ jumps }) => jumps.length > 3);
    const expected = steps(simulateDay({ ...options, seed: day.seed }).logPrices);
    for (const { index, size } of day.jumps) expected[index] += size;
    steps(day.logPrices).forEach((value, i) => expect(value).toBeCloseTo(expected[i], 12));
  });

  it("starts SV1F from Heston's stationary law, of variance αγ²/2κ", () => {
    const starts = days(4000, { n: 1, steps: 1 }).map((day) => day.spotVariance[0]);
    expectRelative(mean(starts), 0.04 / 252, 0.01);
    expectRelative(sampleVariance(starts), (0.04 * 0.05 ** 2) / 10 / 252 ** 2, 0.08);
  });

  it.each([
    ['sv1f', {}, -0.5],
    ['log-volatility', {}, -0.3],
    ['sv2f', { slowLoading: 0, fastLoading: 0.1 }, -0.3],
    ['sv2f', { fastLoading: 0 }, -0.3],
  ])('gives %s with %j its leverage', (model, parameters, leverage) => {
    const day = simulateDay({ model, parameters });
    const shocks = steps(day.spotVariance.map(Math.log));
    expect(Math.abs(correlation(shocks, steps(day.efficient).slice(0, -1)) - leverage)).toBeLessThan(0.025);
  });

  it('gives long-memory log volatility the variance ∫a² of its moving-average form', () => {
    const [memory, gamma] = [0.3, 0.5];
    const kernel = (x) =>
      (gamma / Math.exp(logGamma(1 + memory))) *
      (x ** memory - integrate((u) => Math.exp(u - x) * u ** memory, 0, x, 100));
    const ends = days(4000, { model: 'long-memory', n: 100, steps: 100 }).map(
      (day) => Math.log(day.spotVariance[99]) / 2,
    );
    expectRelative(
      sampleVariance(ends),
      integrate((x) => kernel(x) ** 2, 0, 0.99),
      0.07,
    );
  });

  it('splices s-exp onto the exponential with the same value and slope', () => {
    const start = Math.log(1.5);
    expect((splinedExp(start + 1e-6) - splinedExp(start)) / 1e-6).toBeCloseTo(1.5, 4);
    expect(splinedExp(10)).toBeCloseTo((1.5 * Math.sqrt(start - start ** 2 + 100)) / Math.sqrt(start), 10);
  });

  it('names a bad parameter, step count or noise', () => {
    expect(() => simulateDay({ parameters: { volofvol: 1 } })).toThrow('Did you mean "volOfVol"');
    expect(() => simulateDay({ n: 390, steps: 1000 })).toThrow('multiple of n');
    expect(() => simulateDay({ noiseVariance: () => NaN })).toThrow('the result of noiseVariance');
    expect(() =>
      simulateDay({ model: 'log-volatility', parameters: { loading: 1e4, reversion: 1e9 } }),
    ).toThrow('exploded');
  });
});
