import { QuadvarError, quoteValue } from '../../core/errors';
import { countOf } from '../../core/format';
import { suggest } from '../../core/suggest';
import { describeCalendar, NYSE, resolveCalendar, type Calendar } from '../../ticks/calendar';
import { Ticks, type TickDay } from '../../ticks/ticks';
import type { TickKind } from '../layouts/layout';
import { optionName } from '../read-errors';
import { attachQuotes } from './attach-quotes';
import { inferCalendar, type ZonedPiece } from './infer-calendar';
import type { ReadOptions } from './options';
import type { Tables } from './read-files';
import type { TableReport, TableTicks } from './read-table';
import { findingWarnings } from './series-warnings';
import { tradingDaysOf } from './trading-days';

export type CalendarSource = 'option' | 'layout' | 'times';

/** The outcome of reading: the ticks, and what was assumed on the way. */
export interface Reading {
  series: { ticks: Ticks; calendarFrom: CalendarSource }[];
  tables: TableReport[];
  ignored: Tables['ignored'];
}

interface Group {
  symbol: string;
  tables: Set<TableTicks>;
  pieces: (ZonedPiece & { path: string; kind: TickKind })[];
}

interface Choice {
  calendar: Calendar;
  calendarFrom: CalendarSource;
  warnings: string[];
}

const KINDS: readonly TickKind[] = ['trades', 'quotes', 'bars'];
// With fewer ticks than this, a symbol's own times say little about its market.
const THIN = 2000;

function groupBySymbol(tables: readonly TableTicks[], options: ReadOptions): Group[] {
  const named = new Set(
    tables
      .filter(({ namesSymbols }) => namesSymbols)
      .flatMap(({ tracks }) => tracks.map(({ symbol }) => symbol.toUpperCase())),
  );
  if (options.symbol && named.size > 1) {
    throw new QuadvarError(
      `The data holds ${countOf(named.size, 'symbol')}, and ${optionName('symbol')} would merge them under one name. ` +
        `To pick some of them, use ${optionName('symbols')}.`,
    );
  }
  const groups = new Map<string, Group>();
  for (const table of tables) {
    const { path, kind, zone } = table.report;
    for (const track of table.tracks) {
      const symbol = options.symbol ?? track.symbol;
      const group = groups.get(symbol.toUpperCase()) ?? { symbol, tables: new Set(), pieces: [] };
      groups.set(symbol.toUpperCase(), group);
      group.tables.add(table);
      for (const piece of track.pieces.values()) {
        group.pieces.push({ piece, path, kind, zone: piece.utc ? 'UTC' : (zone ?? undefined) });
      }
    }
  }
  return [...groups.values()].sort((a, b) => (a.symbol < b.symbol ? -1 : 1));
}

function chooseCalendars(groups: readonly Group[], options: ReadOptions): Choice[] {
  const given = groups.map(
    ({ tables }) => options.calendar ?? [...tables].find(({ calendar }) => calendar)?.calendar,
  );
  const inferred = groups.map(({ pieces }, g) =>
    given[g]
      ? null
      : inferCalendar(
          pieces,
          pieces.every(({ kind }) => kind === 'bars'),
          options.zone,
        ),
  );
  const someNyse = given.includes('nyse') || inferred.some((each) => each?.calendar === NYSE);
  return groups.map(({ pieces }, g) => {
    const inference = inferred[g];
    if (!inference) {
      return {
        calendar: resolveCalendar(given[g] ?? 'nyse'),
        calendarFrom: options.calendar ? 'option' : 'layout',
        warnings: [],
      };
    }
    const isThin = pieces.reduce((total, { piece }) => total + piece.count, 0) < THIN;
    if (someNyse && isThin && inference.couldBeNyse)
      return { calendar: NYSE, calendarFrom: 'times', warnings: [] };
    const doubt =
      `The times fit neither NYSE hours nor a full day, so every tick was kept, in days of ${describeCalendar(inference.calendar)}. ` +
      `If the market has other hours, set ${optionName('calendar')}.`;
    return {
      calendar: inference.calendar,
      calendarFrom: 'times',
      warnings: inference.isClear ? [] : [doubt],
    };
  });
}

