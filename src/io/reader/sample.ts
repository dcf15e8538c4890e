import { isUtf8 } from 'node:buffer';
import { readHead, placeIn, type Input } from '../containers/container';
import type { Sample } from '../layouts/layout';
import { plainName, ROLE_NAMES } from '../layouts/names';
import { pathParts } from '../layouts/path-hints';
import { LIMITS } from '../limits';
import { NotTicksError } from '../read-errors';
import { matchDate } from '../text/dates';
import { detectUtf16, toUtf8 } from '../text/decode';
import { rowText, Scanner } from '../text/scanner';
import type { ReadOptions } from './options';

/** The start of a table, with how its text is laid out. */
export interface TextSample extends Sample {
  delimiter: string;
  encoding: string | undefined;
  /** Rows on earlier lines are titles or the header. */
  firstLine: number;
  titleLines: number;
  /** Whether it is in a code page that nothing names. */
  isLegacy: boolean;
}

interface Line {
  number: number;
  cells: string[];
}

// The rarer a mark is inside a cell, the earlier it comes.
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const KNOWN_NAMES = Object.values(ROLE_NAMES).flat();
const HEAD_BYTES = 2 ** 16;
const SAMPLE_ROWS = 400;
const MOST_TITLE_LINES = 100;

function splitLines(input: Input, head: Buffer, delimiter: string, most: number): Line[] {
  const lines: Line[] = [];
  const options = { delimiter, where: (line: number) => placeIn(input, line), firstLine: input.rows?.first };
  const scanner = new Scanner(options, (row) => {
    const cells = lines.length < most ? rowText(row) : [];
    if (cells.some(Boolean) && !/^#(?![\w"])/.test(cells[0])) lines.push({ number: row.line, cells });
  });
  for (let at = 0; at < head.length && lines.length < most; at += 4096)
    scanner.push(head.subarray(at, at + 4096));
  return lines;
}

const isValue = (cell: string): boolean =>
  /^(\p{Sc} ?)?[-+.]?\d/u.test(cell) || (/\d/.test(cell) && matchDate(cell) !== null);
const holdsData = ({ cells }: Line): boolean => cells.filter(isValue).length >= 2;

function commonWidth(lines: Line[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of lines) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

/** Finds the header among the title lines, and scores how well these lines make a table. */
function findHeader(
  lines: Line[],
  known: Set<string>,
): { header: Line | undefined; first: number; score: number } {
  const data = lines.filter(holdsData);
  const width = commonWidth(data);
  const share = data.filter(({ cells }) => cells.length === width).length / Math.max(1, lines.length);
  const namesIn = (line: Line): number => {
    const names = line.cells.filter((cell) => !isValue(cell)).map(plainName);
    // A row of data may hold "T" or "bid", but does not start with "time".
    const mayBeHeader = !holdsData(line) || /^(date|time|dt)/i.test(line.cells[0]);
    return mayBeHeader ? new Set(names.filter((name) => known.has(name))).size : 0;
  };
  const counts = lines.slice(0, MOST_TITLE_LINES).map(namesIn);
  const most = Math.max(0, ...counts);
  let at = counts.indexOf(most);
  if (most < 2) {
    const first = lines.findIndex((line, i) => holdsData(line) && line.cells.length === width && !counts[i]);
    at = Math.max(first, 0) - (first < 0 ? 0 : 1);
    // Units may stand between the headings and the data.
    if (at > 0 && counts[at] === 0 && counts[at - 1] > 0 && lines[at - 1].cells.length === width) at--;
    const cells = lines[at]?.cells ?? [];
    if (cells.length < width - 1 || (first >= 0 && cells.filter(Boolean).length < Math.min(2, width - 1))) {
      return { header: undefined, first, score: share > 0.6 ? 1 : share };
    }
  }
  const split = (lines[at]?.cells.length ?? 0) > 1 ? (counts[at] ?? 0) : 0;
  return { header: lines[at], first: at + 1, score: split + (share > 0.6 ? 1 : share) };
}

/** R writes no heading over its row names, and a space splits a timestamp in two. */
function widenHeader(header: string[], row: string[], delimiter: string): string[] {
  const split = row.findIndex((cell, i) => matchDate(cell) !== null && /^\d\d?:\d\d/.test(row[i + 1] ?? ''));
  if (delimiter === ' ' && split >= 0 && !/^(time|tod)/i.test(header[split + 1] ?? '')) {
    return header.toSpliced(split, 1, 'date', 'time');
  }
  return row[0] === '1' || (matchDate(row[0]) !== null && !/^(date|time|dt)/i.test(header[0]))
    ? ['', ...header]
    : header;
}

async function readText(
  input: Input,
  option: string | undefined,
): Promise<{ head: Buffer; encoding?: string }> {
  const encoding = input.rows ? undefined : (detectUtf16(await readHead(input.chunks(), 256)) ?? option);
  let head: Buffer = Buffer.alloc(0);
  for (const bytes of [HEAD_BYTES, 2 * LIMITS.lineBytes]) {
    head = await readHead(toUtf8(input.chunks(), encoding), bytes);
    if (head.length < bytes) return { head: Buffer.concat([head, Buffer.from('\n\n')]), encoding };
    if (head.toString('latin1', 0, HEAD_BYTES).split(/[\r\n]+/, 20).length === 20) break;
  }
  return { head, encoding };
}

/** Reads the start of a text table, and finds its encoding, delimiter and header. */
export async function readSample(
  input: Input,
  options: ReadOptions,
  names: readonly string[] = [],
): Promise<TextSample> {
  const { head, encoding } = await readText(input, options.encoding);
  if (head.subarray(0, 256).includes(0))
    throw new NotTicksError(`${input.path} is a binary file of no known format. Save the ticks as CSV.`);
  const chosen = Object.values(options.columns ?? {}).filter((name) => typeof name === 'string');
  const known = new Set([...KNOWN_NAMES, ...[...chosen, ...names].map(plainName)]);
  const given = input.rows ? ',' : options.delimiter;
  const candidates = given ? [given] : DELIMITERS.filter((each) => each === ',' || head.includes(each));
  const scores = candidates.map((each) =>
    candidates.length > 1 ? findHeader(splitLines(input, head, each, MOST_TITLE_LINES + 20), known).score : 1,
  );
  const delimiter = Math.max(...scores) > 0 ? candidates[scores.indexOf(Math.max(...scores))] : ',';
  const lines = splitLines(input, head, delimiter, SAMPLE_ROWS);
  if (lines.length === 0)
    throw new NotTicksError(`${input.path} is empty. Check the export or the download.`);
  const { header: headerLine, first } = findHeader(lines, known);
  // A second line of headings gives units, and has no digit.
  const hasUnits =
    headerLine && !input.rows && lines.length > first + 1 && !/\d/.test(lines[first].cells.join());
  const body = lines.slice(first + (hasUnits ? 1 : 0));
  const data = body.some(holdsData) ? body.filter(holdsData) : body;
  const width = commonWidth(data);
  const rows = data.map(({ cells }) => cells);
  let header = headerLine?.cells ?? null;
  if (header && width === header.length + 1) header = widenHeader(header, rows[0], delimiter);
  return {
    path: input.path,
    names: input.inMemory ? [''] : pathParts(input.path),
    header,
    plain: header?.map(plainName) ?? [],
    rows,
    width:
      header?.length ??
      rows.reduce((most, row) => Math.max(most, row.slice(0, width).findLastIndex(Boolean) + 1), 1),
    delimiter,
    encoding,
    firstLine: hasUnits ? lines[first].number + 1 : headerLine ? headerLine.number + 1 : lines[first].number,
    titleLines: lines.length - body.length - (headerLine ? 1 : 0),
    isLegacy: !encoding && !isUtf8(head.subarray(0, head.lastIndexOf('\n'))),
  };
}
