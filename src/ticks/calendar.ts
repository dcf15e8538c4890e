/** When a market trades. Plain data, so it can travel to a worker or a widget. */
export interface Calendar {
  /** `'nyse'` adds that exchange's holidays and early closes to the hours below. */
  name: 'nyse' | '24-hour' | 'custom';
  /** An IANA time zone. */
  zone: string;
  /** Wall-clock seconds after the trading day's midnight; negative when it opens the evening before. */
  open: number;
  close: number;
}

export const NYSE: Calendar = { name: 'nyse', zone: 'America/New_York', open: 34_200, close: 57_600 };

/** Nanoseconds in a second. */
export const SECOND = 1e9;
