import { isArrayLike, isRecord } from '../../src/core/options';

/** A value as TypeScript source. `{ $variable }` stands for that variable. */
export function code(value: unknown): string {
  if (typeof value === 'string') return /['\\\p{Cc}]/u.test(value) ? JSON.stringify(value) : `'${value}'`;
  if (isArrayLike(value)) return `[${Array.from(value, code).join(', ')}]`;
  if (!isRecord(value)) return String(value);
  if (typeof value.$variable === 'string') return value.$variable;
  const fields = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${/^[a-z_]\w*$/i.test(key) ? key : code(key)}: ${code(item)}`);
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

/** A call whose leading arguments are source already. Empty options are left out. */
export function callCode(name: string, leading: string[], options: object = {}): string {
  return `${name}(${[...leading, code(options)].filter((argument) => argument !== '{}').join(', ')})`;
}
