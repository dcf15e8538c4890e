export { constancyTest, type ConstancyTest } from '../inference/dynamics/constancy-test';
export { fitDynamics, type Dynamics, type DynamicsOptions } from '../inference/dynamics/fit-dynamics';
export type { JointPeriodEstimate, PeriodEstimate, PeriodEstimates } from '../inference/dynamics/periods';
export type { DynamicsFit } from '../inference/dynamics/regression';
export type { Aggregate, DatedRow, Regressors } from '../inference/dynamics/regressors';
export {
  searchBreaks,
  type BetaChange,
  type BreakOptions,
  type BreakSearch,
} from '../inference/dynamics/search-breaks';
export type { BetaPath } from '../simulate/market/beta-path';
export type { HestonModel } from '../simulate/market/heston';
export { simulateMarket, type MarketOptions, type SimulatedMarket } from '../simulate/market/simulate-market';
export type { ReferenceModel } from '../simulate/market/reference-period';
export type { BlockScore } from '../studies/calibration/block-trials';
export {
  calibrateBlocks,
  type BlockCalibration,
  type CalibrationOptions,
} from '../studies/calibration/calibrate-blocks';
export { fitHeston, type HestonFit, type HestonOptions } from '../studies/calibration/fit-heston';
export type { OptionQuote } from '../studies/calibration/option-quotes';
export { Random } from '../math/random';
