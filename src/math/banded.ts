/**
 * A solver for a symmetric positive definite matrix with two bands above its diagonal, in linear time.
 * `bands[k][i]` is the entry (i, i + k).
 */
export function pentadiagonalSolver(bands: readonly Float64Array[]): (b: Float64Array) => Float64Array {
  const size = bands[0].length;
  // L D L′. Two spare entries spare the loops their edge cases.
  const padded = (values: Float64Array): Float64Array => {
    const copy = new Float64Array(size + 2);
    copy.set(values);
    return copy;
  };
  const [pivots, first, second] = bands.map(padded);
  for (let i = 0; i < size; i++) {
    const near = first[i];
    const far = second[i];
    first[i] = near / pivots[i];
    second[i] = far / pivots[i];
    pivots[i + 1] -= near * first[i];
    first[i + 1] -= far * first[i];
    pivots[i + 2] -= far * second[i];
  }
  return (b) => {
    const x = padded(b);
    for (let i = 0; i < size; i++) {
      x[i + 1] -= first[i] * x[i];
      x[i + 2] -= second[i] * x[i];
    }
    x.fill(0, size);
    for (let i = size - 1; i >= 0; i--) x[i] = x[i] / pivots[i] - first[i] * x[i + 1] - second[i] * x[i + 2];
    return x.subarray(0, size);
  };
}
