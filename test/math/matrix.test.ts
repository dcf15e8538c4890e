import { expect, it } from 'vitest';
import { cholesky, invertPositiveDefinite, sandwich } from '../../src/math/matrix';

it('inverts the Hilbert matrix of order 3', () => {
  const hilbert = [1, 2, 3].map((i) => [1 / i, 1 / (i + 1), 1 / (i + 2)]);
  const exact = [9, -36, 30, -36, 192, -180, 30, -180, 180];
  invertPositiveDefinite(hilbert)
    .flat()
    .forEach((entry, i) => expect(entry).toBeCloseTo(exact[i], 9));
});

it('finds no factor for a singular or an indefinite matrix', () => {
  expect(
    cholesky([
      [0.1, 0.3],
      [0.3, 0.9],
    ]),
  ).toBeNull();
  expect(
    cholesky([
      [1, 2],
      [2, 1],
    ]),
  ).toBeNull();
});

it('gives the variance of a difference by the sandwich', () => {
  expect(
    sandwich(
      [[1, -1]],
      [
        [4, 1],
        [1, 9],
      ],
    ),
  ).toEqual([[11]]);
});
