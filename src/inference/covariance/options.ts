import { QuadvarError } from '../../core/errors';
import { checkOptions, oneOf, type Rules } from '../../core/options';
import {
  checkMethodOptions,
  DEFAULT_METHOD,
  METHOD_RULES,
  type MethodOptions,
} from '../../estimators/covariance/methods';
import { SAMPLING_RULES, type SamplingOptions } from '../../estimators/covariance/sample';
import { FIVE_MINUTES } from '../../estimators/covariance/slow-rules';
import { LEVEL_RULES, type LevelOptions } from '../../estimators/estimate';
import { SUBSAMPLING_RULES, type SubsamplingOptions } from '../subsampling/blocks';

export interface InferenceOptions extends SubsamplingOptions, LevelOptions {
  /**
   * The source of the standard error. Default `'subsampling'`, but `'plug-in'` for the realized method, where
   * it is Barndorff-Nielsen and Shephard's. For two scales `'plug-in'` assumes white noise, and `fast` 1.
   */
  inference?: 'subsampling' | 'plug-in' | 'none';
}

export interface CovarianceOptions extends MethodOptions, InferenceOptions, SamplingOptions {}

export const INFERENCE_RULES: Rules<InferenceOptions> = {
  inference: oneOf('subsampling', 'plug-in', 'none'),
  ...SUBSAMPLING_RULES,
  ...LEVEL_RULES,
};

export const COVARIANCE_RULES: Rules<CovarianceOptions> = {
  ...METHOD_RULES,
  ...SAMPLING_RULES,
  ...INFERENCE_RULES,
};

export function inferenceOf({
  inference,
  method,
}: CovarianceOptions): NonNullable<InferenceOptions['inference']> {
  return inference ?? (method === 'realized' ? 'plug-in' : 'subsampling');
}

/** `checkOptions`, which also refuses options that do not go together. */
export function checkCovarianceOptions<Options extends CovarianceOptions>(
  caller: string,
  given: Options | undefined,
  rules: Rules<Options>,
): Options {
  const options = checkOptions(caller, given, rules);
  if ((options.every ?? 0) >= FIVE_MINUTES) options.method ??= 'realized';
  checkMethodOptions(caller, options);
  if (inferenceOf(options) !== 'plug-in') return options;
  const blockOption = Object.keys(SUBSAMPLING_RULES).find((key) => key in options);
  if (blockOption !== undefined) {
    throw new QuadvarError(
      `${caller}: ${blockOption} has no effect on a plug-in error. Set inference to "subsampling".`,
    );
  }
  const { method = DEFAULT_METHOD, fast = 1 } = options;
  if (method === 'realized') return options;
  if (method === 'two-scale' && fast === 1) return { ...options, fast };
  throw new QuadvarError(
    `${caller}: a plug-in error exists for the realized method, and for two scales with fast 1. ` +
      'Set inference to "subsampling".',
  );
}
