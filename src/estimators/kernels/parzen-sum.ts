// The running sums restart after this many kernel widths, before their rounding errors can grow.
const BLOCK_WIDTHS = 4;
const LEAST_BLOCK = 64;

/**
 * The part of the sum that one block of returns, with `width` zeros on each side, adds through the returns
 * from its start on. k = 1 − 6u² + 6u³, less 8(u − 1/2)³ past the middle, plus 2(u − 1)³ past the end. So
 * Σⱼ k(j/width)·xₜ₋ⱼ and its three differences step on by additions, altered only by returns at those points.
 */
function blockSum(padded: Float64Array, later: Float64Array, width: number, flatTop: boolean): number {
  const square = 1 / (width * width);
  const cube = square / width;
  const gap = width >> 1;
  const past = (width & 1) / 2;
  const middle0 = -8 * cube * past * past * past;
  const middle1 = -8 * cube * (3 * past * (past + 1) + 1);
  const middle2 = -48 * cube * (past + 1);
  const enter1 = 6 * (cube - square);
  const enter2 = 36 * cube - 12 * square;
  const enter3 = 36 * cube;
  const middle3 = -48 * cube;
  const leave = 2 * cube;
  let total = 0;
  let squares = 0;
  let value = 0;
  let first = 0;
  let second = 0;
  let third = 0;
  for (let t = 0; t < later.length; t++) {
    const entering = padded[t + width];
    const middle = padded[t + gap];
    const leaving = leave * padded[t];
    const delayed = value;
    value += first + (entering + middle0 * middle);
    first += second + (enter1 * entering + middle1 * middle + leaving);
    second += third + (enter2 * entering + middle2 * middle + 6 * leaving);
    third += enter3 * entering + middle3 * middle + 6 * leaving;
    total += later[t] * (flatTop ? delayed : value);
    squares += entering * entering;
  }
  return 2 * total + (flatTop ? squares : -squares);
}

/** The Parzen kernel over the pairs inside the sample, in time that does not grow with the bandwidth. */
export function parzenSum(x: Float64Array, bandwidth: number, flatTop: boolean): number {
  const width = flatTop ? bandwidth : bandwidth + 1;
  const block = Math.min(x.length, Math.max(LEAST_BLOCK, BLOCK_WIDTHS * width));
  const padded = new Float64Array(block + 2 * width);
  let total = 0;
  for (let start = 0; start < x.length; start += block) {
    if (start + block > x.length) padded.fill(0);
    padded.set(x.subarray(start, start + block), width);
    total += blockSum(padded, x.subarray(start, start + block + width), width, flatTop);
  }
  return total;
}
