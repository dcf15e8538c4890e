import { countOf } from '../../core/format';
import { startProgress } from '../../core/progress';
import { unpack } from '../containers';
import type { Input } from '../containers/container';
import { fileInput } from '../containers/file';
import type { ListedFile } from '../list-files';
import { NotTicksError } from '../read-errors';
import type { DateOrder } from '../text/dates';
import { Labels, type SharedLabels } from './labels';
import type { ReadOptions } from './options';
import { DateOrderError, readTable, type TableTicks } from './read-table';

/** The tables of one reading, before they are joined into symbols. */
export interface Tables {
  tables: TableTicks[];
  labels: SharedLabels;
  /** The files that were left out, with the reason. */
  ignored: { path: string; reason: string }[];
}

const DOCUMENT =
  /(^|[/\\])(readme|licen[cs]e|notice|changelog)[^/\\]*$|_readme\.txt$|\.(md|rst|pdf|html?|docx?|ipynb|py|r|rmd|do|sas|m?js|ts|sh|png|jpe?g|svg|log|ya?ml|toml|ini|sha256|md5|checksum|crc)$/i;

export const noTables = (): Tables => ({
  tables: [],
  labels: { exchanges: new Labels('exchange'), conditions: new Labels('condition') },
  ignored: [],
});

/** Whether a name shows a file to be a document or a program, and so not worth opening. */
export const isDocument = (path: string): boolean => DOCUMENT.test(path);

/** Adds the tables of one file, all or none. */
async function addFile(
  read: Tables,
  file: Input,
  named: boolean,
  options: ReadOptions,
  order?: DateOrder,
): Promise<void> {
  const tables: TableTicks[] = [];
  const ignored: Tables['ignored'] = [];
  const isSkipped = (path: string): boolean =>
    !(named && path === file.path) &&
    isDocument(path) &&
    ignored.push({ path, reason: `${path} is not a data file.` }) > 0;
  for await (const input of isSkipped(file.path) ? [] : unpack(file)) {
    if (isSkipped(input.path)) continue;
    try {
      tables.push(await readTable(input, options, read.labels, order));
    } catch (error) {
      if (!(error instanceof NotTicksError)) throw error;
      ignored.push({ path: input.path, reason: error.message });
    }
  }
  if (tables.length === 0 && ignored.length === 0)
    ignored.push({ path: file.path, reason: `${file.path} is empty.` });
  if (tables.length === 0 && named) throw nothingRead(ignored);
  read.tables = read.tables.concat(tables);
  read.ignored.push(...ignored);
}

function nothingRead(ignored: Tables['ignored']): NotTicksError {
  const { reason } = ignored.find(({ path }) => !isDocument(path)) ?? ignored[0];
  return new NotTicksError(
    ignored.length > 1 ? `None of the ${countOf(ignored.length, 'file')} holds ticks. ${reason}` : reason,
  );
}

export async function readFiles(files: readonly ListedFile[], options: ReadOptions): Promise<Tables> {
  const read = noTables();
  const task = startProgress(
    'Reading',
    files.reduce((total, { bytes }) => total + bytes, 0),
  );
  const add = async (file: ListedFile, order?: DateOrder): Promise<void> => {
    let reached = 0;
    const advanceTo = (position: number): void => {
      // A file that is read again still reports, so that it can be interrupted.
      task.advance(order ? 0 : Math.max(0, position - reached));
      reached = Math.max(reached, position);
    };
    await addFile(read, fileInput(file, options.maxUnpacked, advanceTo), file.named, options, order);
    advanceTo(file.bytes);
  };
  try {
    const doubtful = new Map<ListedFile, DateOrderError>();
    for (const file of files) {
      await add(file).catch((error) => {
        if (!(error instanceof DateOrderError)) throw error;
        doubtful.set(file, error);
      });
    }
    for (const [file, error] of doubtful) {
      const siblings = read.tables.filter(
        ({ report }) =>
          report.dateOrder &&
          ['table', 'headerless', 'wide', 'taq-daily', 'taq-monthly', 'highfrequency'].includes(
            report.layout,
          ),
      );
      const [order, other] = new Set(siblings.map(({ report }) => report.dateOrder));
      if (!order || other) throw error;
      await add(file, order);
    }
  } finally {
    task.finish();
  }
  if (read.tables.length === 0) throw nothingRead(read.ignored);
  return read;
}
