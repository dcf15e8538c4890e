import { SourceMap } from 'node:module';
import ts from '@tslab/typescript-for-tslab';
import { applyEdits, type Edit } from '../syntax';
import { declaredNames, isValueDeclaration } from './declared-names';

/** The global through which compiled cells reach the kernel. */
export const RUNTIME = '__quadvar__';

// Harmless where the global is absent, as in a function that is sent to a browser or a worker.
const CHECK = `globalThis.${RUNTIME}?.interrupts.check();`;

/** Lets an interrupt stop every loop, and every wait of the cell's own. */
function interruptEdits(node: ts.Node, topLevel: boolean): Edit[] {
  const inner: Edit[] = [];
  node.forEachChild(
    (child) => void inner.push(...interruptEdits(child, topLevel && !ts.isFunctionLike(node))),
  );
  const around = (before: string, after: string): Edit[] => [
    { start: node.getStart(), text: before },
    ...inner,
    { start: node.end, text: after },
  ];
  const { parent } = node;
  if (ts.isIterationStatement(parent, false) && parent.statement === node) return around(`{${CHECK}`, '}');
  return topLevel && ts.isAwaitExpression(parent) ? around(` ${RUNTIME}.interrupts.guard(`, ')') : inner;
}

/** Puts the names that a statement declares on `exports`, which holds the notebook's variables. */
function exportEdits(statement: ts.Statement, isValue: (name: string) => boolean): [string, string] {
  if (isValueDeclaration(statement)) return ['export ', ''];
  const copies = declaredNames(statement)
    .filter(isValue)
    .map((name) => `;exports.${name} = ${name};`);
  return ['', copies.join('')];
}

/**
 * The cell as the body of an async function of `exports` and `require`, with a map back to its lines.
 * tslab's own output has no map, and leaves a function with a stale copy of a variable that a later cell sets.
 */
export function compileCell(
  cell: ts.SourceFile,
  earlierNames: string[],
  isValue: (name: string) => boolean,
): { code: string; map: SourceMap } {
  const edits = cell.statements.flatMap((statement, index): Edit[] => {
    const start = statement.getStart();
    const mark = { start, text: `;${RUNTIME}.statement = ${index};` };
    const inner = interruptEdits(statement, true);
    if (index === cell.statements.length - 1 && ts.isExpressionStatement(statement)) {
      const keep = { start, text: `${RUNTIME}.value = await ${RUNTIME}.interrupts.guard((` };
      return [mark, keep, ...inner, { start: statement.expression.end, text: '))' }];
    }
    const [before, after] = exportEdits(statement, isValue);
    return [mark, { start, text: before }, ...inner, { start: statement.end, text: after }];
  });
  const own = new Set(cell.statements.flatMap(declaredNames).filter(isValue));
  const earlier = earlierNames.filter((name) => !own.has(name)).map((name) => `export declare let ${name};`);
  const source = `${applyEdits(cell.text, edits)}\n;export {};${earlier.join('')}`;
  const { outputText, sourceMapText } = ts.transpileModule(source, {
    compilerOptions: {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      esModuleInterop: true,
      experimentalDecorators: true,
      sourceMap: true,
    },
  });
  const code = outputText.replace(/\/\/# sourceMappingURL=.*$/, '');
  return { code, map: new SourceMap(JSON.parse(sourceMapText as string)) };
}
