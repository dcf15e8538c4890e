import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { ROOT } from '../support/cli';

const eslint = new ESLint({ cwd: ROOT });

it.each([
  ['src/estimators/a.ts', '../inference/b', 1],
  ['src/estimators/family/a.ts', '../../io/b', 1],
  ['src/studies/a.ts', 'node:fs', 1],
  ['widgets/a.ts', '../src/io/b', 1],
  ['src/inference/a.ts', '../estimators/b', 0],
  ['src/io/a.ts', 'node:fs', 0],
])('the linter gives %s importing %s %i errors', async (filePath, target, errors) => {
  const [result] = await eslint.lintText(`export { b } from '${target}';`, { filePath });
  expect(result.errorCount).toBe(errors);
});
