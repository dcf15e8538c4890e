import * as quadvar from 'quadvar';
import { Random } from '../../dist/math/random.js';

const simulatedReturns = (n, seed = 1) => new Random(seed).normals(n).map((z) => 1e-5 * z);

function simulatedPrices(n, seed) {
  let logPrice = Math.log(100);
  return simulatedReturns(n, seed).map((step) => Math.exp((logPrice += step)));
}

function simulatedTrades(n, seed) {
  const random = new Random(seed, 1);
  let time = 0;
  return {
    times: new Float64Array(n).map(() => (time += random.exponential())),
    prices: simulatedPrices(n, seed),
  };
}

const kernelJob = (kernel, bandwidth) => (scale) => {
  const returns = simulatedReturns(1e6 * scale);
  return () =>
    quadvar.realizedKernel({ returns }, { kernel, bandwidth, ends: 'in-sample', inference: 'none' });
};

const twoScaleJob = (options) => (scale) => {
  const prices = simulatedPrices(1e6 * scale);
  return () => quadvar.twoScale({ prices }, { slow: 300, fast: 1, ...options });
};

/**
 * `prepare(scale, file)` makes the input and returns the work to time. The time must be at most `target` times
 * the time named by `baseline`: one of NumPy's, fread's or an earlier job's.
 */
export const JOBS = {
  parzen100: {
    title: 'Parzen kernel, 1e6 returns, H = 100',
    prepare: kernelJob('parzen', 100),
    baseline: 'kernel100',
    target: 1,
  },
  parzen1000: {
    title: 'Parzen kernel, H = 1000',
    prepare: kernelJob('parzen', 1000),
    baseline: 'kernel1000',
    target: 0.25,
  },
  custom1000: {
    title: 'A kernel given as a function, H = 1000',
    prepare: kernelJob((x) => (1 - x * x) ** 2.5, 1000),
    baseline: 'kernel1000',
    target: 0.25,
  },
  twoScalePoint: {
    title: 'Two-scale variance, 1e6 prices',
    prepare: twoScaleJob({ inference: 'none' }),
    baseline: 'twoScale',
    target: 0.7,
  },
  twoScaleError: {
    title: 'The same with its standard error, against our point estimate',
    prepare: twoScaleJob({}),
    baseline: 'twoScalePoint',
    target: 4,
  },
  refreshTime: {
    title: "Refresh time, 7 × 1e6 ticks, against NumPy's two scales",
    prepare(scale) {
      const assets = [1, 2, 3, 4, 5, 6, 7].map((seed) => simulatedTrades(1e6 * scale, seed));
      return () => quadvar.refreshTime(assets);
    },
    baseline: 'twoScale',
    target: 15,
  },
  read: {
    title: 'Reading 5 million CSV trades, against fread',
    rows: 5e6,
    prepare: (_, file) => () => quadvar.readTicks(file),
    baseline: 'fread',
    target: 1,
  },
  wildBootstrap: {
    title: '999 bootstrap draws, n = 23,400',
    prepare(scale) {
      const returns = simulatedReturns(23_400 * scale);
      return () => quadvar.preAveraged({ returns }, { c1: 1, c2: 1.6, noiseOrder: 0, draws: 999 });
    },
    baseline: 'bootstrap',
    target: 1,
  },
  year: {
    title: 'A year of six stocks and the market, 10 million ticks: cleaning, betas, tests, breaks',
    prepare(scale) {
      const { ticks, market } = quadvar.simulateMarket({ start: '2006-01-03', days: 265 * scale });
      return () => quadvar.betaStudy(ticks, { market });
    },
  },
};
