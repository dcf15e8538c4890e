export { realizedVariance, type RealizedVarianceOptions } from '../estimators/realized-variance';
export { realizedBeta } from '../inference/betas/realized-beta';
export type { CovarianceOptions } from '../inference/covariance/options';
export { deltaMethod, type JointEstimates } from '../inference/subsampling/delta-method';
export {
  subsampledCovariance,
  type Statistic,
  type SubsampledCovariance,
  type SubsampledCovarianceOptions,
} from '../inference/subsampling/subsampled-covariance';
export { twoScale, type TwoScaleOptions } from '../inference/two-scale';
export type { BetaSet } from '../inference/betas/beta-set';
export { factorBetas } from '../inference/betas/factor-betas';
export { jointBetas, type JointBetasOptions } from '../inference/betas/joint-betas';
export {
  theoreticalVariance,
  type TheoreticalVariance,
  type TheoreticalVarianceOptions,
} from '../inference/covariance/theoretical-variance';
export { betaStudy, type BetaStudy, type BetaStudyOptions } from '../studies/betas/beta-study';
export type { BetaRow } from '../studies/betas/period-beta';
export {
  covarianceMatrix,
  type CovarianceMatrix,
  type CovarianceMatrixOptions,
} from '../inference/covariance/covariance-matrix';
export { realizedCorrelation } from '../inference/betas/realized-correlation';
export type { BetaResults } from '../studies/betas/run-study';
export type { StudyCalibrationOptions } from '../studies/betas/calibrate-stocks';
