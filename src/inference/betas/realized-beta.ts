import { alignSeries } from '../../estimators/covariance/sample';
import { buildEstimate, type Estimate } from '../../estimators/estimate';
import type { Series } from '../../ticks/series';
import { partsOf } from '../covariance/fit-pairs';
import { checkCovarianceOptions, COVARIANCE_RULES, type CovarianceOptions } from '../covariance/options';
import { fitBetas } from './fit-betas';

/**
 * The beta of `asset` on `market`: their covariance over the market's variance. It takes two `Ticks`, which
 * it synchronises day by day and does not clean, or two series that are synchronised already.
 */
export function realizedBeta(asset: Series, market: Series, options?: CovarianceOptions): Estimate {
  const caller = 'realizedBeta';
  const checked = checkCovarianceOptions(caller, options, COVARIANCE_RULES);
  const sample = alignSeries(caller, [asset, market], checked.every);
  return buildEstimate(partsOf(fitBetas(caller, sample, 1, checked), 0, checked.level));
}
