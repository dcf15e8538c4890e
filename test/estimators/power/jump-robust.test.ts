import { describe, expect, it } from 'vitest';
import * as quadvar from '../../../src';
import { mean, range, sampleVariance } from '../../../src/math/statistics';
import { expectRelative } from '../../support/close';
import { describeWithShared, readReference } from '../../support/shared';

const { bipowerVariation, medianRealizedVariance, minRealizedVariance, truncatedVariance } = quadvar;
const { realizedQuarticity, realizedSemivariance, simulateDay } = quadvar;
const quarticity = (measure) => (series) => realizedQuarticity(series, { measure });
const ROBUST = [
  ['bipower variation', bipowerVariation, 4],
  ['MinRV', minRealizedVariance, 4],
  ['MedRV', medianRealizedVariance, 4],
  ['truncated variance', truncatedVariance, 4],
  ...['tripower', 'quadpower', 'min', 'median'].map((name) => [`${name} quarticity`, quarticity(name), 16]),
];
const constant = (n, seed) =>
  simulateDay({ model: 'constant', parameters: { variance: 4 }, n, steps: n, seed });

describe('power variations', () => {
  const days = range(1200).map((seed) => constant(1000, seed));

  it.each([
    ...ROBUST,
    ['realized quarticity', quarticity('realized'), 16],
    ['semivariance', realizedSemivariance, 2],
  ])('%s is centred on its target, with the standard error that it shows', (_, estimator, target) => {
    const results = days.map((day) => estimator(day));
    const estimates = results.map(({ estimate }) => estimate);
    expectRelative(mean(estimates), target, 0.012);
    expectRelative(mean(results.map(({ stdError }) => stdError)), Math.sqrt(sampleVariance(estimates)), 0.08);
  });

  it.each(ROBUST)('%s ignores a jump that doubles the realized variance', (name, estimator) => {
    const day = constant(100_000, 1);
    const jumped = { logPrices: day.logPrices.map((value, i) => value + (i > 500 ? 2 : 0)) };
    // The jump's effect on tripower quarticity fades only like n^(−1/3). Realized quarticity grows 30,000-fold.
    expectRelative(estimator(jumped).estimate, estimator(day).estimate, name.startsWith('tri') ? 0.25 : 0.03);
  });

  it('truncation keeps the ordinary returns of a volatile opening', () => {
    const { logPrices } = days[0];
    const returns = range(1000).map((i) => (i < 100 ? 5 : 1) * (logPrices[i + 1] - logPrices[i]));
    expect(truncatedVariance({ returns }).settings.truncated).toBe(0);
  });

  it('match sums worked by hand', () => {
    const series = { returns: [1, -2, 4, -3] };
    expectRelative(bipowerVariation(series).estimate, (Math.PI / 2) * 22, 1e-12);
    expectRelative(
      bipowerVariation(series, { finiteSample: true }).estimate,
      (Math.PI / 2) * 22 * (4 / 3),
      1e-12,
    );
    expectRelative(realizedQuarticity(series).estimate, (4 / 3) * 354, 1e-12);
    expect(realizedSemivariance(series).estimate).toBe(13);
    expect(realizedSemivariance(series, { side: 'up' }).estimate).toBe(17);
    const truncated = truncatedVariance(series, { threshold: 3 });
    expectRelative(truncated.estimate, 14, 1e-12);
    expect(truncated.settings.truncated).toBe(1);
  });

  it('warn of noise and of stale prices', () => {
    expect(bipowerVariation(simulateDay({ noiseVariance: 1e-7 })).warnings.join()).toContain('noise');
    const stale = { returns: range(100).map((i) => (i % 4 ? 0 : 0.01)) };
    expect(medianRealizedVariance(stale).warnings.join()).toContain('75% of the returns are zero');
    expect(() => truncatedVariance(stale)).toThrow('no scale for the threshold');
  });
});

describeWithShared('power variations of real five-minute returns', () => {
  it("match highfrequency's, whose quarticity has n + 1 where ours has n", () => {
    const { cases } = readReference('highfrequency');
    const ours = {
      rBPCov: bipowerVariation,
      rMinRVar: minRealizedVariance,
      rMedRVar: medianRealizedVariance,
      rQuar: realizedQuarticity,
    };
    const direct = cases.filter(({ fn, params }) => fn in ours && params.makeReturns === false);
    expect(direct).toHaveLength(8);
    for (const { fn, inputs, value } of direct) {
      const { prices } = cases.find((each) => each.fn === 'grid5min' && each.inputs[0] === inputs[0]).value;
      expectRelative(ours[fn]({ prices }).estimate, fn === 'rQuar' ? (value * 78) / 79 : value, 1e-9);
    }
  });
});
