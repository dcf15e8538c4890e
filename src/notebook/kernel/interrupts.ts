import { setImmediate as nextTurn } from 'node:timers/promises';

export class Interrupted extends Error {
  override name = 'Interrupted';

  constructor() {
    super('The cell was stopped. Variables set before this line are kept.');
  }
}

/** The slots of the memory that the two threads share, then the values of `STATE` and of `FORCE`. */
export const [STATE, FORCE, SHIELDED, IN_CELL] = [0, 1, 2, 3];
export const [CLEAR, REQUESTED, HEARD] = [0, 1, 2];
export const [ALLOWED, DEFERRED, UNDER_WAY] = [0, 1, 2];

/** How long code has to stop by itself. */
export const PATIENCE_MS = 700;

/**
 * Stops a cell by an ordinary exception where it can: in the cell's loops and waits, and at the library's
 * progress steps. The control thread ends by force any code that passes none of these.
 */
export class Interrupts {
  readonly shared: Int32Array = new Int32Array(new SharedArrayBuffer(4 * Int32Array.BYTES_PER_ELEMENT));
  private readonly waiting = new Set<(error: Error) => void>();

  get isRequested(): boolean {
    return this.shared[STATE] === REQUESTED;
  }

  check(): void {
    if (this.shared[STATE] !== CLEAR) throw new Interrupted();
  }

  /** What a cell awaits in place of `value`. */
  guard<Value>(value: Value | Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      void Promise.resolve(value)
        .then(resolve, reject)
        .then(() => this.waiting.delete(reject));
      this.check();
    });
  }

  /** Runs the user's code in a turn of its own, because ending it by force unwinds its callers too. */
  runApart<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const running = nextTurn().then(work);
    return this.guard(running.finally(() => this.deferForce()));
  }

  /** Force would leave the kernel's own code hanging, so it must fall here or wait another round. */
  private deferForce(): void {
    if (Atomics.compareExchange(this.shared, FORCE, ALLOWED, DEFERRED) === UNDER_WAY)
      Atomics.wait(this.shared, FORCE, UNDER_WAY, PATIENCE_MS);
  }

  /** Runs work that must not be ended by force, as the compiler's. */
  shield<Result>(work: () => Result): Result {
    Atomics.add(this.shared, SHIELDED, 1);
    try {
      return work();
    } finally {
      Atomics.sub(this.shared, SHIELDED, 1);
    }
  }

  /** Stops a cell that is waiting. */
  raise(): void {
    Atomics.store(this.shared, STATE, HEARD);
    for (const reject of this.waiting) reject(new Interrupted());
    this.waiting.clear();
  }

  /** Readies for the next cell, and tells whether the last one was interrupted. */
  beginCell(): boolean {
    const wasInterrupted = Atomics.exchange(this.shared, STATE, CLEAR) !== CLEAR;
    Atomics.store(this.shared, IN_CELL, 1);
    return wasInterrupted;
  }

  endCell(): void {
    Atomics.store(this.shared, IN_CELL, 0);
  }
}
