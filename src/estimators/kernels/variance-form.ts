import { sum } from '../../math/statistics';

/** Constant volatility with IV = 1, and white noise. */
export interface KernelModel {
  /** The number of returns, m. */
  n: number;
  /** λ = ω²/IV. */
  noiseRatio: number;
  /** Whether the autocovariances carry the end correction of BNHLS 2005 §5. Default false. */
  modified?: boolean;
  /** The kurtosis κ of the noise. Default 3. */
  kurtosis?: number;
}

/** The factors of the variance's terms in IV², IV·ω² and ω⁴. */
interface VarianceFactors {
  signal: number;
  cross: number;
  noise: number;
}

/** Receives the term `factor`·(a·wₕ + b·wₕ₊₁ + c·wₕ₊₂)². */
type Visit = (factor: number, h: number, a: number, b?: number, c?: number) => void;

const varianceFactors = ({ n, noiseRatio }: KernelModel): VarianceFactors => ({
  signal: 1 / n ** 2,
  cross: noiseRatio / n,
  noise: noiseRatio ** 2,
});

/** The last lag for which the moments are exact. Past it the corrections at the two ends overlap. */
export const mostLags = (n: number, modified?: boolean): number => (modified ? Math.ceil(n / 2) - 1 : n - 1);

// Theorems 2 and 8 of BNHLS 2005, rearranged as squares of differences of the weights. In the printed form
// the terms of smooth weights cancel, and a thousand lags lose twelve digits.

function regularSquares(model: KernelModel, lags: number, factors: VarianceFactors, visit: Visit): void {
  const { n, kurtosis = 3 } = model;
  const { signal, cross, noise } = factors;
  visit(2 * (kurtosis - 1) * noise - 2 * n * signal, 0, 1);
  visit(4 * (kurtosis - 1) * (n - 1) * noise, 0, 1, -1);
  for (let h = 0; h <= lags; h++) {
    visit(4 * (n - h) * signal + 8 * cross, h, 1);
    if (h === n - 1) return visit(4 * noise, h, 1);
    visit(8 * (n - 1 - h) * cross + 8 * noise, h, 1, -1);
    visit(4 * (n - 2 - h) * noise, h, 1, -2, 1);
  }
}

function modifiedSquares(model: KernelModel, lags: number, factors: VarianceFactors, visit: Visit): void {
  const { n, kurtosis = 3 } = model;
  const { signal, cross, noise } = factors;
  const tails = (kurtosis - 1) * noise;
  visit(-2 * (n + 1) * signal - 8 * cross - (4 * tails) / (n + 1), 0, 1);
  visit(4 * (n + 1) * tails, 0, n / (n + 1), -1);
  for (let h = 0; h <= lags; h++) {
    visit(4 * (n + h + 1) * signal, h, 1);
    visit(8 * (n + 1) * cross + 2 * tails, h, 1, -1);
    visit(4 * (n - h) * noise, h, 1, -2, 1);
  }
}

/** The modified class also has the term −`dropFactor`·(w₀ + 2 Σ wₕ)², its only one outside the band. */
const dropFactor = (model: KernelModel, factors: VarianceFactors): number =>
  model.modified ? 2 * factors.signal : 0;

/** w′Σw: the exact variance, over IV², of w₀γ₀ + 2 Σ wₕγₕ. */
export function exactVariance(weights: ArrayLike<number>, model: KernelModel): number {
  const factors = varianceFactors(model);
  const at = (h: number): number => (h < weights.length ? weights[h] : 0);
  let total = -dropFactor(model, factors) * (2 * sum(weights) - weights[0]) ** 2;
  const squares = model.modified ? modifiedSquares : regularSquares;
  squares(model, weights.length - 1, factors, (factor, h, a, b = 0, c = 0) => {
    total += factor * (a * at(h) + b * at(h + 1) + c * at(h + 2)) ** 2;
  });
  return total;
}

/** Σ = B − v v′, the covariance of (γ₀, 2γ₁, …). `bands[k][h]` is the entry (h, h + k) of B. */
export function covarianceParts(
  model: KernelModel,
  lags: number,
): { bands: Float64Array[]; drop: Float64Array } {
  const factors = varianceFactors(model);
  const [main, first, second] = [0, 1, 2].map(() => new Float64Array(lags + 3));
  const squares = model.modified ? modifiedSquares : regularSquares;
  squares(model, lags, factors, (factor, h, a, b = 0, c = 0) => {
    main[h] += factor * a * a;
    main[h + 1] += factor * b * b;
    main[h + 2] += factor * c * c;
    first[h] += factor * a * b;
    first[h + 1] += factor * b * c;
    second[h] += factor * a * c;
  });
  const root = Math.sqrt(dropFactor(model, factors));
  return {
    bands: [main, first, second].map((band) => band.subarray(0, lags + 1)),
    drop: new Float64Array(lags + 1).fill(2 * root).fill(root, 0, 1),
  };
}

/** E (γ₀, 2γ₁, …) = IV·`signal` + ω²·`noise`. */
export function meanParts(
  { n, modified }: KernelModel,
  lags: number,
): { signal: Float64Array; noise: Float64Array } {
  const signal = new Float64Array(lags + 1).fill(modified ? -2 / n : 0);
  const noise = new Float64Array(lags + 1);
  signal[0] = 1;
  noise[0] = 2 * n;
  if (lags > 0) noise[1] = -2 * (modified ? n + 1 : n - 1);
  return { signal, noise };
}
