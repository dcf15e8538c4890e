import { expect, test } from 'vitest';
import { cleanTicks, readTicks, signature } from '../../../src';
import { expectRelative } from '../../support/close';
import { describeWithShared, sharedPath } from '../../support/shared';

const read = async (...path) => (await readTicks(sharedPath('data', ...path)))[0];

describeWithShared('cleaning real ticks', () => {
  test("gives the counts of R's highfrequency on raw TAQ trades", async () => {
    const raw = await read('taq-2018', 'trades.csv.gz');
    const { before, steps } = cleanTicks(raw, { preset: 'bnhls-2009', exchange: 'N' });
    expect(before).toBe(77_263);
    expect(Object.fromEntries(steps.map(({ name, remaining }) => [name, remaining]))).toMatchObject({
      hours: 76_812,
      exchange: 11_187,
      conditions: 11_185,
      merge: 7168,
    });
    expect(cleanTicks(raw, { exchange: 'busiest' }).steps[2].description).toMatch(/other than T$/);
  });

  test('gives trades and quotes of one stock the same five-minute variance', async () => {
    const [trades, quotes] = await Promise.all(
      ['trades', 'quotes'].map((kind) => read('taq-2018', `${kind}.csv.gz`)),
    );
    const variance = (ticks) => signature(ticks, { every: [300] }).rows[0].variance;
    expectRelative(variance(quotes), variance(trades), 0.05);
  });

  test("keeps BAC's one-cent bounce, which the published outlier rule eats", async () => {
    const raw = await read('nyse-2013', 'bac', '20131007_trade.zip');
    const { removed } = cleanTicks(raw);
    expect(removed['bad-prints'].length + removed['bad-seconds'].length).toBe(0);
    expect(cleanTicks(raw, 'bnhls-2009').removed.outliers.length).toBeGreaterThan(500);
  });

  test('removes few prints of IBM in eighths, and the quotes, which it does not read, condemn nearly all', async () => {
    const { removed, before } = cleanTicks(await read('ibm-1990'));
    const days = [...removed['bad-prints'].days, ...removed['bad-seconds'].days];
    const distances = days.flatMap(({ prices, bids, asks }) =>
      Array.from(prices, (price, i) => Math.max(price - asks[i], bids[i] - price)),
    );
    expect(distances.length).toBeLessThan(before / 2000);
    expect(distances.filter((distance) => distance > 0).length / distances.length).toBeGreaterThan(0.95);
  });

  test('removes no bar of a volatile stock', async () => {
    const { ticks, before } = cleanTicks(await read('minute-2018', 'GE.csv.gz'));
    expect(ticks.length).toBe(before);
  });
});
