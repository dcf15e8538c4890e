import { oneOf, type Rule } from '../core/options';
import { civilDay, dateOf, dayNumber, weekday } from './dates';

export const PERIOD_UNITS = ['day', 'week', 'month', 'quarter', 'year'] as const;
export type PeriodUnit = (typeof PERIOD_UNITS)[number];
export const PERIOD_RULE: Rule = oneOf(...PERIOD_UNITS);

export interface Period {
  /** 2013-10-07, 2013-W41, 2013-10, 2013-Q4 or 2013. Labels sort in time order. */
  period: string;
  dates: string[];
}

/** An ISO week runs from Monday to Sunday, and belongs to the year of its Thursday. */
function isoWeek(date: string): string {
  const day = dayNumber(date);
  const thursday = day - weekday(day) + 3;
  const year = dateOf(thursday).slice(0, 4);
  const week = Math.floor((thursday - civilDay(Number(year), 1, 1)) / 7) + 1;
  return `${year}-W${String(week).padStart(2, '0')}`;
}

/** The label of the period that holds a date. */
export function periodOf(date: string, unit: PeriodUnit): string {
  if (unit === 'week') return isoWeek(date);
  if (unit === 'quarter') return `${date.slice(0, 4)}-Q${Math.ceil(Number(date.slice(5, 7)) / 3)}`;
  return date.slice(0, { day: 10, month: 7, year: 4 }[unit]);
}

/** The distinct dates, grouped into periods, all in time order. */
export function groupPeriods(dates: readonly string[], unit: PeriodUnit): Period[] {
  const periods: Period[] = [];
  for (const date of [...new Set(dates)].sort()) {
    const period = periodOf(date, unit);
    if (periods.at(-1)?.period !== period) periods.push({ period, dates: [] });
    periods.at(-1)!.dates.push(date);
  }
  return periods;
}
