import { boxTerm, type BilinearEstimator } from './bilinear';

/** Σ xᵢyᵢ. */
export const REALIZED_ESTIMATOR: BilinearEstimator = {
  terms: [boxTerm(1)],
  weights: () => [1],
  windowCovariance: (_first, _second, lag) => (lag === 0 ? 2 : 0),
  reach: 1,
  scale: 1,
  settings: {},
};
