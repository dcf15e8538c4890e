import { QuadvarError } from '../core/errors';

/** Runs `work`, and puts `place` before any message from it. */
export function inPlace<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof QuadvarError)) throw error;
    throw new QuadvarError(`${place}: ${error.message}`, { cause: error });
  }
}

/** Cells count from 1, text cells included. */
export const inCell = <Result>(cell: number, work: () => Result): Result => inPlace(`Cell ${cell}`, work);
