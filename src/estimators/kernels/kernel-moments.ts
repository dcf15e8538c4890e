import { QuadvarError } from '../../core/errors';
import {
  between,
  checkOptions,
  checkValue,
  finite,
  flag,
  integer,
  isArrayLike,
  listOf,
  nonNegative,
  rule,
  type Rule,
  type Rules,
} from '../../core/options';
import { matrixOf, type Matrix } from '../../math/matrix';
import { dot } from '../../math/statistics';
import { covarianceParts, exactVariance, meanParts, mostLags, type KernelModel } from './variance-form';

/** In units of IV, and of IV² for the second moments. */
export interface KernelMoments {
  kind: 'kernel-moments';
  bias: number;
  variance: number;
  mse: number;
}

/** The moments of (γ₀, 2γ₁, …, 2γ_lags), in units of IV and IV². */
export interface AutocovarianceMoments {
  kind: 'autocovariance-moments';
  mean: number[];
  covariance: Matrix;
}

// A larger dense matrix would fill the memory.
const MOST_MATRIX_LAGS = 5000;

export const MODEL_RULES: Rules<KernelModel> = {
  n: integer(2),
  noiseRatio: nonNegative,
  modified: flag,
  kurtosis: between(1, 1e6),
};

export const weightList: Rule = rule(
  'a non-empty array of finite numbers',
  (value) => isArrayLike(value) && value.length > 0 && listOf(finite).accepts(value),
);

/** `checkOptions`, for options in which `n` and `noiseRatio` have no default. */
export function checkModel<Options extends { n: number; noiseRatio: number }>(
  caller: string,
  options: Options,
  rules: Rules<Options>,
): Options {
  const checked = checkOptions(caller, options, rules);
  checkValue(caller, 'n', checked.n, MODEL_RULES.n);
  checkValue(caller, 'noiseRatio', checked.noiseRatio, MODEL_RULES.noiseRatio);
  return checked;
}

export function checkLags(caller: string, lags: number, { n, modified }: KernelModel): void {
  const most = mostLags(n, modified);
  if (lags <= most) return;
  throw new QuadvarError(
    `${caller}: with ${n} returns a ${modified ? 'modified' : 'regular'} kernel can reach lag ${most}, ` +
      `not ${lags}. Use fewer lags.`,
  );
}

/** The exact bias, variance and MSE of w₀γ₀ + 2 Σ wₕγₕ (BNHLS 2005, Theorems 2 and 8). */
export function kernelMoments(weights: ArrayLike<number>, model: KernelModel): KernelMoments {
  checkValue('kernelMoments', 'the weights', weights, weightList);
  checkLags('kernelMoments', weights.length - 1, checkModel('kernelMoments', model, MODEL_RULES));
  const { signal, noise } = meanParts(model, weights.length - 1);
  const bias = dot(weights, signal) - 1 + model.noiseRatio * dot(weights, noise);
  const variance = exactVariance(weights, model);
  return { kind: 'kernel-moments', bias, variance, mse: bias ** 2 + variance };
}

/** The exact mean and covariance of the regular or modified autocovariances up to lag `lags`. */
export function autocovarianceMoments(lags: number, model: KernelModel): AutocovarianceMoments {
  checkValue('autocovarianceMoments', 'the last lag', lags, integer(0));
  checkValue('autocovarianceMoments', 'the last lag', lags, between(0, MOST_MATRIX_LAGS));
  checkLags('autocovarianceMoments', lags, checkModel('autocovarianceMoments', model, MODEL_RULES));
  const { signal, noise } = meanParts(model, lags);
  const { bands, drop } = covarianceParts(model, lags);
  return {
    kind: 'autocovariance-moments',
    mean: Array.from(signal, (value, h) => value + model.noiseRatio * noise[h]),
    covariance: matrixOf(
      lags + 1,
      lags + 1,
      (i, j) => (bands[Math.abs(i - j)]?.[Math.min(i, j)] ?? 0) - drop[i] * drop[j],
    ),
  };
}
