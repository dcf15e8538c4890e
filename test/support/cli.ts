import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = join(__dirname, '..', '..');

/** Runs a program to its end, and gives `{ status, stdout, stderr }` whatever the status. */
export function run(program, args, options = {}) {
  return new Promise((resolve) => {
    execFile(program, args, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** Runs the built `quadvar` command. */
export const quadvar = (args, options = {}) =>
  run(process.execPath, [join(ROOT, 'bin', 'quadvar.js'), ...args], options);

/** An empty folder that lasts for the suite. Call it in the body of a file or a `describe`. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'quadvar-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
