import { matrixOf, type Matrix } from './matrix';

/** A symmetric matrix, from the entries on and below its diagonal. */
export function symmetricMatrix(size: number, entry: (row: number, column: number) => number): Matrix {
  const lower = matrixOf(size, size, (i, j) => (j <= i ? entry(i, j) : 0));
  return matrixOf(size, size, (i, j) => lower[Math.max(i, j)][Math.min(i, j)]);
}
