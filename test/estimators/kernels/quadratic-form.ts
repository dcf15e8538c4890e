/** Dense algebra on the definitions of BNHLS 2005, as a check that shares nothing with the library. */

/** w₀γ₀ + 2 Σ wₕγₕ by direct sums; modified, each 2γₕ loses zₕ and z̃ₕ. */
export function directKernel(y, weights, modified = false) {
  const n = y.length;
  const ends = (x, h) => x[h - 1] ** 2 + 2 * x[h - 1] * x.slice(0, h - 1).reduce((a, b) => a + b, 0);
  const forward = Array.from(y);
  const backward = Array.from(y).reverse();
  let total = 0;
  for (let h = 0; h < Math.min(weights.length, n); h++) {
    let gamma = 0;
    for (let i = h; i < n; i++) gamma += y[i] * y[i - h];
    const correction = modified && h > 0 ? ends(forward, h) + ends(backward, h) : 0;
    total += weights[h] * ((h > 0 ? 2 : 1) * gamma - correction);
  }
  return total;
}

/** The mean and variance of any quadratic form of n returns, with IV = 1: traces over its independent shocks. */
export function traceMoments(form, n, noiseRatio, kurtosis = 3) {
  const omega = Math.sqrt(noiseRatio);
  const returnsOf = (entry) => Array.from({ length: n }, (_, i) => entry(i));
  const shocks = [
    ...returnsOf((j) => returnsOf((i) => (i === j ? n ** -0.5 : 0))),
    ...Array.from({ length: n + 1 }, (_, j) => returnsOf((i) => omega * (+(i + 1 === j) - +(i === j)))),
  ];
  const diagonal = shocks.map((shock) => form(shock));
  let variance = 0;
  shocks.forEach((a, i) => {
    variance += (i < n ? 2 : kurtosis - 1) * diagonal[i] ** 2;
    shocks.slice(0, i).forEach((b, j) => {
      variance += (form(a.map((value, t) => value + b[t])) - diagonal[i] - diagonal[j]) ** 2;
    });
  });
  return { mean: diagonal.reduce((a, b) => a + b), variance };
}
