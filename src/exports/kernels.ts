export type { Kernel, KernelFunction, KernelName } from '../estimators/kernels/kernel-functions';
export {
  autocovarianceMoments,
  kernelMoments,
  type AutocovarianceMoments,
  type KernelMoments,
} from '../estimators/kernels/kernel-moments';
export { kernelWeights, type KernelWeightsOptions } from '../estimators/kernels/kernel-weights';
export {
  likelihoodBound,
  maximumLikelihood,
  type LikelihoodBound,
} from '../estimators/kernels/maximum-likelihood';
export { modifiedKernel, type ModifiedKernelOptions } from '../estimators/kernels/modified-kernel';
export { multiScale, type MultiScaleOptions } from '../estimators/kernels/multi-scale';
export {
  kernelConstants,
  optimalBandwidth,
  type KernelConstants,
  type KernelConstantsOptions,
  type KernelTuning,
  type OptimalBandwidthOptions,
} from '../estimators/kernels/optimal-bandwidth';
export {
  optimalKernelWeights,
  regularKernelBound,
  type OptimalWeights,
  type OptimalWeightsOptions,
} from '../estimators/kernels/optimal-weights';
export {
  realizedKernel,
  subsampledKernel,
  type RealizedKernelOptions,
} from '../estimators/kernels/realized-kernel';
export { regularKernel, type RegularKernelOptions } from '../estimators/kernels/regular-kernel';
export { fromSubsampleWeights, toSubsampleWeights } from '../estimators/kernels/subsample-weights';
export {
  subsampledVariance,
  type SubsampledVarianceOptions,
} from '../estimators/kernels/subsampled-variance';
export type { KernelModel } from '../estimators/kernels/variance-form';
export type { WhiteNoiseOptions } from '../estimators/kernels/white-noise-estimate';
