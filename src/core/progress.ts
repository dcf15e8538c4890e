/** The state of one long task. `total` is null when it is not known. */
export interface Progress {
  id: number;
  label: string;
  done: number;
  total: number | null;
  finished: boolean;
}

/** Called at every step. It may throw to interrupt the task, except when `finished` is set. */
export type ProgressListener = (progress: Progress) => void;

export interface ProgressTask {
  advance(steps?: number): void;
  finish(): void;
}

let listener: ProgressListener | null = null;
let running = 0;
let lastId = 0;

/** Lets the host, a terminal or a kernel, show progress. Returns the listener that it replaces. */
export function setProgressListener(next: ProgressListener | null): ProgressListener | null {
  const previous = listener;
  listener = next;
  // A hard interrupt skips `finally` blocks, so tasks that never finished must not silence the next ones.
  running = 0;
  return previous;
}

/** Starts a task; call `finish` in a `finally`. Tasks that start inside another stay silent. */
export function startProgress(label: string, total: number | null): ProgressTask {
  const outermost = running++ === 0;
  const state: Progress = { id: ++lastId, label, done: 0, total, finished: false };
  return {
    advance(steps = 1) {
      state.done += steps;
      if (outermost) listener?.(state);
    },
    finish() {
      if (state.finished) return;
      state.finished = true;
      running = Math.max(0, running - 1);
      if (outermost) listener?.(state);
    },
  };
}

/** `items.map(work)`, reported as one task. */
export function mapWithProgress<Item, Result>(
  label: string,
  items: readonly Item[],
  work: (item: Item, index: number) => Result,
): Result[] {
  const task = startProgress(label, items.length);
  try {
    return items.map((item, index) => {
      const result = work(item, index);
      task.advance();
      return result;
    });
  } finally {
    task.finish();
  }
}
