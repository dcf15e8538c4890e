import { formatNumber } from '../../src/core/format';
import { range } from '../../src/math/statistics';
import type { Control, Value } from '../../src/notebook/widgets/protocol';

const MOST_STOPS = 1000;
const LOG_STOPS = 80;

/** A number with no more digits than it needs. */
export const shortNumber = (value: number): string =>
  Math.abs(value) >= 1e-4 && Math.abs(value) < 1000
    ? String(Number(value.toPrecision(6)))
    : formatNumber(value, 2);

export function linearStops(min: number, max: number, step: number): number[] {
  const stride = step * Math.ceil((max - min) / step / MOST_STOPS);
  return range(Math.floor((max - min) / (stride || 1) + 1e-9) + 1).map((i) =>
    Number((min + i * stride).toFixed(12)),
  );
}

/** Round numbers in about equal ratios. With a `step` they are multiples of it. */
export function logStops(min: number, max: number, step?: number): number[] {
  const inner = range(LOG_STOPS).map((i) => {
    const value = Number((min * (max / min) ** (i / LOG_STOPS)).toPrecision(2));
    return step ? Number((step * Math.round(value / step)).toPrecision(12)) : value;
  });
  return [...new Set([min, ...inner.filter((value) => value > min && value < max), max])];
}

export function slider(
  name: string,
  label: string,
  value: number,
  stops: number[],
  format = shortNumber,
): Control {
  const options = stops.map((stop) => ({ value: stop, text: format(stop) }));
  return { type: 'slider', name, label, value, text: format(value), options };
}

export function select<Choice extends Value>(
  name: string,
  label: string,
  value: Choice,
  choices: readonly Choice[],
  format: (choice: Choice) => string = String,
): Control {
  const options = choices.map((choice) => ({ value: choice, text: format(choice) }));
  return { type: 'select', name, label, value, text: format(value), options };
}

export function checkbox(name: string, label: string, value: boolean): Control {
  return { type: 'checkbox', name, label, value, text: '', options: [] };
}

/** So many whole numbers in equal ratios, or fewer where they would repeat. */
export function spreadStops(min: number, max: number, count: number): number[] {
  return [...new Set(range(count).map((i) => Math.round(min * (max / min) ** (i / (count - 1)))))];
}

/** The list of stocks, where there is more than one. */
export const symbolControls = (symbol: string, symbols: readonly string[]): Control[] =>
  symbols.length > 1 ? [select('symbol', 'Symbol', symbol, symbols)] : [];
