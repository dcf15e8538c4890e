import type { Rule, Rules } from '../../core/options';
import type { Estimate } from '../../estimators/estimate';
import { PLUG_IN_RULES } from '../../estimators/plug-in-estimate';
import {
  BIPOWER_RULES,
  bipowerVariation,
  medianRealizedVariance,
  minRealizedVariance,
  TRUNCATED_RULES,
  truncatedVariance,
} from '../../estimators/power/jump-robust';
import { QUARTICITY_RULES, realizedQuarticity } from '../../estimators/power/quarticity';
import { realizedSemivariance, SEMIVARIANCE_RULES } from '../../estimators/power/semivariance';
import { OVERLAPPING_RULES, preAveragedOverlapping } from '../../estimators/pre-averaging/overlapping';
import { realizedVariance } from '../../estimators/realized-variance';
import { PRE_AVERAGED_RULES, preAveraged } from '../../inference/pre-averaging/pre-averaged';
import { TWO_SCALE_RULES, twoScale } from '../../inference/two-scale';
import type { SamplingOptions } from '../../ticks/sample';
import type { Ticks } from '../../ticks/ticks';

/** An estimator as `dailyVolatility` runs it. */
export interface Method<Options = Record<string, unknown>> {
  estimate(day: Ticks, options: Options): Estimate;
  rules: Record<string, Rule>;
  /** The default sampling. Null takes every clean tick. */
  sampling: SamplingOptions | null;
}

const method = <Options>(
  estimate: (day: Ticks, options?: Options) => Estimate,
  rules: Rules<Options>,
  sampling: SamplingOptions | null = null,
): Method<Options> => ({ estimate, rules, sampling });

/** For estimators that make no allowance for noise. */
export const FIVE_MINUTES: SamplingOptions = { every: 300 };

/** To add an estimator to `dailyVolatility` and to `quadvar volatility`, add a line here. */
export const METHODS = {
  'two-scale': method(twoScale, TWO_SCALE_RULES),
  'pre-averaged': method(preAveraged, PRE_AVERAGED_RULES),
  'pre-averaged-overlapping': method(preAveragedOverlapping, OVERLAPPING_RULES),
  realized: method(realizedVariance, PLUG_IN_RULES, FIVE_MINUTES),
  bipower: method(bipowerVariation, BIPOWER_RULES, FIVE_MINUTES),
  'min-rv': method(minRealizedVariance, PLUG_IN_RULES, FIVE_MINUTES),
  'med-rv': method(medianRealizedVariance, PLUG_IN_RULES, FIVE_MINUTES),
  truncated: method(truncatedVariance, TRUNCATED_RULES, FIVE_MINUTES),
  semivariance: method(realizedSemivariance, SEMIVARIANCE_RULES, FIVE_MINUTES),
  quarticity: method(realizedQuarticity, QUARTICITY_RULES, FIVE_MINUTES),
};

export type VolatilityMethod = keyof typeof METHODS;

export const DEFAULT_METHOD: VolatilityMethod = 'two-scale';
export const METHOD_NAMES = Object.keys(METHODS) as VolatilityMethod[];

type OptionsOfAny = Parameters<(typeof METHODS)[VolatilityMethod]['estimate']>[1];
type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;
type ValueOfAny<Union, Key> = Union extends unknown ? (Key extends keyof Union ? Union[Key] : never) : never;

/** The options of all the estimators. */
export type MethodOptions = { [Key in KeyOfAny<OptionsOfAny>]?: ValueOfAny<OptionsOfAny, Key> };

/** The methods that take each option. */
export function methodsByOption(): Map<string, VolatilityMethod[]> {
  const takers = new Map<string, VolatilityMethod[]>();
  for (const name of METHOD_NAMES) {
    for (const key of Object.keys(METHODS[name].rules)) takers.set(key, [...(takers.get(key) ?? []), name]);
  }
  return takers;
}
