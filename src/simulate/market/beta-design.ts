import { matrixOf, type Matrix } from '../../math/matrix';
import type { Random } from '../../math/random';
import { dot, sum } from '../../math/statistics';
import { LONG_MEMORY, longMemoryVariance } from '../day/long-memory';
import { addDriven, addIndependent, addTradeNoise, brownianPath, tradeSeconds } from './diffusion';
import { DAY_MINUTES, HESTON_2011, HestonVariance, MINUTE, WEEK_SECONDS } from './heston';

/** The Monte Carlo design of Kalnina (2011), section 6. Asset 0 is the market, and the stocks follow. */
export interface BetaDesign {
  /** ϱ of each stock with the market, the only factor. */
  correlations: readonly number[];
  /** ξ², the noise variance over the integrated quarticity of a week, with time in years. */
  noiseRatio: number;
  /** Whose quarticity that is: the market's in 2011, each asset's own in 2020. Default `'market'`. */
  noiseScale?: 'market' | 'own';
  /** The mean trades a week of each asset. Default 35,000 each. */
  trades?: readonly number[];
  /** The length of a period. Default 5. */
  days?: number;
  /** The MA(1) coefficient of the noise, in each asset's trade time. Default 0. */
  noiseMa?: number;
  /** Default `'heston'`. */
  volatility?: 'heston' | 'long-memory';
}

/** One draw of the volatilities. Periods that share it have the same true betas. */
export interface BetaPaths {
  design: BetaDesign;
  /** Each asset's variance over each minute. */
  variances: Float64Array[];
  /** Each asset's volatility on the market's Brownian motion, and the variance that is left, by minute. */
  loadings: Float64Array[];
  residuals: Float64Array[];
  /** The true beta of each stock, equation (19). */
  betas: number[];
  /** The integrated covariance matrix. */
  covariance: Matrix;
  noiseVariances: number[];
}

/** The trades of one asset in a period, at seconds from its start. */
export interface DesignTrades {
  times: Float64Array;
  logPrices: Float64Array;
}

const PAPER_TRADES = 35_000;

function drawVariances({ days = 5, volatility }: BetaDesign, random: Random): Float64Array {
  const minutes = days * DAY_MINUTES;
  return volatility === 'long-memory'
    ? longMemoryVariance(random, minutes, { ...LONG_MEMORY, variance: HESTON_2011.meanVariance * MINUTE })
    : new HestonVariance(HESTON_2011, random).advance(minutes);
}

export function drawBetaPaths(design: BetaDesign, random: Random): BetaPaths {
  const correlations = [1, ...design.correlations];
  const variances = correlations.map(() => drawVariances(design, random));
  const loadings = variances.map((path, a) => path.map((variance) => correlations[a] * Math.sqrt(variance)));
  const residuals = variances.map((path, a) => path.map((variance) => (1 - correlations[a] ** 2) * variance));
  const covariance = matrixOf(variances.length, variances.length, (a, b) =>
    a === b ? sum(variances[a]) : dot(loadings[a], loadings[b]),
  );
  // A shorter period keeps the noise of a week.
  const weekly = (path: Float64Array): number => (dot(path, path) / MINUTE) * (5 / (design.days ?? 5));
  return {
    design,
    variances,
    loadings,
    residuals,
    betas: covariance[0].slice(1).map((each) => each / covariance[0][0]),
    covariance,
    noiseVariances: variances.map(
      (path) => design.noiseRatio * weekly(design.noiseScale === 'own' ? path : variances[0]),
    ),
  };
}

/** New prices, noise and trading times on the given volatilities. The paper's drift is too small to matter. */
export function drawBetaPeriod(paths: BetaPaths, random: Random): DesignTrades[] {
  const { design, loadings, residuals, noiseVariances } = paths;
  const minutes = loadings[0].length;
  const driver = brownianPath(minutes, random);
  return loadings.map((loading, a) => {
    const seconds = tradeSeconds(minutes, (design.trades?.[a] ?? PAPER_TRADES) / WEEK_SECONDS, random);
    const logPrices = new Float64Array(seconds.length);
    addDriven(logPrices, seconds, loading, driver);
    if (a > 0) addIndependent(logPrices, seconds, residuals[a], random);
    addTradeNoise(logPrices, noiseVariances[a], random, design.noiseMa);
    return { times: new Float64Array(seconds), logPrices };
  });
}
