import { cholesky, matrixOf, solveCholesky } from './matrix';
import { dot } from './statistics';

const DERIVATIVE_STEP = 1e-5;
const LONGEST_MOVE = 0.5;
const MOST_STEPS = 100;
const MOST_DAMPING = 1e12;
const LEAST_GAIN = 1e-9;

/** Minimises the sum of squared residuals by Levenberg and Marquardt's method, for parameters of order 1. */
export function leastSquares(
  residualsAt: (parameters: number[]) => number[],
  start: number[],
): { parameters: number[]; residuals: number[] } {
  let parameters = start;
  let residuals = residualsAt(start);
  for (let step = 0, damping = 1e-2; step < MOST_STEPS; step++, damping /= 10) {
    const slopes = parameters.map((_, k) =>
      residualsAt(parameters.map((value, j) => value + (j === k ? DERIVATIVE_STEP : 0))).map(
        (moved, i) => (moved - residuals[i]) / DERIVATIVE_STEP,
      ),
    );
    const gradient = slopes.map((slope) => dot(slope, residuals));
    const curvature = matrixOf(start.length, start.length, (i, j) => dot(slopes[i], slopes[j]));
    const scale = Math.max(...curvature.map((row, i) => row[i]));
    const loss = dot(residuals, residuals);
    for (; damping < MOST_DAMPING; damping *= 10) {
      const factor = cholesky(
        curvature.map((row, i) => row.map((entry, j) => entry + (i === j ? damping * scale : 0))),
      );
      if (!factor) continue;
      const moves = solveCholesky(factor, gradient);
      if (moves.some((move) => Math.abs(move) > LONGEST_MOVE)) continue;
      const tried = moves.map((move, k) => parameters[k] - move);
      const left = residualsAt(tried);
      if (dot(left, left) < loss) {
        [parameters, residuals] = [tried, left];
        break;
      }
    }
    if (loss - dot(residuals, residuals) <= LEAST_GAIN * loss) break;
  }
  return { parameters, residuals };
}
