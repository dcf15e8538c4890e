import type { Random } from '../../math/random';
import { logGamma } from '../../math/special';

/** Kalnina (2020), Lemma 2: x = ln σ follows dx = −κ x dt + γ dB_ᾱ from x = 0, on a period of length 1. */
export interface LongMemoryParameters {
  /** The spot variance at the start. Default 1. */
  variance: number;
  /** κ. Default 1. */
  reversion: number;
  /** γ. Default 0.5. */
  volOfVol: number;
  /** ᾱ, between 0 and 1/2. Default 0.3. */
  memory: number;
}

export const LONG_MEMORY: LongMemoryParameters = { variance: 1, reversion: 1, volOfVol: 0.5, memory: 0.3 };

// B_ᾱ is smoother than a Brownian motion, so straight lines between this many points lose little.
const MOST_KNOTS = 1024;

/** B_ᾱ(t) = ∫ (t − s)^ᾱ dW(s) / Γ(1 + ᾱ) at t = 0, 1/knots, …, 1, with the kernel averaged over each step. */
function fractionalMotion(random: Random, knots: number, memory: number): Float64Array {
  const scale = knots ** -(memory + 0.5) / Math.exp(logGamma(memory + 2));
  const weights = new Float64Array(knots);
  for (let i = 0; i < knots; i++) weights[i] = scale * ((i + 1) ** (memory + 1) - i ** (memory + 1));
  const shocks = random.normals(knots);
  const motion = new Float64Array(knots + 1);
  for (let k = 0; k < knots; k++) {
    let total = 0;
    for (let j = 0; j <= k; j++) total += weights[k - j] * shocks[j];
    motion[k + 1] = total;
  }
  return motion;
}

/** The spot variance at the start of each of `steps` equal steps. */
export function longMemoryVariance(
  random: Random,
  steps: number,
  { variance, reversion, volOfVol, memory }: LongMemoryParameters = LONG_MEMORY,
): Float64Array {
  const knots = Math.min(steps, MOST_KNOTS);
  const motion = fractionalMotion(random, knots, memory);
  const decay = Math.exp(-reversion / knots);
  const logVolatility = new Float64Array(knots + 1);
  for (let k = 0; k < knots; k++) {
    logVolatility[k + 1] = decay * logVolatility[k] + volOfVol * (motion[k + 1] - motion[k]);
  }
  const spot = new Float64Array(steps);
  for (let i = 0; i < steps; i++) {
    const position = (i * knots) / steps;
    const k = Math.floor(position);
    const x = logVolatility[k] + (position - k) * (logVolatility[k + 1] - logVolatility[k]);
    spot[i] = variance * Math.exp(2 * x);
  }
  return spot;
}
