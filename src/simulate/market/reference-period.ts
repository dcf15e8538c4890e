import type { Random } from '../../math/random';
import { dot } from '../../math/statistics';
import type { DesignTrades } from './beta-design';
import { addDriven, addTradeNoise, brownianPath, tradeSeconds } from './diffusion';
import { DAY_MINUTES, HestonVariance, type HestonModel } from './heston';

/** The reference model of Kalnina (2020), section 5.1: one asset, or an asset and then the market. */
export interface ReferenceModel {
  assets: readonly { model: HestonModel; noiseVariance: number; ticksPerDay: number }[];
  /** ϱ, between the two prices. */
  correlation: number;
  /** The days in a period. */
  days: number;
  /** Whether the assets are observed together, as bars are. */
  synchronous: boolean;
}

/** The same process on a clock whose day has `stretch` times as many minutes. */
function slowed(model: HestonModel, stretch: number): HestonModel {
  return {
    reversion: model.reversion / stretch,
    meanVariance: model.meanVariance / stretch,
    volatilityOfVariance: model.volatilityOfVariance / stretch,
    leverage: model.leverage,
  };
}

/** One period's trades, and its truth: the asset's beta, or its integrated variance when there is no market. */
export function drawReferencePeriod(
  { assets, correlation, days, synchronous }: ReferenceModel,
  random: Random,
): { trades: DesignTrades[]; truth: number } {
  // A second holds one trade at most, so a busier day needs more of them.
  const stretch = Math.ceil(Math.max(...assets.map(({ ticksPerDay }) => ticksPerDay)) / (60 * DAY_MINUTES));
  const minutes = days * DAY_MINUTES * stretch;
  const drivers = assets.map(() => brownianPath(minutes, random));
  if (drivers.length > 1) {
    const [own, market] = drivers;
    const rest = Math.sqrt(1 - correlation ** 2);
    for (let t = 0; t < own.length; t++) own[t] = correlation * market[t] + rest * own[t];
  }
  const volatilities = assets.map(({ model }, a) =>
    new HestonVariance(slowed(model, stretch), random).advance(minutes, drivers[a]).map(Math.sqrt),
  );
  const drawSeconds = (a: number): Int32Array =>
    tradeSeconds(minutes, (assets[a].ticksPerDay * days) / (60 * minutes), random);
  const shared = synchronous ? drawSeconds(0) : null;
  const trades = assets.map(({ noiseVariance }, a) => {
    const seconds = shared ?? drawSeconds(a);
    const logPrices = new Float64Array(seconds.length);
    addDriven(logPrices, seconds, volatilities[a], drivers[a]);
    addTradeNoise(logPrices, noiseVariance, random);
    return { times: new Float64Array(seconds), logPrices };
  });
  const [asset, market] = volatilities;
  return {
    trades,
    truth: market ? (correlation * dot(asset, market)) / dot(market, market) : dot(asset, asset),
  };
}
