import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe } from 'vitest';

const SHARED = join(__dirname, '..', '..', '..', 'shared');
const hasShared = existsSync(join(SHARED, 'reference'));

export const sharedPath = (...parts) => join(SHARED, ...parts);

/** A suite on the licensed data beside the checkout. Read files inside its tests, not in its body. */
export function describeWithShared(name, body) {
  if (!hasShared) console.warn(`Skipping "${name}": the real data in ../shared is absent.`);
  describe.skipIf(!hasShared)(name, body);
}

/** `conventions` or `highfrequency`. */
export const readReference = (name) =>
  JSON.parse(readFileSync(sharedPath('reference', `${name}.json`), 'utf8'));

/** The trades behind the reference values, `ibm` or `spy`, with times in seconds after midnight. */
export function referenceTrades(symbol) {
  const file = sharedPath('reference', 'inputs', `lean_${symbol}_20131007.csv.gz`);
  const lines = gunzipSync(readFileSync(file)).toString().trim().split('\n').slice(1);
  const column = (index) => Float64Array.from(lines, (line) => Number(line.split(',')[index]));
  return { times: column(0), prices: column(1) };
}
