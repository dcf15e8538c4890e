import { QuadvarError, quoteValue } from '../../core/errors';
import { isRecord } from '../../core/options';
import { suggest } from '../../core/suggest';

/** Whether a widget was given a result of this kind, and not data. */
export function isResult<Result extends { kind: string }>(
  data: unknown,
  kind: Result['kind'],
): data is Result {
  return isRecord(data) && data.kind === kind;
}

/** Throws unless the choice, if there is one, is among those that the data offers. */
export function checkChoice(
  caller: string,
  name: string,
  choice: string | undefined,
  offered: readonly string[],
): void {
  if (choice === undefined || offered.includes(choice)) return;
  throw new QuadvarError(
    `${caller}: there is no ${name} ${quoteValue(choice)}. ${suggest(choice, [...new Set(offered)])}`,
  );
}
