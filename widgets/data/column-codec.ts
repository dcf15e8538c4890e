// A lossless code for a column of doubles, made to compress well. Prices and times are decimals that change
// by little, so they become small whole steps. Other numbers are split into planes of like bytes.
const MOST_DECIMALS = 9;
const BYTE_PLANES = 255;
// A median or a mid of two decimals can miss the nearest decimal by a bit or two.
const ROUNDING = 4 * Number.EPSILON;
const LARGEST_WHOLE = 2 ** 50;

function isDecimal(value: number, scale: number): boolean {
  const whole = Math.round(value * scale);
  return (
    Math.abs(whole) < LARGEST_WHOLE &&
    Math.abs(whole / scale - value) <= ROUNDING * Math.abs(value) &&
    !Object.is(value, -0)
  );
}

function decimalsOf(values: Float64Array): number {
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
    const scale = Number(`1e${decimals}`);
    if (values.every((value) => isDecimal(value, scale))) return decimals;
  }
  return BYTE_PLANES;
}

function greatestDivisor(a: number, b: number): number {
  while (b !== 0) [a, b] = [b, a % b];
  return Math.abs(a);
}

/** Signed whole numbers, seven bits to a byte. Arithmetic, as they may exceed 32 bits. */
function writeWholes(parts: ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(8 * parts.reduce((count, part) => count + part.length, 0));
  let end = 0;
  for (const part of parts) {
    for (let i = 0; i < part.length; i++) {
      let rest = part[i] < 0 ? -2 * part[i] - 1 : 2 * part[i];
      for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[end++] = 128 + (rest % 128);
      bytes[end++] = rest;
    }
  }
  return bytes.slice(0, end);
}

const bitsOf = (values: Float64Array): BigInt64Array =>
  new BigInt64Array(values.buffer, values.byteOffset, values.length);

export function encodeColumn(values: Float64Array): Uint8Array {
  const { length } = values;
  const decimals = decimalsOf(values);
  if (decimals === BYTE_PLANES) {
    const source = new Uint8Array(values.buffer, values.byteOffset, 8 * length);
    const bytes = new Uint8Array(1 + 8 * length).fill(BYTE_PLANES, 0, 1);
    for (let i = 0; i < source.length; i++) bytes[1 + (i & 7) * length + (i >> 3)] = source[i];
    return bytes;
  }
  const scale = Number(`1e${decimals}`);
  const wholes = values.map((value) => Math.round(value * scale));
  const unit = wholes.reduce(greatestDivisor, 0) || 1;
  const steps = wholes.map((whole, i) => (whole - (i > 0 ? wholes[i - 1] : 0)) / unit);
  const rounded = wholes.map((whole) => whole / scale);
  const [exactBits, roundedBits] = [bitsOf(values), bitsOf(rounded)];
  const misses = values.map((value, i) => (value === rounded[i] ? 0 : Number(exactBits[i] - roundedBits[i])));
  return writeWholes([[decimals, length, unit], steps, misses]);
}

export function decodeColumn(bytes: Uint8Array): Float64Array {
  if (bytes[0] === BYTE_PLANES) {
    const length = (bytes.length - 1) / 8;
    const target = new Uint8Array(8 * length);
    for (let i = 0; i < target.length; i++) target[i] = bytes[1 + (i & 7) * length + (i >> 3)];
    return new Float64Array(target.buffer);
  }
  let position = 0;
  const readWhole = (): number => {
    let total = 0;
    for (let weight = 1, more = true; more; weight *= 128) {
      more = bytes[position] >= 128;
      total += (bytes[position++] & 127) * weight;
    }
    return total % 2 === 0 ? total / 2 : -(total + 1) / 2;
  };
  const scale = Number(`1e${readWhole()}`);
  const values = new Float64Array(readWhole());
  const unit = readWhole();
  for (let i = 0, whole = 0; i < values.length; i++) values[i] = (whole += readWhole() * unit) / scale;
  const bits = bitsOf(values);
  for (let i = 0; i < values.length; i++) {
    const miss = readWhole();
    if (miss !== 0) bits[i] += BigInt(miss);
  }
  return values;
}
