import type { SeriesInput } from '../../src/notebook/widgets/embed';
import type { Control } from '../../src/notebook/widgets/protocol';
import type { Series } from '../../src/ticks/series';
import { Ticks } from '../../src/ticks/ticks';
import { code } from './code';
import { select } from './controls';

export const ALL_DAYS = 'all';

export interface PickedDay {
  day: string;
  series: Series[];
  controls: Control[];
  /** Completes a title, as in " of IBM, 2013-10-07". */
  subject: string;
  /** The lines of the displayed call that clean the ticks, and then the source of each series. */
  preamble: string;
  sources: string[];
}

export const spanText = (dates: readonly string[]): string =>
  dates.length > 1 ? `${dates[0]} to ${dates.at(-1)}` : dates[0];

export const betweenCode = (dates: readonly string[]): string =>
  `.between(${[...new Set([dates[0], dates.at(-1)])].map(code).join(', ')})`;

/** The list of days, where there is more than one. */
export function dayControls(day: string, dates: readonly string[], withAll: boolean): Control[] {
  const text = (date: string): string => (date === ALL_DAYS ? `All ${dates.length} days` : date);
  return dates.length > 1 ? [select('day', 'Day', day, withAll ? [ALL_DAYS, ...dates] : dates, text)] : [];
}

/** The chosen day of the ticks, or arrays as they are. With `withAll` the days start out joined. */
export function pickDay(
  { series, cleaning }: SeriesInput,
  chosen: string | undefined,
  withAll = false,
): PickedDay {
  const names = series.length > 1 ? ['asset', 'market'] : [series[0] instanceof Ticks ? 'ticks' : 'series'];
  if (!series.every((each) => each instanceof Ticks)) {
    return { day: ALL_DAYS, series, controls: [], subject: '', preamble: '', sources: names };
  }
  const all = series[0].dates.filter((date) => series.every((ticks) => ticks.between(date).length > 1));
  const day = chosen ?? (withAll ? ALL_DAYS : all[0]);
  const dates = day === ALL_DAYS ? all : [day];
  const cleaned = (name: string): string =>
    cleaning === false ? name : `cleanTicks(${name}${cleaning ? `, ${code(cleaning)}` : ''}).ticks`;
  const sources = series.length > 1 ? ['y', 'x'] : ['clean'];
  return {
    day,
    series: series.map((ticks) => ticks.between(dates[0], dates.at(-1))),
    controls: dayControls(day, all, withAll),
    subject: ` of ${series.map(({ symbol }) => symbol).join(' on ')}, ${spanText(dates)}`,
    preamble: names
      .map((name, i) => `const ${sources[i]} = ${cleaned(name)}${betweenCode(dates)};\n`)
      .join(''),
    sources,
  };
}
