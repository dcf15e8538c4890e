import { describe, expect, it } from 'vitest';
import { realizedVariance, sampleTicks, simulateGe, toText } from '../../../src';
import { mean, sampleVariance, sum } from '../../../src/math/statistics';
import { expectRelative } from '../../support/close';

describe('simulateGe', () => {
  it('has the trades, variance and one-minute bias that the 2006 paper reports for 2000', () => {
    const { ticks, truth } = simulateGe({ year: 2000, days: 250, start: '2000-01-03' });
    const variances = truth.map(({ variance }) => variance);
    expectRelative(ticks.length / 250, 9.7 * 390, 0.02);
    expectRelative(mean(variances), 4.747e-4, 0.2);
    expectRelative(Math.sqrt(sampleVariance(variances)), 3.216e-4, 0.35);
    const minutes = realizedVariance(sampleTicks(ticks, { every: 60 })).estimate;
    expectRelative((minutes - sum(variances)) / 250, 5.545e-4 - 4.747e-4, 0.3);
    expect(ticks.days[0].prices.every((price) => Number.isInteger(16 * price))).toBe(true);
  });

  it('covers the 21 days of December 2011 by default, and says that it is simulated', () => {
    const result = simulateGe();
    expect([result.ticks.dates[0], result.ticks.dates[20]]).toEqual(['2011-12-01', '2011-12-30']);
    expectRelative(result.ticks.length / 21, 11_529, 0.01);
    expect(result.ticks.origin).toBe('simulated');
    expect(toText(result)).toContain('Simulated GE');
  });
});
