import { expect } from 'vitest';

/** Asserts |actual − expected| ≤ tolerance · |expected|. */
export function expectRelative(actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.abs(expected),
  );
}
