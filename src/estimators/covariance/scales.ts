import { QuadvarError } from '../../core/errors';
import { either, integer, oneOf, positive, type Rules } from '../../core/options';
import { clamp } from '../../math/statistics';
import { requireReturns } from '../../ticks/series';
import { noiseVariance, sparseQuarticity } from '../pilot';
import type { Pair } from './bilinear';
import { noiseReach } from './noise-reach';
import { asymptoticSlowScale, namedSlowScale, SLOW_RULES, type SlowRule } from './slow-rules';
import { ADJUSTMENTS, type Adjustment, type Scales } from './two-scale';

export interface ScaleOptions {
  /**
   * The slow scale G₁ in ticks, or a rule from the papers. Default: at least five times `fast`, and longer
   * for more ticks or more noise.
   */
  slow?: number | SlowRule;
  /**
   * The fast scale G₂ in ticks. Default: past the dependence that the noise shows, or 1 where you set `slow`.
   */
  fast?: number;
  /** The correction for the finite sample. Default `'area'`, which is unbiased under white noise. */
  adjustment?: Adjustment;
  /** The seconds of trading that the series spans, for the five-minute rule. Default: from the `Ticks`. */
  duration?: number;
}

export const SCALE_RULES: Rules<ScaleOptions> = {
  slow: either(integer(2), oneOf(...SLOW_RULES)),
  fast: integer(1),
  adjustment: oneOf(...ADJUSTMENTS),
  duration: positive,
};

const SCALE_RATIO = 5;
// An automatic slow scale leaves room for this many slow returns.
const FEWEST_SLOW_RETURNS = 20;

function automaticSlowScale(pairs: readonly Pair[], fast: number): number {
  const n = pairs[0][0].length;
  const forNoise = [...new Set(pairs.flat())].map((returns) =>
    asymptoticSlowScale({ n, noiseVariance: noiseVariance(returns), quarticity: sparseQuarticity(returns) }),
  );
  const wanted = Math.max(SCALE_RATIO * fast, Math.cbrt(n) / 2, ...forNoise);
  return Math.round(clamp(wanted, 2 * fast, Math.max(2 * fast, n / FEWEST_SLOW_RETURNS)));
}

/** The scales for estimating the covariances of `pairs`. */
export function chooseScales(caller: string, pairs: readonly Pair[], options: ScaleOptions): Scales {
  const n = pairs[0][0].length;
  requireReturns(caller, n, 2);
  const { slow: given, duration } = options;
  const fast = options.fast ?? (given === undefined ? Math.max(...pairs.map(noiseReach)) : 1);
  if (typeof given === 'number' && given <= fast) {
    throw new QuadvarError(`${caller}: slow (${given}) must be larger than fast (${fast}).`);
  }
  const slow =
    typeof given === 'string'
      ? Math.max(fast + 1, namedSlowScale(caller, given, [...new Set(pairs.flat())], duration))
      : (given ?? automaticSlowScale(pairs, fast));
  requireReturns(caller, n, slow, 'Use a longer period or shorter scales.');
  return { slow, fast };
}
