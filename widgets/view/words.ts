import { countOf } from '../../src/core/format';

export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** "15 seconds", "5 minutes". */
export function intervalName(seconds: number): string {
  if (seconds % 60 === 0) return countOf(seconds / 60, 'minute');
  return seconds === 1 ? '1 second' : `${seconds} seconds`;
}
