import { alignSeries, type Sample } from '../../estimators/covariance/sample';
import { buildEstimate, type Estimate } from '../../estimators/estimate';
import type { Series } from '../../ticks/series';
import { partsOf, withErrors, type PointFit } from '../covariance/fit-pairs';
import { checkCovarianceOptions, COVARIANCE_RULES, type CovarianceOptions } from '../covariance/options';
import { pointBetas } from './fit-betas';

/** One stock's beta, with what a joint covariance needs of it. */
export interface SingleBeta {
  beta: Estimate;
  point: PointFit;
  sample: Sample;
}

/** `realizedBeta` for options that are checked already. */
export function singleBeta(
  caller: string,
  asset: Series,
  market: Series,
  options: CovarianceOptions,
): SingleBeta {
  const sample = alignSeries(caller, [asset, market], options.every);
  const point = pointBetas(caller, sample, 1, options);
  return {
    beta: buildEstimate(partsOf(withErrors(caller, sample, point, options), 0, options.level)),
    point,
    sample,
  };
}

/**
 * The beta of `asset` on `market`: their covariance over the market's variance. It takes two `Ticks`, which
 * it synchronises day by day and does not clean, or two series that are synchronised already.
 */
export function realizedBeta(asset: Series, market: Series, options?: CovarianceOptions): Estimate {
  const caller = 'realizedBeta';
  return singleBeta(caller, asset, market, checkCovarianceOptions(caller, options, COVARIANCE_RULES)).beta;
}
