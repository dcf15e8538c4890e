export { tradingDays, type Calendar, type CalendarHours, type CalendarOption } from '../ticks/calendar';
export type { PeriodUnit } from '../ticks/periods';
export { pickSymbol } from '../ticks/pick-symbol';
export { refreshTime, type RefreshedPrices, type TimedPrices } from '../ticks/refresh-time';
export { sampleTicks, type SamplingOptions } from '../ticks/sample';
export { synchronize, type SynchronizeOptions } from '../ticks/synchronize';
export type { CodeColumn, TicksFields } from '../ticks/ticks';
