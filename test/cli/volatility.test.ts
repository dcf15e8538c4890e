import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { dailyVolatility, readTicks, simulateGe } from '../../src';
import { formatClock } from '../../src/ticks/dates';
import { quadvar, scratchFolder } from '../support/cli';

describe('quadvar volatility', () => {
  const file = join(scratchFolder(), 'GE.csv');
  const lines = simulateGe({ year: 2004, days: 3 }).ticks.days.flatMap(({ date, times, prices }, d) =>
    Array.from(
      times.slice(0, d === 2 ? 3 : undefined),
      (time, i) => `${date} ${formatClock(time / 1e9)},${prices[i]}`,
    ),
  );
  writeFileSync(file, `time,price\n${lines.join('\n')}\n`);

  it('prints a table, and the short day as a warning', async () => {
    const { status, stdout, stderr } = await quadvar(['volatility', file]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/GE +2004-11-02 +\d/);
    expect(stderr).toMatch(/Warning: GE on 2004-11-03: .*too short/);
  });

  it("passes methods, sampling and the methods' options on as the library takes them", async () => {
    const flags =
      '--method subsampled-kernel,regular-kernel --method pre-averaged --every 15s --no-flat-top --weights 1,1,0.5 --noise-order 1 --json';
    const { stdout } = await quadvar(['volatility', file, ...flags.split(' ')]);
    const options = {
      method: ['subsampled-kernel', 'regular-kernel', 'pre-averaged'],
      sampling: { every: 15 },
      flatTop: false,
      weights: [1, 1, 0.5],
      noiseOrder: 1,
    };
    expect(JSON.parse(stdout).rows).toEqual(dailyVolatility(await readTicks(file), options).rows);
  });

  it('names a wrong method in one line, before it reads any file', async () => {
    const { status, stderr } = await quadvar(['volatility', 'absent.csv', '--method', 'twoscale']);
    expect(status).toBe(1);
    expect(stderr).toBe('error: dailyVolatility: unknown method "twoscale". Did you mean "two-scale"?\n');
  });
});
