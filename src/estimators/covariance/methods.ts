import { QuadvarError } from '../../core/errors';
import { oneOf, type Rules } from '../../core/options';
import { requireReturns } from '../../ticks/series';
import type { BilinearEstimator, Pair } from './bilinear';
import { KERNEL_COVARIANCE_RULES, kernelEstimator, type KernelCovarianceOptions } from './kernel';
import { noiseWarnings } from './noise-warnings';
import { preAveragedEstimator, WINDOW_RULES, type WindowOptions } from './pre-averaged';
import { REALIZED_ESTIMATOR } from './realized';
import { chooseScales, SCALE_RULES, type ScaleOptions } from './scales';
import { twoScaleEstimator } from './two-scale';

export type CovarianceMethod = 'two-scale' | 'realized' | 'kernel' | 'pre-averaged';

/** Each method takes only its own options. */
export interface MethodOptions extends ScaleOptions, KernelCovarianceOptions, WindowOptions {
  /**
   * The covariance estimator. Default `'two-scale'`, or `'realized'` where `every` is five minutes or more.
   * Only `'realized'` does not allow for noise.
   */
  method?: CovarianceMethod;
}

interface Method {
  rules: object;
  build(caller: string, pairs: readonly Pair[], options: MethodOptions): BilinearEstimator;
}

const METHODS: Record<CovarianceMethod, Method> = {
  'two-scale': {
    rules: SCALE_RULES,
    build: (caller, pairs, options) =>
      twoScaleEstimator(chooseScales(caller, pairs, options), options.adjustment ?? 'area'),
  },
  realized: {
    rules: {},
    build: (_caller, pairs) => ({ ...REALIZED_ESTIMATOR, warnings: noiseWarnings(pairs) }),
  },
  kernel: { rules: KERNEL_COVARIANCE_RULES, build: kernelEstimator },
  'pre-averaged': { rules: WINDOW_RULES, build: preAveragedEstimator },
};

export const COVARIANCE_METHODS = Object.keys(METHODS) as CovarianceMethod[];
export const DEFAULT_METHOD: CovarianceMethod = 'two-scale';
export const METHOD_RULES: Rules<MethodOptions> = {
  method: oneOf(...COVARIANCE_METHODS),
  ...SCALE_RULES,
  ...KERNEL_COVARIANCE_RULES,
  ...WINDOW_RULES,
};

/** Refuses an option that the chosen method would ignore. */
export function checkMethodOptions(caller: string, options: MethodOptions): void {
  const { method = DEFAULT_METHOD } = options;
  for (const key of Object.keys(options)) {
    const owner = COVARIANCE_METHODS.find((name) => key in METHODS[name].rules);
    if (owner !== undefined && !(key in METHODS[method].rules)) {
      throw new QuadvarError(`${caller}: ${key} is an option of method "${owner}", not of "${method}".`);
    }
  }
}

/** The chosen estimator, tuned for the covariances of `pairs`. */
export function buildEstimator(
  caller: string,
  pairs: readonly Pair[],
  options: MethodOptions,
): BilinearEstimator {
  requireReturns(caller, pairs[0][0].length, 1);
  return METHODS[options.method ?? DEFAULT_METHOD].build(caller, pairs, options);
}
