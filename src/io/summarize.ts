import { QuadvarError, quoteValue } from '../core/errors';
import { suggest } from '../core/suggest';
import { summarizers as betas } from './summaries/betas';
import { summarizers as dynamics } from './summaries/dynamics';
import { summarizeEstimates } from './summaries/estimate';
import { summarizers as files } from './summaries/files';
import { summarizers as kernels } from './summaries/kernels';
import { summarizers as ticks } from './summaries/ticks';
import { summarizers as volatility } from './summaries/volatility';
import type { Summary, Table } from './summary';
import { tableSummarizers } from './table';

// The first match wins, so those that go by shape alone come last.
const SUMMARIZERS = [
  ticks,
  files,
  kernels,
  volatility,
  betas,
  dynamics,
  summarizeEstimates,
  tableSummarizers,
].flat();

/** The summary of a result, or null for a value that is none. */
export function summarize(value: unknown): Summary | null {
  for (const summarizer of SUMMARIZERS) {
    const summary = summarizer(value);
    if (summary) return summary;
  }
  return null;
}

/** The summary of a result, narrowed to the table called `name` if one is given. */
export function requireSummary(value: unknown, name?: string): Summary {
  const summary = summarize(value);
  if (!summary) {
    throw new QuadvarError(
      `Cannot make a table of ${quoteValue(value)}. Pass a quadvar result or an array of row objects.`,
    );
  }
  if (name === undefined) return summary;
  const tables = summary.tables.filter((each) => each.name === name);
  if (tables.length > 0) return { ...summary, tables };
  const names = summary.tables.map((each) => each.name);
  throw new QuadvarError(`This result has no table "${name}". ${suggest(name, names)}`);
}

/** One table of a result as data: the main one by default. Simulated results gain a column that says so. */
export function selectTable(value: unknown, name?: string): Table {
  const { tables, simulated } = requireSummary(value, name);
  if (tables.length === 0) throw new QuadvarError('This result has no table. Use its fields directly.');
  const [table] = tables;
  if (!simulated || table.columns.some(({ key }) => key === 'simulated')) return table;
  return {
    ...table,
    columns: [...table.columns, { key: 'simulated', dataOnly: true }],
    rows: table.rows.map((row) => ({ ...row, simulated })),
  };
}
