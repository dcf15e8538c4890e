import type { AsyncBuffer, FileMetaData, SchemaElement } from 'hyparquet' with {
  'resolution-mode': 'import',
};
import { dateOf } from '../../ticks/dates';
import { checkUnpackedSize, damaged, orDamaged, readWhole, startsWith } from './container';
import type { Container, Input } from './container';
import { csvChunks, csvLine, timeWriter, typedInput, type ColumnCells } from './typed-rows';

const UNITS = { MILLIS: 'ms', MICROS: 'us', NANOS: 'ns' } as const;
const keep = (count: bigint): bigint => count;
// The library's own parsers make Dates, which stop at the millisecond.
const PARSERS = {
  timestampFromMilliseconds: keep,
  timestampFromMicroseconds: keep,
  timestampFromNanoseconds: keep,
  dateFromDays: (days: number) => (Math.abs(days) < 1e6 ? dateOf(days) : days),
};

function writerOf({
  type,
  logical_type: logical,
  converted_type: older,
}: SchemaElement): (value: unknown) => unknown {
  if (logical?.type === 'TIMESTAMP')
    return timeWriter(UNITS[logical.unit], logical.isAdjustedToUTC ? 'utc' : 'wall');
  if (logical?.type === 'TIME') return timeWriter(UNITS[logical.unit], 'clock');
  const [, what, unit] = /^(TIME|TIMESTAMP)_(MILLIS|MICROS)$/.exec(older ?? '') ?? [];
  if (what) return timeWriter(UNITS[unit as keyof typeof UNITS], what === 'TIME' ? 'clock' : 'utc');
  // Spark's old timestamps do not say whether they are UTC, so the zone option may.
  return type === 'INT96' ? timeWriter('ns', 'wall') : (value) => value;
}

async function openParquet(input: Input): Promise<{ file: AsyncBuffer; metadata: FileMetaData }> {
  const { asyncBufferFromFile, parquetMetadataAsync } = await import('hyparquet');
  try {
    const file = input.file
      ? await asyncBufferFromFile(input.file)
      : new Uint8Array(await readWhole(input)).buffer;
    const metadata = await parquetMetadataAsync(file);
    checkUnpackedSize(
      input,
      metadata.row_groups.reduce((total, group) => total + Number(group.total_byte_size), 0),
    );
    return { file, metadata };
  } catch (cause) {
    throw damaged(input, 'Parquet', cause);
  }
}

async function* rowsOf(input: Input, file: AsyncBuffer, metadata: FileMetaData): AsyncGenerator<Uint8Array> {
  const [{ parquetScan, parquetSchema }, { compressors }] = await Promise.all([
    import('hyparquet'),
    import('hyparquet-compressors'),
  ]);
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  checkUnpackedSize(input, Number(metadata.num_rows));
  yield Buffer.from(csvLine(elements.map(({ name }) => name)));
  const scan = await parquetScan({ file, metadata, compressors, parsers: PARSERS });
  for (const { rowStart, rowEnd } of scan.ranges) {
    const columns: ColumnCells[] = [];
    for (const element of elements) {
      const values = await scan.readColumn({ column: element.name, rowStart, rowEnd });
      if (values.length !== rowEnd - rowStart) throw new Error(`column ${element.name} is short of rows`);
      const write = writerOf(element);
      columns.push((row) => write(values[row]));
    }
    yield* csvChunks(columns, rowEnd - rowStart);
  }
}

/** Read one row group at a time. */
export const parquet: Container = {
  name: 'parquet',
  holds: (head) => startsWith(head, 'PAR1'),
  async *open(input) {
    const { file, metadata } = await openParquet(input);
    yield typedInput(input, () => orDamaged(input, 'Parquet', rowsOf(input, file, metadata)));
  },
};