function buildTicks(
  group: Group,
  choice: Choice,
  read: Tables,
  options: ReadOptions,
  origin: Ticks['origin'],
): Ticks | null {
  const { calendar } = choice;
  const warnings = [...choice.warnings, ...[...group.tables].flatMap((table) => table.warnings)];
  const keeps = (date: string): boolean => date >= (options.from ?? date) && date <= (options.to ?? date);
  const daysOf = (kind: TickKind): TickDay[] => {
    const pieces = group.pieces.filter((piece) => piece.kind === kind);
    const { days, findings } = tradingDaysOf(pieces, calendar, read.labels, keeps);
    warnings.push(...findingWarnings(kind, days, findings));
    return days;
  };
  const [kind, ...others] = KINDS.filter((each) => group.pieces.some((piece) => piece.kind === each));
  let days = daysOf(kind);
  if (kind === 'trades' && others.includes('quotes')) {
    const quotes = new Map(daysOf('quotes').map((day) => [day.date, day]));
    days = days.map((day) => attachQuotes(day, quotes.get(day.date)));
  }
  for (const other of others) {
    const use = kind === 'trades' && other === 'quotes' ? 'serve only to check them' : 'are left out';
    warnings.push(
      `The files hold both ${kind} and ${other}. The prices are the ${kind}, and the ${other} ${use}. To choose, set ${optionName('kind')}.`,
    );
  }
  if (days.length === 0) return null;
  return new Ticks({
    symbol: group.symbol,
    days,
    calendar,
    kind,
    origin: [...group.tables].some(({ isSimulated }) => isSimulated) ? 'simulated' : origin,
    warnings: [...new Set(warnings)],
  });
}

function checkFound(read: Tables, found: readonly Ticks[], options: ReadOptions): void {
  const { symbols = [], from, to, kind } = options;
  const met = [...new Set(read.tables.flatMap((table) => table.symbols))].sort();
  const unknown = symbols.find((symbol) => !met.includes(symbol.toUpperCase()));
  if (unknown)
    throw new QuadvarError(`The data has no symbol ${quoteValue(unknown)}. ${suggest(unknown, met)}`);
  const lacking = options.symbol
    ? undefined
    : symbols.find((symbol) => !found.some((ticks) => ticks.symbol.toUpperCase() === symbol.toUpperCase()));
  if (found.length > 0 && !lacking) return;
  const what = `${kind ?? 'ticks'}${lacking ? ` of ${lacking}` : ''}${from ? ` from ${from}` : ''}${to ? ` up to ${to}` : ''}`;
  const [{ report, warnings }] = read.tables;
  const why = [...report.notes, ...warnings].join(' ') || 'Check the files and the options.';
  throw new QuadvarError(
    `There are no ${what} in ${read.tables.length > 1 ? 'these files' : report.path}. ${why}`,
  );
}

/** Joins the tables into one `Ticks` for each symbol, in order of symbol. */
export function assemble(read: Tables, options: ReadOptions, origin: Ticks['origin']): Reading {
  const groups = groupBySymbol(
    read.tables.filter(({ report }) => report.kind === (options.kind ?? report.kind)),
    options,
  );
  const series = chooseCalendars(groups, options).flatMap((choice, g) => {
    const ticks = buildTicks(groups[g], choice, read, options, origin);
    return ticks ? [{ ticks, calendarFrom: choice.calendarFrom }] : [];
  });
  checkFound(
    read,
    series.map(({ ticks }) => ticks),
    options,
  );
  for (const { report, tracks } of read.tables) {
    const pieces = tracks.flatMap((track) => [...track.pieces.values()]);
    const own = series.find(({ ticks }) => ticks.symbol === (options.symbol ?? tracks[0]?.symbol));
    report.zone =
      pieces.length > 0 && pieces.every(({ utc }) => utc)
        ? 'UTC'
        : (report.zone ?? own?.ticks.calendar.zone ?? null);
  }
  return { series, tables: read.tables.map(({ report }) => report), ignored: read.ignored };
}
