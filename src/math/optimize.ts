const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The minimiser of a function with one valley on [low, high], by golden-section search. */
export function minimizeOn(f: (x: number) => number, low: number, high: number, tolerance = 1e-8): number {
  let left = high - GOLDEN * (high - low);
  let right = low + GOLDEN * (high - low);
  let atLeft = f(left);
  let atRight = f(right);
  while (high - low > tolerance && left < right) {
    if (atLeft <= atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - GOLDEN * (high - low);
      atLeft = f(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + GOLDEN * (high - low);
      atRight = f(right);
    }
  }
  return (low + high) / 2;
}

/** ∫ f over [low, high], by Simpson's rule on `panels` pairs of steps. */
export function integrate(f: (x: number) => number, low: number, high: number, panels = 500): number {
  const step = (high - low) / (2 * panels);
  let total = f(low) + f(high);
  for (let i = 1; i < 2 * panels; i++) total += (i & 1 ? 4 : 2) * f(low + i * step);
  return (total * step) / 3;
}
