export { monteCarlo, type MonteCarloOptions, type Trial } from '../batch/monte-carlo';
export { listReplications, replicate, type ReplicateOptions } from '../batch/replicate';
export type { VolatilityModel } from '../simulate/day/models';
export { simulateDay, type SimulateDayOptions, type SimulatedDay } from '../simulate/day/simulate-day';
export { covers, type MonteCarloResult } from '../simulate/trials';
export type { Multiplier } from '../inference/pre-averaging/multipliers';
export {
  preAveraged,
  preAveragedBootstrap,
  type PreAveragedBootstrap,
  type PreAveragedOptions,
} from '../inference/pre-averaging/pre-averaged';
export type { PlugInOptions } from '../estimators/plug-in-estimate';
export {
  bipowerVariation,
  medianRealizedVariance,
  minRealizedVariance,
  truncatedVariance,
  type BipowerOptions,
  type TruncatedOptions,
} from '../estimators/power/jump-robust';
export { realizedQuarticity, type QuarticityOptions } from '../estimators/power/quarticity';
export { realizedSemivariance, type SemivarianceOptions } from '../estimators/power/semivariance';
export { preAveragedOverlapping, type OverlappingOptions } from '../estimators/pre-averaging/overlapping';
export { jumpTest, type JumpTest, type JumpTestOptions } from '../inference/jump-test';
export { dailyVolatility, type DailyVolatility } from '../studies/volatility/daily-volatility';
export type { VolatilityRow } from '../studies/volatility/estimate-day';
export type { DailyVolatilityOptions } from '../studies/volatility/plan';
export type { VolatilityMethod } from '../studies/volatility/methods';
export type { ReplicationResult, ReplicationRow } from '../studies/replicate/result';
export { simulateGe, type SimulatedStock, type SimulateGeOptions } from '../simulate/day/simulate-ge';
