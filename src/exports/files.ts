export { inspectTicks, type InspectedSeries, type Inspection } from '../io/inspect-ticks';
export { readTicks } from '../io/read-ticks';
export type { ReadOptions } from '../io/reader/options';
export type { TableReport } from '../io/reader/read-table';
export { loadTicks, type LoadOptions } from '../io/load-ticks';
