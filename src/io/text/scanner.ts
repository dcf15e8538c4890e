import { QuadvarError } from '../../core/errors';
import { formatCount } from '../../core/format';
import { formatMegabytes, LIMITS } from '../limits';
import { decodeCell } from './decode';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const INCOMPLETE = -1;

/** One row, as offsets into bytes that are only valid during the callback. */
export interface Row {
  readonly bytes: Buffer;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly count: number;
  readonly line: number;
}

export const cellText = (row: Row, column: number): string =>
  column < row.count ? decodeCell(row.bytes, row.starts[column], row.ends[column]) : '';

export const rowText = (row: Row): string[] => Array.from({ length: row.count }, (_, i) => cellText(row, i));

export interface ScannerOptions {
  /** One ASCII character. A space stands for any run of spaces and tabs. */
  delimiter: string;
  /** The start of a message about a line. */
  where(line: number): string;
  /** Default 1. */
  firstLine?: number;
}

/** Splits chunks of UTF-8 into rows of trimmed, unquoted cells (RFC 4180), without making strings. */
export class Scanner implements Row {
  bytes: Buffer = Buffer.alloc(0);
  starts: Int32Array = new Int32Array(64);
  ends: Int32Array = new Int32Array(64);
  count = 0;
  line: number;
  private length = 0;
  /** Line ends inside the quoted cells of the current row, and its cells that hold doubled quotes. */
  private innerLines = 0;
  private escaped: number[] = [];
  private readonly delimiter: number;
  private readonly stops = new Uint8Array(256);

  constructor(
    private readonly options: ScannerOptions,
    private readonly onRow: (row: Row) => void,
  ) {
    this.line = options.firstLine ?? 1;
    this.delimiter = options.delimiter.charCodeAt(0);
    for (const stop of [LF, CR, this.delimiter]) this.stops[stop] = 1;
    if (this.delimiter === SPACE) this.stops[TAB] = 1;
  }

  push(chunk: Uint8Array): void {
    if (this.length + chunk.length >= this.bytes.length) {
      const larger = Buffer.allocUnsafe(2 * (this.length + chunk.length) + 1);
      this.bytes.copy(larger, 0, 0, this.length);
      this.bytes = larger;
    }
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
    this.scan(false);
  }

  end(): void {
    if (this.length > 0) this.scan(true);
    if (this.length > 0) this.fail('a quotation mark is never closed. The file may be cut short.');
  }

  private scan(last: boolean): void {
    const { bytes, length } = this;
    // This line end stops every inner loop, so that none needs a test of bounds.
    bytes[length] = LF;
    let position = 0;
    while (position < length) {
      const end = this.splitRow(position, last);
      if (end === INCOMPLETE || (!last && end + (bytes[end] === CR ? 1 : 0) >= length)) break;
      if (end - position > LIMITS.lineBytes) this.failLongLine();
      if (this.escaped.length > 0) this.unescape();
      this.onRow(this);
      this.line += 1 + this.innerLines;
      position = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    }
    this.length = Math.max(0, length - position);
    if (this.length > LIMITS.lineBytes) this.failLongLine();
    bytes.copyWithin(0, position, length);
  }

  /** Records the cells of the row at `position`, and gives the position of its line end. */
  private splitRow(position: number, last: boolean): number {
    const { bytes, stops, delimiter } = this;
    let count = 0;
    this.innerLines = 0;
    if (this.escaped.length > 0) this.escaped = [];
    for (let i = position; ; i++) {
      if (count === this.starts.length) this.widen();
      let byte = bytes[i];
      let closed = 0;
      if (byte <= QUOTE) {
        i = this.skipPadding(i);
        byte = bytes[i];
        if (delimiter === SPACE && count > 0 && (byte === LF || byte === CR)) {
          this.count = count;
          return i;
        }
        if (byte === QUOTE) closed = this.splitQuoted(i, count, last);
        if (closed === INCOMPLETE) return INCOMPLETE;
      }
      if (closed > 0) {
        i = closed;
        byte = bytes[i];
      } else {
        const start = i;
        while (stops[byte] === 0) byte = bytes[++i];
        let end = i;
        while (end > start && bytes[end - 1] <= SPACE) end--;
        this.starts[count] = start;
        this.ends[count] = end;
      }
      count++;
      if (byte === LF || byte === CR) {
        this.count = count;
        return i;
      }
    }
  }

  private skipPadding(position: number): number {
    const { bytes } = this;
    let i = position;
    while (bytes[i] === SPACE || (bytes[i] === TAB && this.delimiter !== TAB)) i++;
    return i;
  }

  /** Records a quoted cell and gives the position of the stop after it, or 0 if the quote is only text. */
  private splitQuoted(opening: number, cell: number, last: boolean): number {
    const { bytes, length } = this;
    let lines = 0;
    let doubled = false;
    let i = opening + 1;
    for (; i < length; i++) {
      const byte = bytes[i];
      if (byte === QUOTE) {
        if (bytes[i + 1] !== QUOTE) break;
        doubled = true;
        i++;
      } else if (byte === LF || (byte === CR && bytes[i + 1] !== LF)) lines++;
    }
    if (i >= length || (!last && i + 1 === length)) return INCOMPLETE;
    const stop = this.delimiter === SPACE ? i + 1 : this.skipPadding(i + 1);
    if (this.stops[bytes[stop]] === 0) return 0;
    let start = opening + 1;
    while (start < i && bytes[start] <= SPACE) start++;
    while (i > start && bytes[i - 1] <= SPACE) i--;
    this.starts[cell] = start;
    this.ends[cell] = i;
    this.innerLines += lines;
    if (doubled) this.escaped.push(cell);
    return stop;
  }

  private unescape(): void {
    const { bytes } = this;
    for (const cell of this.escaped) {
      let to = this.starts[cell];
      for (let from = to; from < this.ends[cell]; from += bytes[from] === QUOTE ? 2 : 1) {
        bytes[to++] = bytes[from];
      }
      this.ends[cell] = to;
    }
  }

  private widen(): void {
    const width = Math.min(2 * this.starts.length, LIMITS.columns);
    if (width === this.starts.length) {
      this.fail(`there are over ${formatCount(LIMITS.columns)} columns. Split the table.`);
    }
    for (const offsets of ['starts', 'ends'] as const) {
      const wider = new Int32Array(width);
      wider.set(this[offsets]);
      this[offsets] = wider;
    }
  }

  private failLongLine(): never {
    const limit = formatMegabytes(LIMITS.lineBytes);
    this.fail(
      `the line is longer than ${limit}. Check the line ends, and look for an unclosed quotation mark.`,
    );
  }

  private fail(problem: string): never {
    throw new QuadvarError(`${this.options.where(this.line)}: ${problem}`);
  }
}
