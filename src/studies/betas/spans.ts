import { either, isRecord, listOf, oneOf, rule, type Rule } from '../../core/options';
import { isDate } from '../../ticks/dates';
import { periodOf } from '../../ticks/periods';

/** The whole sample, each month, quarter or year, or a range of dates. A period goes by its first day. */
export type Span = 'all' | 'month' | 'quarter' | 'year' | { from: string; to: string; name?: string };

export interface NamedSpan {
  name: string;
  periods: string[];
}

const RANGE = rule('{ from, to, name? } with two YYYY-MM-DD dates in order', (value) => {
  if (!isRecord(value)) return false;
  const { from, to, name = '', ...rest } = value;
  const dates =
    typeof from === 'string' && typeof to === 'string' && isDate(from) && isDate(to) && from <= to;
  return dates && typeof name === 'string' && Object.keys(rest).length === 0;
});

export const SPANS_RULE: Rule = listOf(either(oneOf('all', 'month', 'quarter', 'year'), RANGE));

function expand(span: Span, starts: readonly (readonly [period: string, date: string])[]): NamedSpan[] {
  const select = (name: string, holds: (date: string) => boolean): NamedSpan => ({
    name,
    periods: starts.filter(([, date]) => holds(date)).map(([period]) => period),
  });
  if (span === 'all') return [select(span, () => true)];
  if (typeof span === 'object') {
    return [
      select(span.name || `${span.from} to ${span.to}`, (date) => date >= span.from && date <= span.to),
    ];
  }
  const names = new Set(starts.map(([, date]) => periodOf(date, span)));
  return [...names].map((name) => select(name, (date) => periodOf(date, span) === name));
}

// An automatic span needs enough periods to be worth a row.
const FEWEST_AUTOMATIC = 4;

/** The periods of each span. `starts` gives each period's first day, in time order. */
export function resolveSpans(
  starts: readonly (readonly [period: string, date: string])[],
  spans?: readonly Span[],
): NamedSpan[] {
  if (spans) return spans.flatMap((span) => expand(span, starts));
  const parts = (['year', 'quarter'] as const).flatMap((unit) => {
    const long = expand(unit, starts).filter(({ periods }) => periods.length >= FEWEST_AUTOMATIC);
    return long.length > 1 ? long : [];
  });
  return [...expand('all', starts), ...parts];
}
