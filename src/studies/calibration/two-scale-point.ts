import { estimatePair, type Pair } from '../../estimators/covariance/bilinear';
import { twoScaleEstimator, type Adjustment } from '../../estimators/covariance/two-scale';
import { pointBetas } from '../../inference/betas/fit-betas';
import type { PointFit } from '../../inference/covariance/fit-pairs';

/** The two-scale variance of one series, or the beta of the first of two on the second. */
export function twoScalePoint(
  caller: string,
  returns: Float64Array[],
  options: { slow: number; fast: number; adjustment: Adjustment },
): PointFit {
  const [x] = returns;
  if (returns.length > 1)
    return pointBetas(caller, { returns, n: x.length, simulated: true, warnings: [] }, 1, options);
  const estimator = twoScaleEstimator({ slow: options.slow, fast: options.fast }, options.adjustment);
  const pair: Pair = [x, x];
  return { estimator, estimates: [estimatePair(estimator, pair)], errorPairs: [pair] };
}
