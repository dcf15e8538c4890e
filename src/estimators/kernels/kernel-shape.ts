import { kernelFunction, type Kernel, type KernelFunction } from './kernel-functions';

/** What the theory of BNHLS 2006 needs to know about a kernel function. */
export interface KernelShape {
  /** Smooth kernels have k′(0) = k′(1) = 0 and no corner; discontinuous ones jump, if only at 1. */
  family: 'smooth' | 'kinked' | 'discontinuous';
  /** ∫k². */
  k00: number;
  /** ∫k′², between any jumps. */
  k11: number;
  /** ∫k″², between any corners. */
  k22: number;
  /** k′(0)² + k′(1)², plus the squared changes of slope at any other corners. */
  kinks: number;
  /** k′(0). */
  slope: number;
  /** k″(0). */
  curvature: number;
}

// Many divisors, so that corners at simple fractions fall on the grid.
const STEPS = 20_160;
const NEGLIGIBLE = 1e-6;
const shapes = new Map<string, KernelShape>();

const differences = (values: Float64Array): Float64Array =>
  values.subarray(1).map((value, i) => STEPS * (value - values[i]));

/** The integral of the squares of the values that vary smoothly, and the sum of the squared spikes' areas. */
function squares(values: Float64Array): { smooth: number; spikes: number } {
  const size = (i: number): number => Math.abs(values[i] ?? 0);
  let smooth = 0;
  let spikes = 0;
  values.forEach((value, i) => {
    const area = value / STEPS;
    if (area ** 2 > NEGLIGIBLE && size(i) > 20 * Math.max(size(i - 3), size(i + 3))) spikes += area ** 2;
    else smooth += value * area;
  });
  return { smooth, spikes };
}

function measure(k: KernelFunction): KernelShape {
  const values = new Float64Array(STEPS + 1).map((_, i) => k(i / STEPS));
  const slopes = differences(values);
  const curvatures = differences(slopes);
  const slopeAt = (x: number, step: number): number => {
    const slope = (4 * k(x + step) - 3 * k(x) - k(x + 2 * step)) / (2 * step);
    return slope ** 2 > NEGLIGIBLE ? slope : 0;
  };
  const halfEnds = (of: Float64Array): number => (of[0] ** 2 + of[of.length - 1] ** 2) / (2 * STEPS);
  const [first, second] = [squares(slopes), squares(curvatures)];
  const slope = slopeAt(0, 1e-7);
  const kinks = slope ** 2 + slopeAt(1, -1e-7) ** 2 + second.spikes;
  const jumps = first.spikes > 0 || k(1) ** 2 > NEGLIGIBLE;
  return {
    family: jumps ? 'discontinuous' : kinks > 0 ? 'kinked' : 'smooth',
    k00: squares(values).smooth - halfEnds(values),
    k11: first.smooth,
    k22: second.smooth + halfEnds(curvatures),
    kinks,
    slope,
    curvature: 2 * curvatures[0] - curvatures[1],
  };
}

/** The shape of any kernel, by differences on a fine grid. */
export function kernelShape(kernel: Kernel): KernelShape {
  if (typeof kernel === 'function') return measure(kernelFunction(kernel));
  const shape = shapes.get(kernel) ?? measure(kernelFunction(kernel));
  shapes.set(kernel, shape);
  return shape;
}
