import {
  ALLOWED,
  FORCE,
  HEARD,
  IN_CELL,
  PATIENCE_MS,
  REQUESTED,
  SHIELDED,
  STATE,
  UNDER_WAY,
} from './interrupts';

/** What the control thread can do to the main one. */
interface Means {
  tell(): void;
  pause(ms: number): Promise<void>;
  force(): Promise<void>;
}

/** The control thread's half of an interrupt: asks the main thread to stop, and forces it until the cell ends. */
export function createInterrupter(shared: Int32Array, { tell, pause, force }: Means): () => Promise<void> {
  let latest = 0;
  return async () => {
    if (Atomics.load(shared, STATE) === REQUESTED) return;
    const turn = ++latest;
    Atomics.store(shared, FORCE, ALLOWED);
    Atomics.store(shared, STATE, REQUESTED);
    for (;;) {
      tell();
      await pause(PATIENCE_MS);
      // A later interrupt has its own patience, which this one must not cut short.
      if (turn !== latest) return;
      // A timer of the cell's may have taken the thread since it heard, so ask again.
      if (Atomics.load(shared, IN_CELL) && Atomics.compareExchange(shared, STATE, HEARD, REQUESTED) === HEARD)
        continue;
      if (Atomics.load(shared, STATE) !== REQUESTED) return;
      if (Atomics.load(shared, SHIELDED) > 0) continue;
      if (Atomics.compareExchange(shared, FORCE, ALLOWED, UNDER_WAY) === ALLOWED) await force();
      Atomics.store(shared, FORCE, ALLOWED);
      Atomics.notify(shared, FORCE);
    }
  };
}
