import { QuadvarError } from '../../core/errors';
import { checkOptions, oneOf } from '../../core/options';
import { hayashiYoshidaTerms } from '../../estimators/covariance/hayashi-yoshida';
import { noiseWarnings } from '../../estimators/covariance/noise-warnings';
import { REALIZED_ESTIMATOR } from '../../estimators/covariance/realized';
import { sum } from '../../math/statistics';
import { isSimulated, requireReturns, seriesReturns, type Series } from '../../ticks/series';
import { checkSameZone } from '../../ticks/synchronize';
import { Ticks } from '../../ticks/ticks';
import { withErrors, type Fit } from './fit-pairs';
import { INFERENCE_RULES, type InferenceOptions } from './options';

const RULES = { ...INFERENCE_RULES, inference: oneOf('subsampling', 'none') };
// Neighbouring terms share a return, and its noise.
const REACH = 2;

/** The Hayashi–Yoshida covariance, with its terms subsampled in refresh time. */
export function fitHayashiYoshida(caller: string, a: Series, b: Series, given: InferenceOptions): Fit {
  const options = checkOptions(`${caller} with Hayashi–Yoshida`, given, RULES);
  if (!(a instanceof Ticks && b instanceof Ticks)) {
    throw new QuadvarError(`${caller}: Hayashi–Yoshida needs the times of the ticks, so pass Ticks.`);
  }
  checkSameZone(caller, [a, b]);
  const terms = hayashiYoshidaTerms(caller, a, b);
  const n = terms.length;
  requireReturns(caller, n, 1);
  const own = a === b ? seriesReturns(caller, a) : null;
  const estimator = {
    ...REALIZED_ESTIMATOR,
    reach: REACH,
    scale: REACH,
    warnings: own ? noiseWarnings([[own, own]]) : [],
  };
  // A sum is the realized covariance of its terms with a series of ones.
  const point = {
    estimator,
    estimates: [sum(terms)],
    errorPairs: [[terms, new Float64Array(n).fill(1)] as const],
  };
  const sample = { returns: [terms], n, simulated: isSimulated(a, b), warnings: [] };
  return { ...withErrors(caller, sample, point, options), method: 'hayashi-yoshida' };
}
