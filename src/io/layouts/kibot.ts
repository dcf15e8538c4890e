import { DECIMAL, hasShape, WHOLE, type Layout } from './layout';

/** Kibot's trades with the bid and the ask. */
export const kibot: Layout = {
  name: 'kibot',
  recognises: (sample) =>
    sample.width === 6 &&
    hasShape(sample, /^\d\d?\/\d\d?\/\d{4}$/, /^\d\d?:\d\d:\d\d/, DECIMAL, DECIMAL, DECIMAL, WHOLE),
  format: () => ({
    columns: { date: 0, time: 1, price: 2, bid: 3, ask: 4, size: 5 },
    zone: 'America/New_York',
    dateOrder: 'mdy',
  }),
};
