import { describe, expect, it } from 'vitest';
import { kernelMoments } from '../../../src/estimators/kernels/kernel-moments';
import { kernelWeights } from '../../../src/estimators/kernels/kernel-weights';
import { kernelConstants, optimalBandwidth } from '../../../src/estimators/kernels/optimal-bandwidth';
import { steadyForms } from '../../../src/estimators/kernels/steady-variance';
import { expectRelative } from '../../support/close';

describe('kernelConstants', () => {
  it.each([
    ['parzen', 151 / 560, 3 / 2, 24],
    ['cubic', 13 / 35, 6 / 5, 12],
    ['tukey-hanning', 3 / 8, Math.PI ** 2 / 8, Math.PI ** 4 / 8],
    [(x) => (1 - x * x) ** 2, 128 / 315, 128 / 105, 64 / 5],
  ])('gives the integrals of %s in closed form', (kernel, k00, k11, k22) => {
    const constants = kernelConstants(kernel);
    expect(constants.family).toBe('smooth');
    expectRelative(constants.k00, k00, 1e-7);
    expectRelative(constants.k11, k11, 1e-7);
    expectRelative(constants.k22, k22, 1e-6);
  });

  it('gives the efficiencies of Example 1 for kinked kernels, whatever the subsampling', () => {
    expectRelative(kernelConstants('bartlett', { subsamples: 7 }).g, 2 * Math.cbrt(12), 1e-7);
    expectRelative(kernelConstants('quadratic').g, 12 * 5 ** (-2 / 3), 1e-7);
  });

  it('finds corners and jumps inside a function', () => {
    expect(kernelConstants((x) => (x < 0.3 ? 1 : Math.cos((Math.PI * (x - 0.3)) / 1.4) ** 2)).family).toBe(
      'smooth',
    );
    expect(kernelConstants((x) => Math.max(0, Math.min(1, 2 - 3.3 * x))).family).toBe('kinked');
    expect(kernelConstants((x) => (x < 0.4 ? 1 : 0))).toMatchObject({
      family: 'discontinuous',
      c: null,
      g: null,
    });
  });

  it('refuses an unknown name and a function that is no kernel', () => {
    expect(() => kernelConstants('tukey-hanning-0')).toThrow(/must be one of "parzen"/);
    expect(() => kernelConstants((x) => Math.sin(x) / x)).toThrow(/gives NaN at 0/);
    expect(() => kernelConstants((x) => 2 - x)).toThrow(/must give 1 at 0/);
  });
});

describe('optimalBandwidth', () => {
  const day = { n: 23_400, noiseRatio: 0.1, flatTop: true };

  it('gives the H of §8.4, and for a kinked kernel keeps HS fixed', () => {
    expect(optimalBandwidth({ ...day, kernel: 'tukey-hanning-2' })).toEqual({
      bandwidth: 279,
      subsamples: 1,
    });
    expect(optimalBandwidth({ ...day, kernel: 'bartlett' }).bandwidth).toBe(404);
    expect(optimalBandwidth({ ...day, kernel: 'bartlett', subsamples: 4 }).bandwidth).toBe(101);
  });

  it("gives Lemma 2's S for Zhou's estimator and Lemma 3's for two Bartlett lags", () => {
    const scale = 2340 ** (2 / 3);
    expect(optimalBandwidth({ ...day, kernel: 'truncated' })).toEqual({
      bandwidth: 1,
      subsamples: Math.round(Math.cbrt(3) * scale),
    });
    expect(optimalBandwidth({ ...day, kernel: 'bartlett', bandwidth: 2 }).subsamples).toBe(
      Math.round(Math.cbrt(0.6) * scale),
    );
  });

  it('gives 3.5134 ξ^0.4 n^0.6 for Parzen without a flat top', () => {
    expect(optimalBandwidth({ n: 23_400, noiseRatio: 0.001 }).bandwidth).toBe(
      Math.ceil(3.5134 * 0.001 ** 0.4 * 23_400 ** 0.6),
    );
  });

  it.each([
    ['parzen', true],
    ['parzen', false],
    ['quadratic', true],
    ['bartlett', false],
  ])('is near the least exact MSE for %s with flatTop = %s', (kernel, flatTop) => {
    const model = { n: 1e5, noiseRatio: 1e-3 };
    const { bandwidth } = optimalBandwidth({ ...model, kernel, flatTop });
    const mse = (factor) =>
      kernelMoments(kernelWeights({ kernel, flatTop, bandwidth: Math.round(factor * bandwidth) }), model).mse;
    expect(mse(1)).toBeLessThan(Math.min(mse(0.8), mse(1.25)));
  });
});

describe('kernelWeights', () => {
  it('has the two conventions, and joins the weights by lines under subsampling', () => {
    expect(kernelWeights({ kernel: 'bartlett', bandwidth: 4 })).toEqual([1, 1, 0.75, 0.5, 0.25]);
    expect(kernelWeights({ kernel: 'bartlett', bandwidth: 3, flatTop: false })).toEqual([1, 0.75, 0.5, 0.25]);
    expect(kernelWeights({ kernel: 'truncated', bandwidth: 1, subsamples: 4 })).toEqual([
      1, 1, 1, 1, 1, 0.75, 0.5, 0.25,
    ]);
  });

  it("implies weights whose signal variance is that of Theorem 2's matrix", () => {
    const options = { kernel: 'cubic', bandwidth: 3, flatTop: true };
    const implied = steadyForms(kernelWeights({ ...options, subsamples: 5 })).signal;
    expectRelative(implied / 5, steadyForms(kernelWeights(options), 5).signal, 1e-12);
  });
});
