import Module from 'node:module';
import ts from '@tslab/typescript-for-tslab';
import { createConverter, type Converter } from 'tslab/dist/converter';
import type { lastWriteDisplayData } from 'tslab/dist/jupyter';
import { PACKAGE_ROOT } from '../../io/package-info';

const LIBRARY_TYPES = /^.*\/node_modules\/quadvar(?=\/|$)/;
const LIBRARY = /^quadvar(\/|$)/;

/** Makes `quadvar` mean the kernel's own copy in every folder, for the compiler and for `require`. */
export function linkLibrary(): void {
  const system = { ...ts.sys };
  const own = (path: string): string => path.replace(LIBRARY_TYPES, () => PACKAGE_ROOT);
  ts.sys.fileExists = (path) => system.fileExists(own(path));
  ts.sys.directoryExists = (path) => system.directoryExists(own(path));
  ts.sys.readFile = (path, encoding) => system.readFile(own(path), encoding);
  // Under this name a cell's inferred types stay "quadvar/…" and so carry over to later cells.
  ts.sys.realpath = (path) => (LIBRARY_TYPES.test(path) ? path : (system.realpath?.(path) ?? path));

  const loader = Module as unknown as { _resolveFilename(name: string, ...rest: unknown[]): string };
  const resolve = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (name, ...rest) =>
    LIBRARY.test(name) ? resolve(name, module) : resolve(name, ...rest);
}

/** tslab's compiler, for the current folder. */
export function openConverter(): Converter {
  // A change in a watched folder, such as an install, would jam tslab's rebuild timer.
  ts.sys.watchDirectory = () => ({ close() {} });
  return createConverter();
}

/** Receives what `show` and tslab's own `display` send. */
export function routeDisplays(write: typeof lastWriteDisplayData): void {
  module.require('tslab/dist/jupyter').lastWriteDisplayData = write;
}
