import { QuadvarError } from '../../core/errors';
import { clamp, dot } from '../../math/statistics';
import { sparseQuarticity } from '../pilot';

export const SLOW_RULES = ['asymptotic', 'five-minutes'] as const;
export type SlowRule = (typeof SLOW_RULES)[number];

export const FIVE_MINUTES = 300;
const NYSE_DAY = 23400;

/** The number of five-minute returns. A series without times counts as one day of six and a half hours. */
export function sparseCount(n: number, duration = NYSE_DAY): number {
  return clamp(Math.round(duration / FIVE_MINUTES), Math.min(n, 10), n);
}

/** G₁ = (12ω⁴/IQ)^⅓ n^⅔, which minimises the asymptotic variance. The period is the unit of time. */
export function asymptoticSlowScale(model: { n: number; noiseVariance: number; quarticity: number }): number {
  const { n, noiseVariance, quarticity } = model;
  return quarticity > 0
    ? Math.max(2, Math.round(Math.cbrt((12 * (n * noiseVariance) ** 2) / quarticity)))
    : 2;
}

/** G₁ by one of the papers' rules. Of several series, the one that needs the longest scale decides. */
export function namedSlowScale(
  caller: string,
  rule: SlowRule,
  series: readonly Float64Array[],
  duration?: number,
): number {
  const n = series[0].length;
  if (rule === 'five-minutes') {
    if (duration !== undefined) return Math.round((n * FIVE_MINUTES) / duration);
    throw new QuadvarError(
      `${caller}: the five-minute rule needs times. Pass Ticks, or set duration to the seconds of trading.`,
    );
  }
  const count = sparseCount(n, duration);
  return Math.max(
    ...series.map((returns) =>
      asymptoticSlowScale({
        n,
        noiseVariance: dot(returns, returns) / (2 * n),
        quarticity: sparseQuarticity(returns, count),
      }),
    ),
  );
}
