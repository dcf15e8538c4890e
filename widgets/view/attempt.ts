import { QuadvarError } from '../../src/core/errors';

/** The result, or null where the library refuses the setting. For the points of a curve, which may have gaps. */
export function attempt<Result>(compute: () => Result): Result | null {
  try {
    return compute();
  } catch (error) {
    if (error instanceof QuadvarError) return null;
    throw error;
  }
}
