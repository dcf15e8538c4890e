import { expect, it } from 'vitest';
import { dailyVolatility, readTicks, realizedKernel } from '../../../src';
import { sum } from '../../../src/math/statistics';
import { expectRelative } from '../../support/close';
import { describeWithShared, readReference, referenceTrades, sharedPath } from '../../support/shared';

const R_NAMES = { Parzen: 'parzen', Bartlett: 'bartlett', ModifiedTukeyHanning: 'tukey-hanning-2' };

describeWithShared('realized kernels on real trades', () => {
  it('match the reference values of our conventions', () => {
    const cases = readReference('conventions').cases.filter(({ fn }) => fn === 'realizedKernel');
    expect(cases).toHaveLength(3);
    const { prices } = referenceTrades('ibm');
    for (const { options, expected } of cases)
      expectRelative(realizedKernel({ prices }, options).estimate, expected.estimate, 1e-9);
  });

  it("match the flat-top kernels of R's highfrequency", () => {
    const trades = { ibm: referenceTrades('ibm'), spy: referenceTrades('spy') };
    const cases = readReference('highfrequency').cases.filter(
      ({ fn, params, inputs }) => fn === 'rKernelCov' && !params.kernelDOFadj && inputs.length === 1,
    );
    expect(cases).toHaveLength(12);
    for (const { inputs, params, value } of cases) {
      const { prices } = trades[inputs[0].includes('ibm') ? 'ibm' : 'spy'];
      const options = {
        kernel: R_NAMES[params.kernelType],
        bandwidth: params.kernelParam,
        flatTop: true,
        ends: 'in-sample',
      };
      expectRelative(realizedKernel({ prices }, options).estimate, value, 1e-12);
    }
  });

  // The yardsticks are five-day sums of subsampled five-minute realized variance.
  it.each([
    ['ge-2003', { GE: 49.2e-5 }],
    ['nyse-2013', { AIG: 70e-5, BAC: 57e-5, IBM: 31.2e-5, SPY: 18.9e-5 }],
  ])(
    'stay near the yardsticks of %s with no tuning',
    async (folder, yardsticks) => {
      const method = ['kernel', 'modified-kernel', 'subsampled-kernel'];
      const { rows } = dailyVolatility(await readTicks(sharedPath('data', folder)), { method });
      for (const [symbol, yardstick] of Object.entries(yardsticks)) {
        for (const name of method) {
          const days = rows.filter((row) => row.symbol === symbol && row.method === name);
          const ratio = sum(days.map((day) => day.estimate)) / yardstick;
          expect(ratio).toBeGreaterThan(0.8);
          expect(ratio).toBeLessThan(1.3);
          expect(days.filter((day) => day.interval[0] > 0)).toHaveLength(5);
        }
      }
    },
    60_000,
  );
});
