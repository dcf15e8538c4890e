/** The seed of every random method that is given none, so that results repeat by default. */
export const DEFAULT_SEED = 1;

// Marsaglia and Tsang's ziggurat of 128 layers, each of area LAYER_AREA.
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const EDGES = new Float64Array(LAYERS + 1);
EDGES[0] = LAYER_AREA / Math.exp(-0.5 * TAIL_START ** 2);
EDGES[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) {
  EDGES[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / EDGES[i - 1] + Math.exp(-0.5 * EDGES[i - 1] ** 2)));
}

/** A bijection of 32-bit words in which every input bit moves every output bit. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Seeded random numbers from xoshiro128**. Each `stream` of a seed is its own sequence. */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number = DEFAULT_SEED, stream = 0) {
    const state = Int32Array.of(seed, Math.floor(seed / 2 ** 32), stream, Math.floor(stream / 2 ** 32));
    // Each step is invertible, so different seeds or streams never share a state.
    for (let step = 0; step < 12; step++) {
      state[step & 3] = scramble(state[step & 3] + state[(step + 3) & 3] + Math.imul(step + 1, 0x9e3779b9));
    }
    this.state = state;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const s = this.state;
    const second = s[1];
    const product = Math.imul(second, 5);
    const third = s[2] ^ s[0];
    const fourth = s[3] ^ second;
    s[1] = second ^ third;
    s[0] ^= fourth;
    s[2] = third ^ (second << 9);
    s[3] = (fourth << 11) | (fourth >>> 21);
    return Math.imul((product << 7) | (product >>> 25), 9);
  }

  /** Uniform on the open interval (0, 1). */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / 2 ** 32;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** A seed for another generator. */
  nextSeed(): number {
    return (this.bits() >>> 12) * 2 ** 32 + (this.bits() >>> 0);
  }

  /** Standard normal. */
  normal(): number {
    const bits = this.bits();
    const layer = bits & (LAYERS - 1);
    const x = ((bits >> 7) + 0.5) * 2 ** -24 * EDGES[layer];
    return Math.abs(x) < EDGES[layer + 1] ? x : this.normalFromEdge(layer, x);
  }

  normals(count: number): Float64Array {
    const draws = new Float64Array(count);
    for (let i = 0; i < count; i++) draws[i] = this.normal();
    return draws;
  }

  /** Exponential with mean 1. */
  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Gamma with scale 1, by Marsaglia and Tsang's method. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const z = this.normal();
      const v = (1 + z / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && Math.log(this.uniform()) < 0.5 * z * z + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  private normalFromEdge(layer: number, x: number): number {
    if (layer === 0) {
      for (;;) {
        const excess = this.exponential() / TAIL_START;
        if (2 * this.exponential() > excess * excess) return Math.sign(x) * (TAIL_START + excess);
      }
    }
    const low = Math.exp(-0.5 * EDGES[layer] ** 2);
    const high = Math.exp(-0.5 * EDGES[layer + 1] ** 2);
    return low + this.uniform() * (high - low) < Math.exp(-0.5 * x * x) ? x : this.normal();
  }
}
