import { normalCdf } from '../../math/distributions';
import type { HestonModel } from '../../simulate/market/heston';

type Complex = readonly [re: number, im: number];

const plus = (a: Complex, b: Complex, weight = 1): Complex => [a[0] + weight * b[0], a[1] + weight * b[1]];
const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const polar = (size: number, angle: number): Complex => [size * Math.cos(angle), size * Math.sin(angle)];
const exp = (a: Complex): Complex => polar(Math.exp(a[0]), a[1]);
const log = (a: Complex): Complex => [Math.log(Math.hypot(a[0], a[1])), Math.atan2(a[1], a[0])];
const ZERO: Complex = [0, 0];
const ONE: Complex = [1, 0];
const over = (a: Complex, b: Complex): Complex =>
  plus(ZERO, times(a, [b[0], -b[1]]), 1 / (b[0] ** 2 + b[1] ** 2));

// The trapezoid rule repeats the price every 2π/step in log strike, which is about 60 standard deviations.
const STEP_DEVIATIONS = 0.1;
const FARTHEST_DEVIATIONS = 25;
const MOST_POINTS = 20_000;
const NEGLIGIBLE = 1e-11;

/** E (S/F)^(½ + iu), in the form whose logarithm never crosses its branch cut. */
function characteristic(model: HestonModel, start: number, years: number, u: number): Complex {
  const { reversion, meanVariance, volatilityOfVariance: sigma, leverage } = model;
  const b: Complex = [reversion - (leverage * sigma) / 2, -leverage * sigma * u];
  const d = exp(plus(ZERO, log(plus(times(b, b), [sigma ** 2 * (u * u + 0.25), 0])), 0.5));
  const gap = plus(b, d, -1);
  const g = over(gap, plus(b, d));
  const decay = exp(plus(ZERO, d, -years));
  const rest = plus(ONE, times(g, decay), -1);
  const level = plus(plus(ZERO, gap, years), log(over(rest, plus(ONE, g, -1))), -2);
  const slope = over(times(gap, plus(ONE, decay, -1)), rest);
  return exp(plus(plus(ZERO, level, (reversion * meanVariance) / sigma ** 2), slope, start / sigma ** 2));
}

/**
 * The undiscounted price of a European call that expires in `years`, by forward price and strike. It is
 * Black's price plus Lewis's Fourier integral of the difference between the models, which is small and smooth.
 */
export function hestonCalls(
  model: HestonModel,
  years: number,
  startVariance = model.meanVariance,
): (forward: number, strike: number) => number {
  const deviation = Math.sqrt(model.meanVariance * years);
  const step = STEP_DEVIATIONS / deviation;
  const weights: Complex[] = [];
  for (let j = 0; j < MOST_POINTS; j++) {
    const damping = (j * step) ** 2 + 0.25;
    const black = Math.exp((-damping * deviation ** 2) / 2);
    const heston = characteristic(model, startVariance, years, j * step);
    weights.push(
      plus(ZERO, plus([black, 0], heston, -1), ((j === 0 ? 0.5 : 1) * step) / (Math.PI * damping)),
    );
    if (((black + Math.hypot(...heston)) * step) / damping < NEGLIGIBLE) break;
  }
  return (forward, strike) => {
    const moneyness = Math.log(forward / strike);
    const d1 = moneyness / deviation + deviation / 2;
    const black = forward * normalCdf(d1) - strike * normalCdf(d1 - deviation);
    if (Math.abs(moneyness) > FARTHEST_DEVIATIONS * deviation) return black;
    // Horner's rule in exp(i · step · moneyness).
    const [cos, sin] = polar(1, step * moneyness);
    let re = 0;
    let im = 0;
    for (let j = weights.length - 1; j >= 0; j--) {
      const next = re * cos - im * sin + weights[j][0];
      im = re * sin + im * cos + weights[j][1];
      re = next;
    }
    return black + Math.sqrt(forward * strike) * re;
  };
}
