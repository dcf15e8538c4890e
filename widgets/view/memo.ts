const MOST_KEPT = 24;
const caches = new WeakMap<object, Map<string, unknown>>();

/** Keeps recent results for each input, so that a slider recomputes only what depends on it. */
export function memo<Result>(input: object, key: unknown[], compute: () => Result): Result {
  const cache = caches.get(input) ?? caches.set(input, new Map()).get(input)!;
  const text = JSON.stringify(key);
  const result = cache.has(text) ? (cache.get(text) as Result) : compute();
  cache.delete(text);
  cache.set(text, result);
  if (cache.size > MOST_KEPT) cache.delete(cache.keys().next().value!);
  return result;
}
