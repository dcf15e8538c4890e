import { between, checkOptions, checkValue, integer, rule, type Rule } from '../../core/options';
import { KERNEL_RULE, type Kernel } from './kernel-functions';
import { checkModel, MODEL_RULES } from './kernel-moments';
import { kernelShape, type KernelShape } from './kernel-shape';
import { KERNEL_CHOICE_RULES, lagWeights, resolveKernel, type KernelChoice } from './kernel-weights';
import { steadyForms } from './steady-variance';

export interface KernelConstantsOptions {
  /** S. Default 1. */
  subsamples?: number;
  /** ρ = IV/√IQ, which is 1 under constant volatility and less otherwise. Default 1. */
  rho?: number;
}

export interface KernelConstants extends Pick<KernelShape, 'family' | 'k00' | 'k11' | 'k22'> {
  kind: 'kernel-constants';
  /** The best flat-top H is c·(ξn)^½ for a smooth kernel and c·(ξn)^⅔ for a kinked one. */
  c: number | null;
  /** The least variance is g·ω·IQ^¾/√n if smooth (the likelihood has 8), and g·(ω²·IQ)^⅔/n^⅓ if kinked. */
  g: number | null;
}

export interface OptimalBandwidthOptions extends KernelChoice, KernelConstantsOptions {
  /** The number of returns over all the grids. */
  n: number;
  /** ξ = ω²/√IQ. */
  noiseRatio: number;
  /** Fixes H, so that S is chosen for it. Default: chosen, and 1 for a discontinuous kernel. */
  bandwidth?: number;
  /** Fixes S. Default: chosen if H is fixed or the kernel is discontinuous; else 1, since more cannot help. */
  subsamples?: number;
}

export interface KernelTuning {
  bandwidth: number;
  subsamples: number;
}

const RHO_RULE: Rule = rule('a number above 0 and at most 1', (x) => x !== 0 && between(0, 1).accepts(x));

/** Theorems 4 and 5 of BNHLS 2006. */
function efficiency(shape: KernelShape, subsamples: number, rho: number): { c: number; g: number } {
  const { k00, k11, k22, kinks } = shape;
  if (shape.family === 'kinked') {
    const c = Math.cbrt((2 * kinks) / k00);
    return { c: c / subsamples, g: 6 * c * k00 };
  }
  const root = Math.sqrt(1 + Math.sqrt(1 + (3 * subsamples * k00 * k22) / (rho * k11) ** 2));
  return {
    c: (Math.sqrt((rho * k11) / k00) * root) / subsamples,
    g: (16 / 3) * Math.sqrt(rho * k11 * k00) * (root + 1 / root),
  };
}

/** The constants of any kernel. A discontinuous one has no `c` or `g`: more lags never make it consistent. */
export function kernelConstants(kernel: Kernel, options?: KernelConstantsOptions): KernelConstants {
  checkValue('kernelConstants', 'the kernel', kernel, KERNEL_RULE);
  const rules = { subsamples: integer(1), rho: RHO_RULE };
  const { subsamples = 1, rho = 1 } = checkOptions('kernelConstants', options, rules);
  const shape = kernelShape(kernel);
  const { family, k00, k11, k22 } = shape;
  const best = family === 'discontinuous' ? { c: null, g: null } : efficiency(shape, subsamples, rho);
  return { kind: 'kernel-constants', family, k00, k11, k22, ...best };
}

/** Without a flat top: the H that balances the variance 4k₀₀H/n against the square of the bias 2nξ(1 − w₁). */
export function biasBandwidth(kernel: Kernel, n: number, noiseRatio: number): number {
  const { k00, slope, curvature } = kernelShape(kernel);
  const scale = (n * (n * noiseRatio) ** 2) / k00;
  return Math.max(Math.cbrt(2 * slope ** 2 * scale), (curvature ** 2 * scale) ** 0.2);
}

/** `optimalBandwidth` for checked options. */
export function bestTuning(options: OptimalBandwidthOptions): KernelTuning {
  const { n, noiseRatio, rho = 1 } = options;
  const choice = resolveKernel(options);
  const shape = kernelShape(choice.kernel);
  const bandwidth = options.bandwidth ?? (shape.family === 'discontinuous' ? 1 : undefined);
  if (bandwidth !== undefined) {
    // Lemmas 2 and 3 for any weights: minimise S·w′Aw/n + 4nξ²·w′Cw/S², and the squared bias if there is one.
    const weights = lagWeights(choice, bandwidth);
    const { signal, noise } = steadyForms(weights, Infinity);
    const harm = noise + n * (1 - (weights[1] ?? 0)) ** 2;
    const best = Math.cbrt((8 * harm * (noiseRatio * n) ** 2) / signal);
    return { bandwidth, subsamples: options.subsamples ?? Math.max(1, Math.round(best)) };
  }
  const { subsamples = 1 } = options;
  const flat =
    efficiency(shape, subsamples, rho).c * (noiseRatio * n) ** (shape.family === 'smooth' ? 1 / 2 : 2 / 3);
  const sloped = choice.flatTop ? 0 : biasBandwidth(choice.kernel, n / subsamples, noiseRatio);
  return { bandwidth: Math.max(1, Math.ceil(Math.max(flat, sloped))), subsamples };
}

/** The H and S of least asymptotic mean squared error under white noise (BNHLS 2006, §4 and §6). */
export function optimalBandwidth(options: OptimalBandwidthOptions): KernelTuning {
  const { n, noiseRatio } = MODEL_RULES;
  const tuning = { bandwidth: integer(0), subsamples: integer(1), rho: RHO_RULE };
  return bestTuning(
    checkModel('optimalBandwidth', options, { ...KERNEL_CHOICE_RULES, n, noiseRatio, ...tuning }),
  );
}
