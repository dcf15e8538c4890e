import { QuadvarError, quoteValue } from '../../core/errors';
import { rule, type Rule } from '../../core/options';

/** A weight function k on [0, 1], with k(0) = 1. */
export type KernelFunction = (x: number) => number;

/** `'tukey-hanning-p'` is sin²(π/2·(1 − x)ᵖ) for an order p from 1 to 1000; `'tukey-hanning'` has order 1. */
export type KernelName =
  'parzen' | 'bartlett' | 'quadratic' | 'cubic' | 'truncated' | 'tukey-hanning' | `tukey-hanning-${number}`;

export type Kernel = KernelName | KernelFunction;

const MOST_ORDER = 1000;
const FIXED = new Map<string, KernelFunction>([
  ['parzen', (x) => (x <= 0.5 ? 1 - 6 * x * x * (1 - x) : 2 * (1 - x) ** 3)],
  ['bartlett', (x) => 1 - x],
  ['quadratic', (x) => (1 - x) ** 2],
  ['cubic', (x) => 1 - x * x * (3 - 2 * x)],
  ['truncated', () => 1],
]);

/** The kernels to offer in a menu. */
export const KERNEL_NAMES = [
  ...FIXED.keys(),
  'tukey-hanning-1',
  'tukey-hanning-2',
  'tukey-hanning-16',
] as KernelName[];

function namedKernel(name: string): KernelFunction | undefined {
  const match = /^tukey-hanning(?:-(\d+(?:\.\d+)?))?$/.exec(name);
  const order = match ? Number(match[1] ?? 1) : 0;
  if (order < 1 || order > MOST_ORDER) return FIXED.get(name);
  return (x) => Math.sin((Math.PI / 2) * (1 - x) ** order) ** 2;
}

export const KERNEL_RULE: Rule = rule(
  `one of ${[...FIXED.keys()].map(quoteValue).join(', ')}, "tukey-hanning-2" (or any order from 1 to ` +
    `${MOST_ORDER}), or a function on [0, 1]`,
  (value) => typeof value === 'function' || (typeof value === 'string' && namedKernel(value) !== undefined),
);

/** The function of a kernel that has passed `KERNEL_RULE`. A user's function is checked at every call. */
export function kernelFunction(kernel: Kernel): KernelFunction {
  if (typeof kernel === 'string') return namedKernel(kernel) as KernelFunction;
  const checked: KernelFunction = (x) => {
    const value = kernel(x);
    if (Number.isFinite(value) && (x > 0 || Math.abs(value - 1) < 1e-9)) return value;
    throw new QuadvarError(
      `The kernel function gives ${quoteValue(value)} at ${x}. It must give 1 at 0, and a finite number up to 1.`,
    );
  };
  checked(0);
  return checked;
}
