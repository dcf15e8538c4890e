import { checkValue } from '../../core/options';
import { weightList } from './kernel-moments';

/**
 * Lemma 7 of BNHLS 2005: the α₁, α₂, … with which a modified kernel equals Σ αₖ RVₖ, where RVₖ is the realized
 * variance of every k-th price, averaged over its k grids.
 */
export function toSubsampleWeights(weights: ArrayLike<number>): number[] {
  checkValue('toSubsampleWeights', 'the weights', weights, weightList);
  return Array.from(
    weights,
    (weight, h) => (h + 1) * (weight - 2 * (weights[h + 1] ?? 0) + (weights[h + 2] ?? 0)),
  );
}

/** The inverse: wₕ = Σₖ αₖ (k − h)/k over k > h, for α₁, α₂, …. */
export function fromSubsampleWeights(alphas: ArrayLike<number>): number[] {
  checkValue('fromSubsampleWeights', 'the weights', alphas, weightList);
  const weights = new Array<number>(alphas.length);
  for (let h = alphas.length - 1, slope = 0, weight = 0; h >= 0; h--) {
    slope += alphas[h] / (h + 1);
    weights[h] = weight += slope;
  }
  return weights;
}

/** The area-adjusted two-scale estimator with scales `slow` and `fast` on n returns, as modified weights. */
export function twoScaleWeights(n: number, slow: number, fast = 1): number[] {
  const count = (scale: number): number => (n - scale + 1) / scale;
  const area = n / ((slow - fast) * count(slow));
  const alphas = new Float64Array(slow);
  alphas[slow - 1] = area;
  alphas[fast - 1] = (-area * count(slow)) / count(fast);
  return fromSubsampleWeights(alphas);
}
