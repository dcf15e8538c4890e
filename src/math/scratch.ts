export type Allocate = (length: number) => Float64Array;

/**
 * Lends the same memory again and again, with whatever it last held. Touching fresh memory can cost more than
 * the arithmetic on it. A loan ends with the next one, so it must never reach a result.
 */
export function scratchSpace(): Allocate {
  let held: WeakRef<Float64Array> | undefined;
  return (length) => {
    let space = held?.deref();
    if (!space || space.length < length) held = new WeakRef((space = new Float64Array(length)));
    return space.subarray(0, length);
  };
}
