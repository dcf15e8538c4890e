import { describe, expect, it } from 'vitest';
import { leastSquares } from '../../../src/math/least-squares';
import { simulateMarket } from '../../../src/simulate/market/simulate-market';
import { Random } from '../../../src/math/random';
import { hestonMoments } from '../../../src/studies/calibration/heston-moments';
import { mean, range } from '../../../src/math/statistics';
import { fitHeston } from '../../../src/studies/calibration/fit-heston';
import { hestonCalls } from '../../../src/studies/calibration/heston-price';
import { expectRelative } from '../../support/close';

describe('hestonCalls', () => {
  // The benchmark of Fang and Oosterlee's paper on the COS method.
  it.each([
    [1, 5.78515545],
    [10, 22.318945791],
  ])('gives the published price at %i years', (years, price) => {
    const model = {
      reversion: 1.5768,
      meanVariance: 0.0398,
      volatilityOfVariance: 0.5751,
      leverage: -0.5711,
    };
    expect(hestonCalls(model, years, 0.0175)(100, 100)).toBeCloseTo(price, 6);
  });

  it('makes low strikes dearer under negative leverage, and far strikes worth their intrinsic value', () => {
    const call = (leverage, strike) =>
      hestonCalls({ reversion: 5, meanVariance: 0.04, volatilityOfVariance: 0.5, leverage }, 0.25)(
        100,
        strike,
      );
    expect(call(-0.7, 85)).toBeGreaterThan(call(0.7, 85) + 0.2);
    expect(call(-0.7, 20)).toBeCloseTo(80, 6);
    expect(call(-0.7, 1e4)).toBeCloseTo(0, 8);
  });
});

describe('leastSquares', () => {
  it("finds the bottom of Rosenbrock's valley", () => {
    const { parameters } = leastSquares(([x, y]) => [10 * (y - x * x), 1 - x], [-1.2, 1]);
    parameters.forEach((value) => expect(value).toBeCloseTo(1, 5));
  });
});

describe('hestonMoments', () => {
  it('finds the reversion, which takes decades of data, through the error of daily variances', () => {
    const random = new Random(1);
    const step = 1 / (252 * 26);
    let variance = 0.04;
    const days = range(20_000).map(() =>
      random.normals(26).map((draw) => {
        const deviation = Math.sqrt(Math.max(0, variance) * step);
        variance += 20 * (0.04 - variance) * step + 0.9 * deviation * random.normal();
        return deviation * draw;
      }),
    );
    expectRelative(hestonMoments(days, 26, 0).reversion, 20, 0.15);
  });
});

describe('fitHeston', () => {
  const short = simulateMarket({ days: 5, symbols: [], heston: { meanVariance: 0.04 } }).ticks[0];

  it('recovers simulated parameters through noise, jumps and an intraday pattern', () => {
    const heston = { reversion: 20, meanVariance: 0.04, volatilityOfVariance: 0.9, leverage: -0.6 };
    const { ticks, truth } = simulateMarket({
      days: 750,
      symbols: [],
      trades: 3000,
      noiseVariance: 1e-7,
      heston,
      diurnal: true,
    });
    const days = ticks[0].days.map((day, d) =>
      d % 20 ? day : { ...day, prices: day.prices.map((price, i) => (i > 200 ? 1.03 * price : price)) },
    );
    const jumpy = fitHeston(ticks[0].with({ days }), { cleaning: false });
    expectRelative(jumpy.model.meanVariance, 252 * mean(truth.days.map(({ variance }) => variance)), 0.04);
    expectRelative(jumpy.model.volatilityOfVariance, 0.9, 0.2);
    expectRelative(jumpy.model.leverage, -0.6, 0.3);
    expectRelative(jumpy.noiseVariance, 1e-7, 0.05);
    expect(new Set(Object.values(jumpy.sources))).toEqual(new Set(['ticks']));
  });

  it('falls back on the 2011 dynamics for a week, and says so', () => {
    const { model, sources, warnings } = fitHeston(short);
    expect(model).toMatchObject({ reversion: 5, leverage: 0 });
    expect(model.volatilityOfVariance ** 2 / model.meanVariance).toBeCloseTo(0.25 / 0.04, 10);
    expect(sources).toMatchObject({ meanVariance: 'ticks', reversion: 'fallback' });
    expect(warnings.join()).toMatch(/5 days of SPY cannot tell/);
  });

  describe('with option quotes', () => {
    const truth = { ...fitHeston(short).model, reversion: 2, meanVariance: 0.07, leverage: -0.7 };
    const quotes = [
      ['2006-04-05', 30],
      ['2006-07-04', 120],
      ['2007-03-06', 365],
    ].flatMap(([expiry, days]: [string, number]) =>
      [90, 100, 110].map((strike) => {
        const forward = 100 * Math.exp((0.03 * days) / 365);
        const call = hestonCalls(truth, days / 365)(forward, strike);
        const price = Math.exp((-0.05 * days) / 365) * (strike < 100 ? call - forward + strike : call);
        const type = strike < 100 ? ('put' as const) : ('call' as const);
        return {
          date: '2006-03-06',
          expiry,
          strike,
          type,
          bid: price - 0.02,
          ask: price + 0.02,
          spot: 100,
          rate: 0.05,
          dividendYield: 0.02,
        };
      }),
    );

    it('recovers the parameters behind calls and puts', () => {
      const { model, sources } = fitHeston(short, { quotes });
      for (const name of Object.keys(truth)) expectRelative(model[name], truth[name], 1e-3);
      expect(sources).toMatchObject({ leverage: 'options', volatilityOfVariance: 'fallback' });
    });

    it('all but ignores a wrong quote with a wide spread, and counts a crossed one', () => {
      const more = [
        { ...quotes[4], bid: 5, ask: 25 },
        { ...quotes[4], bid: 7, ask: 6 },
      ];
      const fit = fitHeston(short, { quotes: [...quotes, ...more] });
      expectRelative(fit.model.meanVariance, 0.07, 1e-3);
      expect(fit.warnings.join()).toMatch(/Left out 1 option quote/);
    });

    it('warns when no parameters fit', () => {
      const bent = quotes.map((quote, i) => ({
        ...quote,
        bid: quote.bid + (i % 2),
        ask: quote.ask + (i % 2),
      }));
      expect(fitHeston(short, { quotes: bent }).warnings.join()).toMatch(/misses the quotes/);
    });

    it.each([
      [{ rate: 5 }, /quotes\[0\]\.rate must be a decimal rate/],
      [{ expiry: 30 }, /quotes\[0\]\.expiry must be years/],
      [{ date: undefined }, /quotes\[0\]\.date must be a date/],
      [{ expiry: '2005-01-01' }, /before its date/],
      [{}, /at least 6 usable option quotes and has 1/],
    ])('refuses a quote with %j', (change, message) => {
      expect(() => fitHeston(short, { quotes: [{ ...quotes[0], ...change }] })).toThrow(message);
    });
  });

  it('refuses prices that never move, and returns that are mostly noise', () => {
    const flat = short.with({
      days: short.days.map((day) => ({ ...day, prices: day.prices.map(() => 10) })),
    });
    expect(() => fitHeston(flat)).toThrow(/no day of SPY has enough moving prices/);
    const noisy = simulateMarket({ days: 1, symbols: [], noiseVariance: 1e-5 }).ticks[0];
    expect(() => fitHeston(noisy, { cleaning: false })).toThrow(/Raise every/);
  });
});
