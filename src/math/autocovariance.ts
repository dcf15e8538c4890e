import FFT from 'fft.js';

// Below these, direct sums are faster than transforms.
const LEAST_FFT_LAGS = 16;
const LEAST_FFT_PRODUCTS = 50_000;
// A block is this many times its overlap with the next, or more.
const BLOCK_LAGS = 8;
const LARGEST_KEPT_SIZE = 2 ** 15;
const transforms = new Map<number, FFT>();

const transformSize = (count: number): number => 2 ** Math.ceil(Math.log2(count));

function transformOf(size: number): FFT {
  const fft = transforms.get(size) ?? new FFT(size);
  if (size <= LARGEST_KEPT_SIZE) transforms.set(size, fft);
  return fft;
}

function directSums(x: Float64Array, maxLag: number): Float64Array {
  const sums = new Float64Array(maxLag + 4);
  // Four lags a pass share their loads, and their additions do not wait for each other.
  for (let h = 0; h <= maxLag; h += 4) {
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    let back1 = 0;
    let back2 = 0;
    let back3 = 0;
    for (let i = h; i < x.length; i++) {
      const back0 = x[i - h];
      sum0 += x[i] * back0;
      sum1 += x[i] * back1;
      sum2 += x[i] * back2;
      sum3 += x[i] * back3;
      back3 = back2;
      back2 = back1;
      back1 = back0;
    }
    sums.set([sum0, sum1, sum2, sum3], h);
  }
  return sums.subarray(0, maxLag + 1);
}

/** Puts `length` values from `start` on, then zeros, in the real (`part` 0) or imaginary (1) parts of z. */
function load(z: Float64Array, part: number, x: Float64Array, start: number, length: number): void {
  const end = Math.min(start + length, x.length);
  for (let i = start, at = part; i < end; i++, at += 2) z[at] = x[i];
}

function addPower(power: Float64Array, z: Float64Array): void {
  for (let k = 0; k < power.length; k++) power[k] += z[2 * k] * z[2 * k] + z[2 * k + 1] * z[2 * k + 1];
}

/** The autocovariances within the pieces of `length` values at `first`, `first` + `step`, …, added up. */
function withinPieces(
  x: Float64Array,
  maxLag: number,
  { first, step, length }: { first: number; step: number; length: number },
): Float64Array {
  const size = transformSize(length + maxLag);
  const fft = transformOf(size);
  const z = new Float64Array(2 * size);
  const spectrum = new Float64Array(2 * size);
  const power = new Float64Array(size);
  // The real part of the autocovariance of a + ib is that of a plus that of b: one transform takes two pieces.
  for (let start = first; start < x.length; start += 2 * step) {
    load(z, 0, x, start, length);
    load(z, 1, x, start + step, length);
    fft.transform(spectrum, z);
    addPower(power, spectrum);
    z.fill(0);
  }
  load(z, 0, power, 0, size);
  fft.transform(spectrum, z);
  return new Float64Array(maxLag + 1).map((_, h) => spectrum[2 * h] / size);
}

/** The raw sums γₕ = Σᵢ xᵢ xᵢ₋ₕ for h = 0 … `maxLag`: no mean is removed and nothing divides them. */
export function autocovariances(x: Float64Array, maxLag: number): Float64Array {
  const lags = Math.min(maxLag, x.length - 1);
  if (lags < LEAST_FFT_LAGS || lags * x.length < LEAST_FFT_PRODUCTS) return directSums(x, maxLag);
  // Blocks that overlap by `lags` hold every pair, and count twice the pairs inside an overlap.
  const step = Math.min(x.length, transformSize(BLOCK_LAGS * lags) - 2 * lags);
  const sums = new Float64Array(maxLag + 1);
  sums.set(withinPieces(x, lags, { first: 0, step, length: Math.min(x.length, step + lags) }));
  if (step === x.length) return sums;
  withinPieces(x, lags, { first: step, step, length: lags }).forEach((twice, h) => (sums[h] -= twice));
  return sums;
}
