import { QuadvarError } from '../../core/errors';
import { either, integer, oneOf, positive, type Rules } from '../../core/options';
import { requireReturns } from '../../ticks/series';
import { automaticSlowScale, SCALE_RATIO } from './automatic-scale';
import type { Pair } from './bilinear';
import { namedSlowScale, SLOW_RULES, type SlowRule } from './slow-rules';
import { ADJUSTMENTS, type Adjustment, type Scales } from './two-scale';

export interface DurationOptions {
  /** The seconds of trading that arrays span, for the tuning rules. `Ticks` give their own. Default: unknown. */
  duration?: number;
}

export interface ScaleOptions extends DurationOptions {
  /**
   * The slow scale G₁ in ticks, or a rule from the papers. Default: at least a minute of ticks, or two for a
   * variance, and longer where the noise is large or dependent.
   */
  slow?: number | SlowRule;
  /** The fast scale G₂ in ticks. Default: a fifth of the automatic slow scale, or 1 where you set `slow`. */
  fast?: number;
  /** The correction for the finite sample. Default `'area'`, which is unbiased under white noise. */
  adjustment?: Adjustment;
}

export const SCALE_RULES: Rules<ScaleOptions> = {
  slow: either(integer(2), oneOf(...SLOW_RULES)),
  fast: integer(1),
  adjustment: oneOf(...ADJUSTMENTS),
  duration: positive,
};

function automaticScales(pairs: readonly Pair[], { fast, duration }: ScaleOptions): Scales {
  const slow = automaticSlowScale(pairs, duration);
  if (fast === undefined) return { slow, fast: Math.max(1, Math.round(slow / SCALE_RATIO)) };
  return { slow: fast === 1 ? slow : Math.max(slow, SCALE_RATIO * fast), fast };
}

function givenScales(
  caller: string,
  pairs: readonly Pair[],
  { slow, fast = 1, duration }: ScaleOptions & { slow: number | SlowRule },
): Scales {
  if (typeof slow === 'string') {
    return {
      slow: Math.max(fast + 1, namedSlowScale(caller, slow, [...new Set(pairs.flat())], duration)),
      fast,
    };
  }
  if (slow > fast) return { slow, fast };
  throw new QuadvarError(`${caller}: slow (${slow}) must be larger than fast (${fast}).`);
}

/** The scales for estimating the covariances of `pairs`. */
export function chooseScales(caller: string, pairs: readonly Pair[], options: ScaleOptions): Scales {
  const { slow } = options;
  const scales =
    slow === undefined ? automaticScales(pairs, options) : givenScales(caller, pairs, { ...options, slow });
  requireReturns(caller, pairs[0][0].length, scales.slow, 'Use a longer period or shorter scales.');
  return scales;
}
