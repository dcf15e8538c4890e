export { tradingDays, type Calendar, type CalendarHours, type CalendarOption } from '../ticks/calendar';
export type { PeriodUnit } from '../ticks/periods';
export { pickSymbol } from '../ticks/pick-symbol';
export { refreshTime, type RefreshedPrices, type TimedPrices } from '../ticks/refresh-time';
export { sampleTicks, type SamplingOptions } from '../ticks/sample';
export { synchronize, type SynchronizeOptions } from '../ticks/synchronize';
export type { CodeColumn, TicksFields } from '../ticks/ticks';
export { cleanTicks, type CleaningReport, type StepReport } from '../ticks/cleaning/clean';
export type { Cleaning, CleaningOptions } from '../ticks/cleaning/options';
export type { PresetName } from '../ticks/cleaning/presets';
export type { CleaningStep } from '../ticks/cleaning/steps';
export { ticksFromArrays, type TickArrays, type TickArraysOptions } from '../ticks/from-arrays';
export {
  noiseDiagnostics,
  type NoiseDiagnostics,
  type NoiseDiagnosticsOptions,
  type NoiseRow,
} from '../studies/diagnostics/noise-diagnostics';
export {
  signature,
  type Signature,
  type SignatureOptions,
  type SignatureRow,
} from '../studies/diagnostics/signature';
export { analyzePanel, panel } from '../batch/panel/entry';
export type { PanelOptions } from '../batch/panel/settings';
export type { PanelResult } from '../io/summaries/panel';
