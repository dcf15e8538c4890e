import type { Row } from './scanner';
import { decodeCell } from './decode';

const MOST_CACHED = 2 ** 20;

/** Maps a cell's bytes to a whole number, calling `translate` once for each distinct text. */
export class Dictionary {
  /** An open-addressed hash table of entry numbers, from 1. */
  private slots = new Int32Array(64);
  private hashes: number[] = [0];
  private keys: Uint8Array[] = [new Uint8Array(0)];
  private values: number[] = [0];

  constructor(private readonly translate: (text: string) => number) {}

  lookUp(row: Row, column: number): number {
    const { bytes } = row;
    const start = row.starts[column];
    const length = column < row.count ? row.ends[column] - start : 0;
    let hash = length;
    for (let i = 0; i < length; i++) hash = ((hash << 7) ^ (hash >> 21) ^ bytes[start + i]) & 0x3fffffff;
    const { slots } = this;
    for (let slot = this.slotOf(hash); ; slot = (slot + 1) & (slots.length - 1)) {
      const entry = slots[slot];
      if (entry === 0) return this.add(bytes, start, length, hash);
      if (this.hashes[entry] !== hash) continue;
      const key = this.keys[entry];
      if (key.length !== length) continue;
      let i = 0;
      while (i < length && key[i] === bytes[start + i]) i++;
      if (i === length) return this.values[entry];
    }
  }

  private slotOf(hash: number): number {
    return (Math.imul(hash, 0x9e3779b1) >>> 8) & (this.slots.length - 1);
  }

  private add(bytes: Buffer, start: number, length: number, hash: number): number {
    const value = this.translate(length === 0 ? '' : decodeCell(bytes, start, start + length));
    if (this.values.length > MOST_CACHED) return value;
    this.hashes.push(hash);
    this.keys.push(new Uint8Array(bytes.subarray(start, start + length)));
    this.values.push(value);
    const crowded = 4 * this.values.length > this.slots.length;
    if (crowded) this.slots = new Int32Array(4 * this.slots.length);
    for (let entry = crowded ? 1 : this.values.length - 1; entry < this.values.length; entry++) {
      let slot = this.slotOf(this.hashes[entry]);
      while (this.slots[slot] !== 0) slot = (slot + 1) & (this.slots.length - 1);
      this.slots[slot] = entry;
    }
    return value;
  }
}
