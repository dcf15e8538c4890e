export type { TableData } from '../io/containers/memory';
export type { InspectedSeries, Inspection } from '../io/inspect-ticks';
export type { LoadOptions } from '../io/load-ticks';
export type { ReadOptions } from '../io/reader/options';
export type { TableReport } from '../io/reader/read-table';
export {
  fromDataFrame,
  inspectTicks,
  loadTicks,
  readDatedTable,
  readOptionQuotes,
  readTicks,
} from '../io/readers';
export type { TableFileOptions } from '../io/small-table';
export { toDataFrame, type DataFrame } from '../io/to-data-frame';
