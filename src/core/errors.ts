/** A mistake in the caller's input. The message names the cause and the remedy. */
export class QuadvarError extends Error {
  override name = 'QuadvarError';
}

/** The data is valid but cannot support the estimate. Studies report the period and go on. */
export class InsufficientDataError extends QuadvarError {
  override name = 'InsufficientDataError';
}

/** A short rendering of any value, for quoting it in a message. */
export function quoteValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value) && value.length <= 6) return `[${value.map(quoteValue).join(', ')}]`;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
