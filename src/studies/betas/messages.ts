import { InsufficientDataError } from '../../core/errors';

export type Messages = (readonly [subject: string, message: string])[];

const MOST_LISTED = 8;

/** "a, b, c", or the first few and "and 12 more". */
export function listSome(items: readonly string[]): string {
  const rest = items.length - MOST_LISTED;
  return rest > 1 ? `${items.slice(0, MOST_LISTED).join(', ')} and ${rest} more` : items.join(', ');
}

/** Each distinct message once, after the subjects that it concerns. */
export function groupMessages(messages: Messages, prefix = ''): string[] {
  const subjects = new Map<string, Set<string>>();
  for (const [subject, message] of messages) {
    subjects.set(message, (subjects.get(message) ?? new Set<string>()).add(subject));
  }
  return [...subjects].map(([message, names]) => `${prefix}${listSome([...names])}: ${message}`);
}

/** The result of `work`, or why the data was too little for it. */
export function orReason<Result extends object>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof InsufficientDataError)
      return error.message.replace(/^\w+: (.)/, (_, first) => first.toUpperCase());
    throw error;
  }
}
