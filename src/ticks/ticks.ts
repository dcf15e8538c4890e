import type { Calendar } from './calendar';

/** A text column stored as indices into its distinct values. */
export interface CodeColumn {
  codes: Uint16Array;
  labels: readonly string[];
}

/** One trading day. All columns have one length, and times never decrease. */
export interface TickDay {
  /** The trading day, as YYYY-MM-DD. */
  date: string;
  /** Nanoseconds elapsed since that day's local midnight. */
  times: Float64Array;
  /** Trade prices, bar closes or quote mids. */
  prices: Float64Array;
  sizes?: Float64Array;
  bids?: Float64Array;
  asks?: Float64Array;
  exchanges?: CodeColumn;
  /** Sale conditions in TAQ's letters; readers translate other vendors' codes. */
  conditions?: CodeColumn;
  /** 0 for a trade that stands, anything else for one corrected or cancelled. */
  corrections?: Uint8Array;
}

export interface TicksFields {
  symbol: string;
  /** In date order. */
  days: readonly TickDay[];
  calendar: Calendar;
  /** Default `'trades'`. */
  kind?: 'trades' | 'quotes' | 'bars';
  /** Where the prices come from. Default `'arrays'`. */
  origin?: 'simulated' | 'files' | 'arrays';
  /** What a reader of any result should know about the data. */
  warnings?: readonly string[];
}

/** The ticks of one symbol, in columns and split by trading day. Nothing in the library changes one. */
export class Ticks {
  readonly symbol: string;
  readonly days: readonly TickDay[];
  readonly calendar: Calendar;
  readonly kind: 'trades' | 'quotes' | 'bars';
  readonly origin: 'simulated' | 'files' | 'arrays';
  readonly warnings: readonly string[];

  constructor(fields: TicksFields) {
    this.symbol = fields.symbol;
    this.days = fields.days;
    this.calendar = fields.calendar;
    this.kind = fields.kind ?? 'trades';
    this.origin = fields.origin ?? 'arrays';
    this.warnings = fields.warnings ?? [];
  }

  /** The number of ticks over all days. */
  get length(): number {
    return this.days.reduce((total, day) => total + day.times.length, 0);
  }

  /** A copy with some fields replaced. The columns are shared. */
  with(changes: Partial<TicksFields>): Ticks {
    return new Ticks({ ...this, ...changes });
  }
}
