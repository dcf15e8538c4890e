/** What one simulated symbol imitates. */
export interface Profile {
  /** Trades a week. */
  trades: number;
  /** ω², rounding to cents included. */
  noiseVariance: number;
  /** The long-run variance a year. */
  variance: number;
  /** The long-run beta. */
  beta: number;
  /** The weekly autocorrelation of a persistent beta. */
  persistence: number;
  /** Its standard deviation. */
  spread: number;
  price: number;
}

export const MARKET_SYMBOL = 'SPY';

// From Kalnina (2020). Table D.1 gives the trades, the noise (ω̃²) and the variance (ω̂²/ξ̂). Table 1 gives
// the mean beta, γ₁/(1 − ρ₁), and the corrected ρ₁. The spreads give about the five-minute statistics of Table E.2.
// Prices are round figures of the right size for 2006.
export const STOCK_PROFILES: Readonly<Record<string, Profile>> = {
  AIG: {
    trades: 18_029,
    noiseVariance: 0.136e-7,
    variance: 0.0133,
    beta: 0.78,
    persistence: 0.73,
    spread: 0.06,
    price: 65,
  },
  GE: {
    trades: 29_015,
    noiseVariance: 0.188e-7,
    variance: 0.0121,
    beta: 0.59,
    persistence: 0.32,
    spread: 0.06,
    price: 35,
  },
  IBM: {
    trades: 20_070,
    noiseVariance: 0.095e-7,
    variance: 0.0138,
    beta: 0.79,
    persistence: 0.57,
    spread: 0.07,
    price: 80,
  },
  INTC: {
    trades: 35_267,
    noiseVariance: 0.407e-7,
    variance: 0.0408,
    beta: 1.17,
    persistence: 0.68,
    spread: 0.17,
    price: 25,
  },
  MMM: {
    trades: 14_005,
    noiseVariance: 0.123e-7,
    variance: 0.0235,
    beta: 0.93,
    persistence: 0.74,
    spread: 0.11,
    price: 75,
  },
  MSFT: {
    trades: 32_421,
    noiseVariance: 0.282e-7,
    variance: 0.019,
    beta: 0.81,
    persistence: 0.48,
    spread: 0.12,
    price: 27,
  },
};

export const MARKET_PROFILE: Profile = {
  trades: 39_801,
  noiseVariance: 0.018e-7,
  variance: 0.0077,
  beta: 1,
  persistence: 0,
  spread: 0,
  price: 125,
};

/** The profile of a stock. Names that the paper does not have take its six in turn. */
export function stockProfile(symbol: string, position: number): Profile {
  const all = Object.values(STOCK_PROFILES);
  return Object.hasOwn(STOCK_PROFILES, symbol) ? STOCK_PROFILES[symbol] : all[position % all.length];
}
