import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import type { ParameterValue } from '../nbformat';

const PATH_NAME = /data|file|path|folder|dir|regressors/i;
const PATH_SHAPE = /[\\/*]|^\.\.?$|\.[a-z]\w+$/;

function isFound(path: string): boolean {
  return existsSync(path) || (isDynamicPattern(path) && globSync(path, { onlyFiles: false }).length > 0);
}

/**
 * Cells work in the notebook's folder, but a path on a command line starts from the current one. This re-aims
 * a path that exists from here. A bare word counts as a path only for a name like `data`, so that
 * `market=SPY` stays a symbol beside a folder called SPY.
 */
export function pathFromFolder(name: string, value: ParameterValue, folder: string): ParameterValue {
  if (Array.isArray(value)) return value.map((item) => pathFromFolder(name, item, folder));
  if (typeof value !== 'string' || isAbsolute(value) || folder === process.cwd()) return value;
  if (!(PATH_NAME.test(name) || PATH_SHAPE.test(value)) || !isFound(value)) return value;
  // The kernel's ".." is that of the real folder, which differs behind a symbolic link.
  return relative(realpathSync(folder), resolve(value)).replaceAll(sep, '/') || '.';
}
