/** Σᵢ xᵢ yᵢ₋ₕ for h = 0 … `maxLag`, over the pairs inside the sample. Swap x and y for the leads. */
export function crossCovariances(x: Float64Array, y: Float64Array, maxLag: number): Float64Array {
  const sums = new Float64Array(maxLag + 1);
  for (let h = 0; h <= maxLag; h++) {
    let total = 0;
    for (let i = h; i < x.length; i++) total += x[i] * y[i - h];
    sums[h] = total;
  }
  return sums;
}

/** The raw sums γₕ = Σᵢ xᵢ xᵢ₋ₕ for h = 0 … `maxLag`: no mean is removed and nothing divides them. */
export function autocovariances(x: Float64Array, maxLag: number): Float64Array {
  return crossCovariances(x, x, maxLag);
}
