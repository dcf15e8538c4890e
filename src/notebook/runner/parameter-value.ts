import { QuadvarError, quoteValue } from '../../core/errors';
import { isRecord } from '../../core/options';
import { suggest } from '../../core/suggest';
import type { ParameterValue } from '../nbformat';
import type { Parameter } from './parameter-declarations';

const EXPECTED = {
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
  object: 'an object in JSON',
};

type Kind = keyof typeof EXPECTED;

function kindOf(value: ParameterValue | undefined, annotation: string): Kind {
  if (value != null) return typeof value as Kind;
  return (/\b(string|number|boolean)\b/.exec(annotation)?.[1] ?? 'string') as Kind;
}

function parseJson(text: string): ParameterValue | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function readAs(kind: Kind, given: ParameterValue): ParameterValue | undefined {
  if (typeof given !== 'string' || kind === 'string') return typeof given === kind ? given : undefined;
  const value = kind === 'number' && given.trim() !== '' ? Number(given) : parseJson(given);
  const isKind =
    kind === 'object' ? isRecord(value) : kind === 'number' ? Number.isFinite(value) : typeof value === kind;
  return isKind ? value : undefined;
}

/** A value for a parameter, read as the type of its default. A list is JSON, or items with commas between. */
export function parameterValue(
  { name, value, annotation }: Parameter,
  given: ParameterValue,
): ParameterValue {
  // A value that is not text needs no reading, and the compiler checks it against the annotation.
  if (annotation && typeof given !== 'string') return given;
  const isList = Array.isArray(value) || (value === null && /\[\]|Array</.test(annotation));
  const kind = kindOf(Array.isArray(value) ? value[0] : value, annotation);
  const refuse = (): never => {
    const expected = isList ? `a list in which each item is ${EXPECTED[kind]}` : EXPECTED[kind];
    throw new QuadvarError(`The parameter ${name} must be ${expected}, not ${quoteValue(given)}.`);
  };
  if ((given === null || given === 'null') && (value === null || /\bnull\b/.test(annotation))) return null;
  if (isList) {
    const split = (text: string): ParameterValue | undefined =>
      text.startsWith('[') ? parseJson(text) : text.split(',').flatMap((item) => item.trim() || []);
    const items = typeof given === 'string' ? split(given) : given;
    return Array.isArray(items) ? items.map((item) => readAs(kind, item) ?? refuse()) : refuse();
  }
  const result = readAs(kind, given) ?? refuse();
  const choices = annotation
    .split('|')
    .flatMap((part) => part.trim() || [])
    .map((part) => /^(['"])(.*)\1$/.exec(part)?.[2]);
  if (choices.length > 0 && !choices.includes(undefined) && !choices.includes(result as string)) {
    throw new QuadvarError(
      `The parameter ${name} cannot be ${quoteValue(result)}. ${suggest(String(result), choices as string[])}`,
    );
  }
  return result;
}
