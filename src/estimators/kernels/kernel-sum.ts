import { autocovariances } from '../../math/autocovariance';
import { dot } from '../../math/statistics';
import { lagWeights, type KernelChoice } from './kernel-weights';
import { parzenSum } from './parzen-sum';

// With fewer lags, direct sums are faster than Parzen's running ones.
const LEAST_RUNNING_LAGS = 12;

/** 2γ̃ₕ = 2γₕ − zₕ − z̃ₕ (BNHLS 2005, §5): the weighted sum of the zₕ and z̃ₕ. */
function endCorrection(x: Float64Array, weights: ArrayLike<number>): number {
  let total = 0;
  for (let h = 1, opening = 0, closing = 0; h < weights.length; h++) {
    const [first, last] = [x[h - 1], x[x.length - h]];
    total += weights[h] * (first * (first + 2 * opening) + last * (last + 2 * closing));
    opening += first;
    closing += last;
  }
  return total;
}

/** w₀γ₀ + 2 Σ wₕγₕ over the pairs inside the sample, with the modified γ̃ₕ on request. */
export function weightedSum(x: Float64Array, weights: ArrayLike<number>, modified = false): number {
  const sums = autocovariances(x, weights.length - 1);
  return 2 * dot(weights, sums) - weights[0] * sums[0] - (modified ? endCorrection(x, weights) : 0);
}

/** The realized kernel, as a function of one grid's returns. */
export function kernelSum(choice: Required<KernelChoice>, bandwidth: number): (x: Float64Array) => number {
  if (choice.kernel === 'parzen' && bandwidth >= LEAST_RUNNING_LAGS) {
    return (x) => parzenSum(x, bandwidth, choice.flatTop);
  }
  const weights = lagWeights(choice, bandwidth);
  return (x) => weightedSum(x, weights);
}

/** The returns when the first and the last `count` prices are each replaced by their mean. */
export function jitterEnds(x: Float64Array, count: number): Float64Array {
  const jittered = x.slice(count - 1, x.length - count + 1);
  for (let j = 1; j < count; j++) {
    jittered[0] += (j / count) * x[j - 1];
    jittered[jittered.length - 1] += (j / count) * x[x.length - j];
  }
  return jittered;
}

/**
 * The kernel of the returns from `start` to before `end`, whose lags reach beyond them on both sides.
 * `inSample` is the kernel over the pairs inside any stretch.
 */
export function outOfPeriodSum(
  x: Float64Array,
  [start, end]: readonly [number, number],
  inSample: (x: Float64Array) => number,
): number {
  // A pair that crosses an end of the period counts half as much as one inside it.
  const outside = Float64Array.from(x).fill(0, start, end);
  return (inSample(x) + inSample(x.subarray(start, end)) - inSample(outside)) / 2;
}
