import type { WindowTerm } from '../../estimators/covariance/bilinear';
import type { PointFit } from '../../inference/covariance/fit-pairs';
import type { SubsamplingOptions } from '../../inference/subsampling/blocks';
import { subsamplePairs } from '../../inference/subsampling/subsample-pairs';

/** The subsampled variance of one estimate under each of many choices of blocks. */
export function gridErrors(
  caller: string,
  { estimator, errorPairs }: PointFit,
  grid: readonly SubsamplingOptions[],
): { variance: number; df: number }[] {
  const [[x, y]] = errorPairs;
  // The running totals do not depend on the blocks, so every cell copies the same ones.
  const terms = estimator.terms.map(({ width, total }): WindowTerm => {
    const totals = new Float64Array(x.length + 1);
    const whole = total(x, y, totals);
    return {
      width,
      total(_x, _y, running) {
        running?.set(totals);
        return whole;
      },
    };
  });
  return grid.map((blocks) => {
    const { covariance, df } = subsamplePairs(caller, { ...estimator, terms }, [[x, y]], blocks);
    return { variance: covariance[0][0], df: df! };
  });
}
