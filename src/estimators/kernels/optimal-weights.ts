import { QuadvarError } from '../../core/errors';
import { checkValue, integer } from '../../core/options';
import { pentadiagonalSolver } from '../../math/banded';
import { dot } from '../../math/statistics';
import { checkLags, checkModel, MODEL_RULES } from './kernel-moments';
import { covarianceParts, exactVariance, meanParts, mostLags, type KernelModel } from './variance-form';

export interface OptimalWeightsOptions extends KernelModel {
  /** The last lag. Default: where the weights have died out, 10 + 20√(λn), or as far as n allows. */
  lags?: number;
}

export interface OptimalWeights {
  kind: 'kernel-weights';
  /** w₀, w₁, …, for w₀γ₀ + 2 Σ wₕγₕ. */
  weights: number[];
  /** The exact variance, over IV². */
  variance: number;
}

/** The largest λn for which doubles can solve for the weights: the condition number is about 16(λn)². */
export const MOST_NOISE = 4e6;

/** Minimises w′Σw subject to a mean of 1·IV + 0·ω². Needs one lag or more. */
export function solveWeights(options: OptimalWeightsOptions): number[] {
  const { n, noiseRatio, modified } = options;
  // The weights decay like exp(−h/√(λn)).
  const lags =
    options.lags ?? Math.min(mostLags(n, modified), 10 + Math.ceil(20 * Math.sqrt(noiseRatio * n)));
  const { bands, drop } = covarianceParts(options, lags);
  const solveBands = pentadiagonalSolver(bands);
  const pull = solveBands(drop);
  const solve = (b: Float64Array): Float64Array => {
    // Sherman and Morrison's formula for (B − v v′)⁻¹ b.
    const x = solveBands(b);
    const share = dot(drop, x) / (1 - dot(drop, pull));
    return x.map((value, h) => value + share * pull[h]);
  };
  const { signal, noise } = meanParts(options, lags);
  const [towardSignal, towardNoise] = [solve(signal), solve(noise)];
  const mix = dot(noise, towardSignal) / dot(noise, towardNoise);
  const weights = towardSignal.map((value, h) => value - mix * towardNoise[h]);
  const scale = dot(signal, weights);
  return Array.from(weights, (weight) => weight / scale);
}

/** The unbiased weights of least variance (BNHLS 2005, §3.1 and §5), in time linear in the lags. */
export function optimalKernelWeights(options: OptimalWeightsOptions): OptimalWeights {
  const caller = 'optimalKernelWeights';
  const model = checkModel(caller, options, { ...MODEL_RULES, lags: integer(1) });
  checkLags(caller, model.lags ?? 1, model);
  checkNoise(caller, model);
  const weights = solveWeights(model);
  return { kind: 'kernel-weights', weights, variance: exactVariance(weights, model) };
}

export function checkNoise(caller: string, { n, noiseRatio }: KernelModel): void {
  if (noiseRatio * n <= MOST_NOISE) return;
  throw new QuadvarError(
    `${caller}: noiseRatio × n is ${noiseRatio * n}, and above ${MOST_NOISE} the weights cannot be computed ` +
      'accurately. noiseRatio is ω²/IV, usually 0.00001 to 0.01.',
  );
}

/** The least variance, over ω⁴, that noise leaves in a regular kernel with w₀ = 1. It falls to 4 (Theorem 3). */
export function regularKernelBound(n: number): number {
  checkValue('regularKernelBound', 'n', n, MODEL_RULES.n);
  // With u₀ and uₙ the noise of the end prices, the kernel is u′Pu, where P has w₀ in two corners and, on its
  // diagonals, the second differences dₕ of the weights. In terms of the slopes sₕ = wₕ − wₕ₊₁ and of
  // sₙ₋₁ = wₙ₋₁, which sum to 1, its variance is 4 + s′Ts with T tridiagonal and well conditioned.
  const [main, first, second] = [0, 1, 2].map(() => new Float64Array(n));
  main[0] = 8 * (n - 1);
  main[n - 1] += 4;
  for (let h = 0; h < n - 1; h++) {
    first[h] = -4 * (n - 2 - h);
    main[h] += 8 - first[h];
    main[h + 1] -= first[h];
  }
  const ones = new Float64Array(n).fill(1);
  return 4 + 1 / dot(ones, pentadiagonalSolver([main, first, second])(ones));
}
