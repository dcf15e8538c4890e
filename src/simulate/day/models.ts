import { between, finite, nonNegative, positive, rule, type Rule } from '../../core/options';
import type { Random } from '../../math/random';
import { LONG_MEMORY, longMemoryVariance } from './long-memory';

/**
 * A model of one day of length 1. `shocks` are the standard normals that drive the price, one for each step.
 * It gives the spot variance at the start of each step, which may depend on the earlier shocks.
 */
interface Model<Name extends string = string> {
  parameters: Record<Name | 'drift', [value: number, rule: Rule]>;
  /** Whether `drift` is that of the price, so that the log price has drift − σ²/2. */
  geometric?: boolean;
  spotVariance(parameters: Record<Name, number>, shocks: Float64Array, random: Random): Float64Array;
}

const model = <Name extends string>(definition: Model<Name>): Model => definition;
const correlation = between(-1, 1);
const SPLINE_START = Math.log(1.5);

/** The exponential, with linear growth spliced in above ln 1.5 (Huang and Tauchen's s-exp). */
export function splinedExp(x: number): number {
  return x <= SPLINE_START ? Math.exp(x) : 1.5 * Math.sqrt(1 - SPLINE_START + (x * x) / SPLINE_START);
}

const constant = model({
  parameters: { drift: [0, finite], variance: [1, nonNegative] },
  spotVariance: ({ variance }, shocks) => new Float64Array(shocks.length).fill(variance),
});

/** Heston's model with the values of Gonçalves, Hounyo and Meddahi (2014), §2.4, from its stationary law. */
const sv1f = model({
  parameters: {
    drift: [0.05 / 252, finite],
    variance: [0.04 / 252, positive],
    reversion: [5 / 252, positive],
    volOfVol: [0.05 / 252, positive],
    leverage: [-0.5, correlation],
  },
  geometric: true,
  spotVariance({ variance, reversion, volOfVol, leverage }, shocks, random) {
    const dt = 1 / shocks.length;
    const own = Math.sqrt(1 - leverage ** 2);
    const shape = (2 * reversion * variance) / volOfVol ** 2;
    const spot = new Float64Array(shocks.length);
    let state = (random.gamma(shape) * variance) / shape;
    for (let i = 0; i < spot.length; i++) {
      const now = (spot[i] = Math.max(state, 0));
      const shock = leverage * shocks[i] + own * random.normal();
      state += reversion * (variance - now) * dt + volOfVol * Math.sqrt(now * dt) * shock;
    }
    return spot;
  },
});

/** Huang and Tauchen's two factors, as in the same section. The slow one starts from its stationary law. */
const sv2f = model({
  parameters: {
    drift: [0.03, finite],
    intercept: [-1.2, finite],
    slowLoading: [0.04, finite],
    fastLoading: [1.5, finite],
    slowReversion: [0.00137, positive],
    fastReversion: [1.386, nonNegative],
    feedback: [0.25, finite],
    leverage: [-0.3, between(-0.7, 0.7)],
  },
  spotVariance(parameters, shocks, random) {
    const { intercept, slowLoading, fastLoading, slowReversion, fastReversion, feedback, leverage } =
      parameters;
    const dt = 1 / shocks.length;
    const root = Math.sqrt(dt);
    // The factors' shocks are independent of each other, and each has correlation `leverage` with the price's.
    const own = Math.sqrt(1 - leverage ** 2);
    const cross = -(leverage ** 2) / own;
    const rest = Math.sqrt(own ** 2 - cross ** 2);
    const spot = new Float64Array(shocks.length);
    let slow = random.normal() / Math.sqrt(2 * slowReversion);
    let fast = 0;
    for (let i = 0; i < spot.length; i++) {
      const volatility = splinedExp(intercept + slowLoading * slow + fastLoading * fast);
      spot[i] = volatility * volatility;
      const shared = leverage * shocks[i];
      const first = random.normal();
      slow += root * (shared + own * first) - slowReversion * slow * dt;
      const shock = shared + cross * first + rest * random.normal();
      fast += (1 + feedback * fast) * root * shock - fastReversion * fast * dt;
    }
    return spot;
  },
});

/** Barndorff-Nielsen, Hansen, Lunde and Shephard (2006), §8.1. Each day starts at σ = 1. */
const logVolatility = model({
  parameters: {
    drift: [0.03, finite],
    loading: [0.125, finite],
    reversion: [0.025, positive],
    leverage: [-0.3, correlation],
  },
  spotVariance({ loading, reversion, leverage }, shocks, random) {
    const dt = 1 / shocks.length;
    const scale = loading * Math.sqrt(dt);
    const own = Math.sqrt(1 - leverage ** 2);
    // β₀, the mean of ln σ that makes the stationary mean of σ² equal to 1.
    const centre = -(loading ** 2) / (2 * reversion);
    const spot = new Float64Array(shocks.length);
    for (let i = 0, x = 0; i < spot.length; i++) {
      spot[i] = Math.exp(2 * x);
      x += reversion * (centre - x) * dt + scale * (leverage * shocks[i] + own * random.normal());
    }
    return spot;
  },
});

const longMemory = model({
  parameters: {
    drift: [0, finite],
    variance: [LONG_MEMORY.variance, positive],
    reversion: [LONG_MEMORY.reversion, positive],
    volOfVol: [LONG_MEMORY.volOfVol, nonNegative],
    memory: [
      LONG_MEMORY.memory,
      rule('a number strictly between 0 and 0.5', (x) => typeof x === 'number' && x > 0 && x < 0.5),
    ],
  },
  spotVariance: (parameters, shocks, random) => longMemoryVariance(random, shocks.length, parameters),
});

export type VolatilityModel = 'constant' | 'sv1f' | 'sv2f' | 'log-volatility' | 'long-memory';

export const MODELS: Record<VolatilityModel, Model> = {
  constant,
  sv1f,
  sv2f,
  'log-volatility': logVolatility,
  'long-memory': longMemory,
};
