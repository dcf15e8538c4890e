export class Interrupted extends Error {
  override name = 'Interrupted';

  constructor() {
    super('The cell was stopped. Variables set before this line are kept.');
  }
}

/** Stops cells by an ordinary exception, so that `finally` blocks run and the process stays sound. */
export class Interrupts {
  private readonly waiting = new Set<(error: Error) => void>();

  /** Another thread sets `flag[0]`, since this one may be computing. */
  constructor(private readonly flag: Int32Array) {}

  /** Compiled cells call this in every loop, and the library at every step of a long task. */
  check(): void {
    if (this.flag[0] !== 0) throw new Interrupted();
  }

  /** What a cell awaits in place of `value`. */
  guard(value: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      void Promise.resolve(value)
        .then(resolve, reject)
        .then(() => this.waiting.delete(reject));
    });
  }

  /** Stops a cell that is waiting. */
  raise(): void {
    this.flag[0] = 1;
    for (const reject of this.waiting) reject(new Interrupted());
    this.waiting.clear();
  }

  clear(): void {
    this.flag[0] = 0;
  }
}
