import { posix } from 'node:path';
import { SPREADSHEET_EPOCH } from '../text/dates';
import { checkWholeSize, damaged, orDamaged, startsWith, type Container } from './container';
import { csvLine, timeWriter, typedInput } from './typed-rows';
import { openZip, unzip } from './zip';

type Attributes = Record<string, string | undefined>;

interface XmlHandlers {
  open?(name: string, attributes: Attributes): void;
  /** `text` is all that came since the last opening tag. */
  close?(name: string, text: string): void;
}

interface Workbook {
  sheets: { name: string; part: string }[];
  strings: string[];
  /** For each style, whether it shows its number as a date or a time. */
  isDate: boolean[];
  /** The day from which serial numbers count, in days since 1970-01-01. */
  epoch: number;
}

type ReadPart = (part: string) => AsyncIterable<Uint8Array> | [];

const EPOCH_1904 = -24_107;
const MOST_ROWS = 2 ** 20;

/** Parses a part of the workbook, and pauses after each chunk. */
async function* parseXml(chunks: ReturnType<ReadPart>, { open, close }: XmlHandlers): AsyncGenerator<void> {
  const parser = new (await import('saxes')).SaxesParser();
  const decoder = new TextDecoder();
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    open?.(local(name), attributes);
  });
  parser.on('text', (more) => (text += more));
  parser.on('closetag', ({ name }) => close?.(local(name), text));
  for await (const chunk of chunks) yield void parser.write(decoder.decode(chunk, { stream: true }));
}

function isDateFormat(id: number, code: string | undefined): boolean {
  if (code !== undefined) return /[ydhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));
  return [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
  ].some(([low, high]) => id >= low && id <= high);
}

async function readWorkbook(read: ReadPart): Promise<Workbook> {
  const book: Workbook = { sheets: [], strings: [], isDate: [], epoch: SPREADSHEET_EPOCH };
  const parts = new Map<string | undefined, string>();
  const formats = new Map<string | undefined, string | undefined>();
  let section = '';
  const handlers: XmlHandlers = {
    open(name, { Id, Target = '', date1904 = '', numFmtId, formatCode, ...rest }) {
      if (['cellXfs', 'cellStyleXfs', 'dxfs', 'si', 'rPh'].includes(name)) section = name;
      if (name === 'Relationship') parts.set(Id, posix.resolve('/xl', Target).slice(1));
      if (name === 'workbookPr' && /^(1|true)$/.test(date1904)) book.epoch = EPOCH_1904;
      if (name === 'sheet') {
        const id = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1];
        book.sheets.push({ name: rest.name ?? '', part: parts.get(id) ?? '' });
      }
      if (name === 'numFmt' && section !== 'dxfs') formats.set(numFmtId, formatCode);
      if (name === 'xf' && section === 'cellXfs')
        book.isDate.push(isDateFormat(Number(numFmtId), formats.get(numFmtId)));
      if (name === 'si') book.strings.push('');
    },
    close(name, text) {
      if (name === 't' && section === 'si') book.strings[book.strings.length - 1] += text;
    },
  };
  for (const part of ['_rels/workbook.xml.rels', 'workbook.xml', 'styles.xml', 'sharedStrings.xml']) {
    const chunks = parseXml(read(`xl/${part}`), handlers);
    while (!(await chunks.next()).done);
  }
  return book;
}

async function* sheetRows(read: ReadPart, part: string, book: Workbook): AsyncGenerator<Uint8Array> {
  const writers = { clock: timeWriter('ms', 'clock'), wall: timeWriter('ms', 'wall') };
  // A serial number is good to a millisecond, and 09:30 is stored a hair to either side of it.
  const dateText = (serial: number): unknown =>
    serial < 1
      ? writers.clock(Math.round(serial * 864e5))
      : writers.wall(Math.round(serial * 864e5) + book.epoch * 864e5);
  let text = '';
  let line = 0;
  let row: unknown[] = [];
  let cell: Attributes = {};
  let width = 0;
  const handlers: XmlHandlers = {
    open(name, attributes) {
      if (name === 'row') {
        const number = Math.min(Number(attributes.r ?? line + 1), MOST_ROWS);
        text += '\n'.repeat(Math.max(0, number - line - 1));
        [line, row] = [number, []];
      } else if (name === 'dimension') width = columnNumber(attributes.ref?.split(':')[1]) ?? 0;
      else if (name === 'c') row[(columnNumber((cell = attributes).r) ?? row.length + 1) - 1] = '';
    },
    close(name, value) {
      if (name === 'row')
        text += csvLine(Array.from({ length: (width = Math.max(width, row.length)) }, (_, i) => row[i]));
      else if (name === 't') row[row.length - 1] += value;
      else if (name === 'v' && value !== '') {
        const { t: type = 'n', s: style = 0 } = cell;
        const number = Number(value);
        row[row.length - 1] =
          type === 's'
            ? book.strings[number]
            : type === 'b'
              ? number === 1
              : type !== 'n'
                ? value
                : book.isDate[Number(style)]
                  ? dateText(number)
                  : /^\d+$/.test(value)
                    ? value
                    : number;
      }
    },
  };
  for (const chunks = parseXml(read(part), handlers); !(await chunks.next()).done; text = '')
    yield Buffer.from(text);
}

/** 28 for "AB7". */
function columnNumber(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}(?=\d)/.exec(reference ?? '')?.[0];
  return letters
    ? [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0)
    : undefined;
}

/** Each sheet is a table, and its name may give the symbol or the date. */
export const xlsx: Container = {
  name: 'xlsx',
  holds: (head, { path }) =>
    startsWith(head, 'PK\x03\x04') &&
    (/\.xls[xm]$/i.test(path) ||
      /^(xl\/|docProps\/|_rels\/|\[Content_Types)/.test(head.toString('latin1', 30, 50))),
  async *open(input) {
    const { archive, entries } = await openZip(input);
    const read: ReadPart = (part) => {
      const entry = entries.find(({ fileName }) => fileName.toLowerCase() === part.toLowerCase());
      if (entry && !part.includes('worksheets/')) checkWholeSize(input, entry.uncompressedSize);
      return entry ? unzip(input.path, archive, entry) : [];
    };
    try {
      const book = await readWorkbook(read).catch((cause) => Promise.reject(damaged(input, 'xlsx', cause)));
      for (const { name, part } of book.sheets) {
        const sheet = book.sheets.length > 1 ? { ...input, path: `${input.path}/${name}` } : input;
        yield typedInput(sheet, () => orDamaged(input, 'xlsx', sheetRows(read, part, book)), {
          called: 'row',
          first: 1,
        });
      }
    } finally {
      archive.close();
    }
  },
};
