/** The columns of some ticks. Codes point into the labels that one reading shares. */
export interface TickColumns {
  times: Float64Array;
  prices: Float64Array;
  sizes?: Float64Array;
  bids?: Float64Array;
  asks?: Float64Array;
  exchanges?: Uint16Array;
  conditions?: Uint16Array;
  corrections?: Uint8Array;
}

export type ColumnName = keyof TickColumns;
export type AnyColumn = Float64Array | Uint16Array | Uint8Array;

export const COLUMN_TYPES = {
  times: Float64Array,
  prices: Float64Array,
  sizes: Float64Array,
  bids: Float64Array,
  asks: Float64Array,
  exchanges: Uint16Array,
  conditions: Uint16Array,
  corrections: Uint8Array,
} as const;
export const COLUMN_NAMES = Object.keys(COLUMN_TYPES) as ColumnName[];

/** Columns with these names, each made by `make`. All have one shape, which keeps the row loop fast. */
export function buildColumns(make: (name: ColumnName) => AnyColumn | undefined): TickColumns {
  return Object.fromEntries(COLUMN_NAMES.map((name) => [name, make(name)])) as unknown as TickColumns;
}

const FIRST_CAPACITY = 32;
const RELEASED = buildColumns((name) => new COLUMN_TYPES[name](0));

/** The ticks of one symbol on one date of one table, in the file's order and on the file's clock. */
export class Piece {
  count = 0;
  private isTrimmed = false;

  constructor(
    /** Days since 1970-01-01, as written. */
    readonly day: number,
    /** Whether the day and the times are UTC's, and not a wall clock's. */
    readonly utc: boolean,
    public columns: TickColumns,
  ) {}

  static emptyColumns(names: readonly ColumnName[]): TickColumns {
    return buildColumns((name) =>
      names.includes(name) ? new COLUMN_TYPES[name](FIRST_CAPACITY) : undefined,
    );
  }

  grow(): void {
    this.columns = buildColumns((name) => {
      const old = this.columns[name];
      const larger = old && new COLUMN_TYPES[name](2 * old.length);
      larger?.set(old ?? []);
      return larger;
    });
  }

  /** Cuts the columns to size, and gives the roomy ones for the next day to fill. */
  trim(): TickColumns | undefined {
    const roomy = this.columns;
    if (roomy.times.length === this.count) return undefined;
    this.columns = buildColumns((name) => roomy[name]?.slice(0, this.count));
    return roomy;
  }

  /** Gives the columns away, so that they can be freed once they are copied. */
  release(): TickColumns {
    const { columns } = this;
    this.columns = RELEASED;
    return columns;
  }

  /** `trim`, the first time only: in a shuffled file every row leaves its day. */
  leave(): TickColumns | undefined {
    if (this.isTrimmed) return undefined;
    this.isTrimmed = true;
    return this.trim();
  }
}
