import { describe, expect, it } from 'vitest';
import { quadvar } from '../support/cli';

describe('quadvar replicate', () => {
  it('reproduces the 2014 tables, and meets the coverage targets, within the error of a small run', async () => {
    const { stdout } = await quadvar(['replicate', 'ghm2014', 'bns2004', '--replications', '100', '--json']);
    const { rows, tables } = JSON.parse(stdout);
    expect(tables.map(({ name }) => name)).toEqual([
      'ghm2014-table-1',
      'ghm2014-table-2',
      'ghm2014-table-3',
      'ghm2014-coverage',
      'bns2004-coverage',
    ]);
    // A few extreme draws decide the skewness and kurtosis of T, so a small run cannot judge them.
    const judged = rows.filter(({ quantity }) => !/(skewness|kurtosis|deviation) of T$/.test(quantity));
    // By chance alone, 0.3% of the figures fall outside three standard errors.
    const outside = judged.filter(({ verdict }) => verdict === 'differs' || verdict === 'misses target');
    expect(outside.length).toBeLessThan(0.01 * judged.length);
    expect(rows.find(({ quantity }) => quantity === 'WB2 percentile-t coverage %').published).toBe(91.23);
  });

  it('prints the published figure, ours, the error and a verdict, the same on any number of threads', async () => {
    const run = (threads) =>
      quadvar(['replicate', 'ghm2014-table-1', '--replications', '20', '--threads', threads]);
    const { stdout } = await run('1');
    expect(stdout).toMatch(/Case +Quantity +Published +Ours +MC error +Verdict/);
    expect((await run('2')).stdout).toBe(stdout);
  });

  it('lists the names, and suggests one for a misspelling', async () => {
    expect((await quadvar(['replicate', '--list'])).stdout).toContain('ghm2014-table-3');
    const { status, stderr } = await quadvar(['replicate', 'ghm2014-table1']);
    expect(status).toBe(1);
    expect(stderr).toContain('Did you mean "ghm2014-table-1"?');
  });
});
