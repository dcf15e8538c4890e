const EPSILON = 1e-15;
const TINY = 1e-300;
const MOST_TERMS = 100_000;

/** ln Γ(x) for x > 0: Stirling's series, after moving x above 15. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < 15; x++) product *= x;
  const u = 1 / (x * x);
  const series = (1 / 12 - u * (1 / 360 - u * (1 / 1260 - u * (1 / 1680 - u / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
}

/** b₀ + a₁/(b₁ + a₂/(b₂ + …)) by Lentz's method. */
function continuedFraction(a: (k: number) => number, b: (k: number) => number): number {
  let value = b(0) || TINY;
  let c = value;
  let d = 0;
  for (let k = 1; k < MOST_TERMS; k++) {
    d = 1 / (b(k) + a(k) * d || TINY);
    c = b(k) + a(k) / c || TINY;
    value *= c * d;
    if (!(Math.abs(c * d - 1) > EPSILON)) break;
  }
  return value;
}

/** The regularised upper incomplete gamma function Q(a, x). */
export function upperGamma(a: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  const front = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x > a + 1) {
    const numerator = (k: number): number => k * (a - k);
    return front / continuedFraction(numerator, (k) => x + 2 * k + 1 - a);
  }
  let total = 0;
  for (let k = 1, term = 1 / a; term > total * EPSILON; term *= x / (a + k++)) total += term;
  return 1 - front * total;
}

/** The regularised incomplete beta function I_x(a, b). Pass 1 − x when it is known more exactly. */
export function incompleteBeta(a: number, b: number, x: number, complement = 1 - x): number {
  if (x <= 0) return 0;
  if (complement <= 0) return 1;
  const fromFraction = (p: number, q: number, y: number): number => {
    const numerator = (k: number): number => {
      const m = k >> 1;
      return (y * (k & 1 ? -(p + m) * (p + q + m) : m * (q - m))) / ((p + k - 1) * (p + k));
    };
    const logFront = logGamma(a + b) - logGamma(a) - logGamma(b) + a * Math.log(x) + b * Math.log(complement);
    return Math.exp(logFront) / p / continuedFraction(numerator, () => 1);
  };
  return x < (a + 1) / (a + b + 2) ? fromFraction(a, b, x) : 1 - fromFraction(b, a, complement);
}
