import { InsufficientDataError } from '../../core/errors';
import { countOf } from '../../core/format';
import { alignSeries, type Sample } from '../../estimators/covariance/sample';
import type { Estimate } from '../../estimators/estimate';
import { betaSet, betaSetOfFit, type BetaSet } from '../../inference/betas/beta-set';
import { fitBetas } from '../../inference/betas/fit-betas';
import type { JointBetasOptions } from '../../inference/betas/joint-betas';
import { pairwiseCovariance } from '../../inference/betas/pairwise-covariance';
import { singleBeta, type SingleBeta } from '../../inference/betas/realized-beta';
import type { CovarianceOptions } from '../../inference/covariance/options';
import type { Matrix } from '../../math/matrix';
import type { Period } from '../../ticks/periods';
import type { Ticks } from '../../ticks/ticks';
import { listSome } from './messages';

/** One stock's beta in one period. */
export interface BetaRow extends Estimate {
  symbol: string;
  period: string;
  /** The first and the last day behind the estimate, and the number of days. */
  from: string;
  to: string;
  days: number;
}

/** A period in which a stock has no beta. */
export interface SkippedBeta {
  symbol: string;
  period: string;
  reason: string;
}

/** The betas that one period has, with the covariance of their errors. */
export interface JointRow {
  period: string;
  symbols: string[];
  estimates: number[];
  covariance: Matrix;
  df?: number;
}

export interface PeriodBetas {
  results: (BetaRow | SkippedBeta)[];
  joint: JointRow | null;
}

export const isSkipped = (result: BetaRow | SkippedBeta): result is SkippedBeta => 'reason' in result;

const within = (ticks: Ticks, { dates }: Period): Ticks => ticks.between(dates[0], dates[dates.length - 1]);

/** The days that hold a return. */
export const tradedDates = ({ days }: Ticks): string[] =>
  days.filter(({ times }) => times.length > 1).map(({ date }) => date);

function checkTraded(ticks: Ticks): void {
  if (ticks.days.some(({ prices }) => prices.some((price) => price !== prices[0]))) return;
  const cause =
    tradedDates(ticks).length === 0
      ? 'has no day with two ticks or more'
      : 'never changes its price within a day';
  throw new InsufficientDataError(`${ticks.symbol} ${cause} in this period.`);
}

function rowOf(
  symbol: string,
  { period, dates }: Period,
  beta: Estimate,
  sample: Sample,
): BetaRow | SkippedBeta {
  if (beta.stdError === 0) {
    return {
      symbol,
      period,
      reason: "Its returns are an exact multiple of the market's, so the beta has no error.",
    };
  }
  const used = tradedDates(sample.ticks![0]);
  const missing = dates.filter((date) => !used.includes(date));
  const gap = `It covers ${used.length} of ${countOf(dates.length, 'day')}: there are no synchronised returns on ${listSome(missing)}.`;
  const warnings = missing.length > 0 ? [...beta.warnings, gap] : beta.warnings;
  return { symbol, period, from: used[0], to: used[used.length - 1], days: used.length, ...beta, warnings };
}

/** The result of `work`, or why the data was too little for it. */
export function orReason<Result extends object>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof InsufficientDataError)
      return error.message.replace(/^\w+: (.)/, (_, first) => first.toUpperCase());
    throw error;
  }
}

function jointRow({ period }: Period, { symbols, estimates, covariance, df }: BetaSet): JointRow | null {
  return covariance && symbols.length > 1
    ? { period, symbols, estimates, covariance, ...(df !== undefined && { df }) }
    : null;
}

function pairwise(
  assets: readonly Ticks[],
  market: Ticks,
  period: Period,
  options: CovarianceOptions,
  joint: boolean,
): PeriodBetas {
  const fits = new Map<string, SingleBeta>();
  const results = assets.map((asset) => {
    const { symbol } = asset;
    const fit = orReason(() => {
      [market, asset].forEach(checkTraded);
      return singleBeta('betaStudy', asset, market, options);
    });
    if (typeof fit === 'string') return { symbol, period: period.period, reason: fit };
    const row = rowOf(symbol, period, fit.beta, fit.sample);
    if (joint && !isSkipped(row)) fits.set(symbol, fit);
    return row;
  });
  if (fits.size < 2) return { results, joint: null };
  const all = [...fits.values()];
  const set = betaSet(
    [...fits.keys()],
    all.map(({ beta }) => beta),
    pairwiseCovariance(all, market),
  );
  return { results, joint: jointRow(period, set) };
}

function together(
  assets: readonly Ticks[],
  market: Ticks,
  period: Period,
  options: CovarianceOptions,
): PeriodBetas {
  const checked = assets.map((asset) => orReason(() => (checkTraded(market), checkTraded(asset), asset)));
  const present = checked.filter((each) => typeof each !== 'string');
  const symbols = present.map(({ symbol }) => symbol);
  const fit =
    present.length === 0
      ? ''
      : orReason(() => {
          const sample = alignSeries('betaStudy', [...present, market], options.every);
          return {
            sample,
            set: betaSetOfFit(symbols, fitBetas('betaStudy', sample, 1, options), options.level),
          };
        });
  const results = assets.map(({ symbol }, a) => {
    const outcome = typeof checked[a] === 'string' ? checked[a] : fit;
    return typeof outcome === 'string'
      ? { symbol, period: period.period, reason: outcome }
      : rowOf(symbol, period, outcome.set.betas[symbols.indexOf(symbol)], outcome.sample);
  });
  return { results, joint: typeof fit === 'string' ? null : jointRow(period, fit.set) };
}

/** Every stock's beta in one period, from clean ticks and checked options. */
export function periodBetas(
  assets: readonly Ticks[],
  market: Ticks,
  period: Period,
  options: JointBetasOptions,
  joint: boolean,
): PeriodBetas {
  const [inMarket, ...inAssets] = [market, ...assets].map((ticks) => within(ticks, period));
  if (options.synchronization !== 'joint') return pairwise(inAssets, inMarket, period, options, joint);
  const result = together(inAssets, inMarket, period, options);
  return joint ? result : { ...result, joint: null };
}

/** One stock's beta in one period, from clean ticks and checked options. */
export function periodBeta(
  asset: Ticks,
  market: Ticks,
  period: Period,
  options: CovarianceOptions,
): BetaRow | SkippedBeta {
  return periodBetas([asset], market, period, options, false).results[0];
}
