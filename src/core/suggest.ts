import { distance } from 'fastest-levenshtein';

const MOST_LISTED = 24;

/** A sentence that offers the choice nearest to a misspelt word, or else lists the choices. */
export function suggest(word: string, choices: readonly string[]): string {
  if (choices.length === 0) return 'There are none to choose from.';
  const gaps = choices.map((choice) => distance(word.toLowerCase(), choice.toLowerCase()));
  const least = gaps.reduce((a, b) => Math.min(a, b));
  if (least <= Math.max(word.length > 3 ? 2 : 1, word.length / 3)) {
    return `Did you mean "${choices[gaps.indexOf(least)]}"?`;
  }
  const rest = choices.length > MOST_LISTED ? ` and ${choices.length - MOST_LISTED} more` : '';
  return `Choose from ${choices.slice(0, MOST_LISTED).join(', ')}${rest}.`;
}
