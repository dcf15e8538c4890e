import { isMissing } from '../text/numbers';
import { mostly, namedColumns, type Format, type Layout, type Sample } from './layout';
import { plainName } from './names';

const FIELD_OF_SYMBOL = /^(.+?)[._ ](?:close|price|last)$|^(?:close|price|last)[._ ](.+)$/i;
const NOT_A_SYMBOL =
  /^(|x|unnamed0|id|row|seq|n|count|open|high|low|vwap|value|cost|side|(log)?ret(urn)?s?)$/;
const TICKER = /^[A-Z][A-Z.]{0,5}$/;

function wideFormat(sample: Sample): Format & Required<Pick<Format, 'wide'>> {
  const header = sample.header ?? [];
  const { time, date, hour, minute, second } = namedColumns(sample);
  // T, MS and DT are tickers as well as headings, so a time column comes before every price.
  const timeFirst = time !== undefined && header[time].length > 1 ? { time } : {};
  const columns =
    hour !== undefined && minute !== undefined ? { date, hour, minute, second } : { date, ...timeFirst };
  const taken = Object.values(columns);
  const prices = header
    .map((symbol, column) => ({ symbol, column }))
    .filter(
      ({ symbol, column }) =>
        !taken.includes(column) &&
        ((TICKER.test(symbol) && symbol.length === 1) || !NOT_A_SYMBOL.test(plainName(symbol))),
    )
    .filter(({ column }) => mostly(sample, column, (cell) => /^[^a-z:]+$/i.test(cell) || isMissing(cell)));
  const closes = prices.flatMap(({ symbol, column }) => {
    const match = FIELD_OF_SYMBOL.exec(symbol);
    return match ? [{ symbol: match[1] ?? match[2], column }] : [];
  });
  return { columns, wide: closes.length > 0 ? closes : prices, kind: 'bars' };
}

/** A time column, and one column of prices for each symbol. */
export const wide: Layout = {
  name: 'wide',
  recognises(sample) {
    const { header } = sample;
    const named = namedColumns(sample);
    const long = [named.price, named.bid, named.size, named.symbol];
    if (!header || long.some((column) => column !== undefined && !/^([A-Z]|PX)$/.test(header[column])))
      return false;
    const { wide: prices } = wideFormat(sample);
    const isClear = ({ symbol, column }: (typeof prices)[0]): boolean =>
      TICKER.test(symbol) || symbol !== header[column];
    return prices.length > 1 || prices.some(isClear);
  },
  format: wideFormat,
};
