/** The quadratic forms w′Aw, w′Bw and w′Cw of BNHLS 2006 (28), which leave out end effects. */
export interface SteadyForms {
  signal: number;
  cross: number;
  noise: number;
}

/** With `subsamples` above 1, A is the matrix A_S of Theorem 2. Infinity gives its limit. */
export function steadyForms(weights: ArrayLike<number>, subsamples = 1): SteadyForms {
  const slope = (h: number): number => (weights[h] ?? 0) - (weights[h + 1] ?? 0);
  let signal = -2 * weights[0] ** 2;
  let cross = 0;
  // Gaussian noise adds this term when the top is not flat.
  let noise = 2 * slope(0) ** 2;
  for (let h = 0; h < weights.length; h++) {
    signal += 4 * weights[h] ** 2;
    cross += slope(h) ** 2;
    noise += (slope(h) - slope(h + 1)) ** 2;
  }
  return { signal: signal - (2 / 3) * (1 - subsamples ** -2) * cross, cross, noise };
}

/** The parts of a variance, over IV², that volatility and noise cause when volatility is constant. */
export interface VarianceParts {
  signal: number;
  noise: number;
}

/** (28) for one grid of n returns, with λ = ω²/IV. */
export function steadyVariance(forms: SteadyForms, n: number, noiseRatio: number): VarianceParts {
  return {
    signal: forms.signal / n,
    noise: 8 * noiseRatio * forms.cross + 4 * noiseRatio ** 2 * n * forms.noise,
  };
}
