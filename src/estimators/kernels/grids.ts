import { autocovariances } from '../../math/autocovariance';

/** The returns between every S-th price, for each of the S first prices. The last grid is the shortest. */
export function grids(returns: Float64Array, subsamples: number): Float64Array[] {
  if (subsamples === 1) return [returns];
  const all = Array.from(
    { length: subsamples },
    (_, first) => new Float64Array(Math.floor((returns.length - first) / subsamples)),
  );
  let window = 0;
  for (let i = 0; i < subsamples - 1; i++) window += returns[i];
  for (let start = 0, row = 0, first = 0; start + subsamples <= returns.length; start++) {
    all[first][row] = window += returns[start + subsamples - 1];
    window -= returns[start];
    if (++first === subsamples) {
      first = 0;
      row++;
    }
  }
  return all;
}

export function meanOver(
  all: readonly Float64Array[],
  statistic: (grid: Float64Array, first: number) => number,
): number {
  return all.reduce((total, grid, first) => total + statistic(grid, first), 0) / all.length;
}

/** ω² as minus the first autocovariance of the returns, or 0 if that is positive. */
export function bounceVariance(all: readonly Float64Array[]): number {
  return Math.max(
    0,
    meanOver(all, (grid) => -autocovariances(grid, 1)[1] / Math.max(1, grid.length - 1)),
  );
}
