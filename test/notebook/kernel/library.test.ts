import { join } from 'node:path';
import ts from '@tslab/typescript-for-tslab';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../../support/cli';
import { useKernel } from '../../support/notebook';

describe('in a folder with no packages', () => {
  const kernel = useKernel(scratchFolder());
  beforeAll(() =>
    kernel.run(`import { realizedVariance, simulateMarket } from 'quadvar';
      import { markdown, show } from 'quadvar/notebook';
      const estimate = realizedVariance({ returns: Array.from({ length: 50 }, (_, i) => (i % 2 ? 0.01 : -0.01)) });
      const market = simulateMarket({ days: 1, symbols: [], seed: 1 });`),
  );

  test('a result displays as a table, with a plain-text form', async () => {
    const [{ data }] = (await kernel.run('estimate')).outputs;
    expect(data['text/html']).toMatch(/<table.*0\.00500/);
    expect(data['text/plain']).toContain('0.00500');
  });

  test('show displays in the middle of a cell, and prose comes as Markdown', async () => {
    const { outputs } = await kernel.run('show(estimate); markdown`$n = ${estimate.n}$`');
    expect(outputs).toMatchObject([
      { output_type: 'display_data', data: { 'text/html': expect.stringContaining('<table') } },
      { output_type: 'execute_result', data: { 'text/markdown': '$n = 50$' } },
    ]);
  });

  test.each([
    'realizedVariance({ returns: [0] }, { levl: 0.9 })',
    'const wrong: string = estimate.estimate',
    'const wrong: string = market.ticks[0].days[0].prices',
    'show(estimate, { format: "pdf" })',
  ])('the type error in %s is caught', async (code) => {
    expect((await kernel.run(code)).reply.ename).toBe('CompileError');
  });

  test('completion knows the results of earlier cells, and counts an emoji as one character', async () => {
    const code = '/* 📈 */ estimate.stdE';
    const end = [...code].length;
    const { content } = await kernel.connection().requestComplete({ code, cursor_pos: end });
    expect(content).toMatchObject({ matches: ['stdError'], cursor_start: end - 4, cursor_end: end });
  });

  test("hovering gives a function's signature and documentation", async () => {
    const { content } = await kernel
      .connection()
      .requestInspect({ code: 'show', cursor_pos: 2, detail_level: 0 });
    expect(content.data['text/plain']).toMatch(/show\(value: unknown[^]*Displays a result/);
  });
});

test("the kernel's compiler reads every public declaration, so none becomes any", () => {
  const roots = ['index.d.ts', 'notebook/index.d.ts'].map((file) => join(ROOT, 'dist', file));
  const options = {
    lib: ['lib.es2022.d.ts'],
    target: ts.ScriptTarget.ES2022,
    types: ['node'],
    esModuleInterop: true,
  };
  const program = ts.createProgram(roots, { ...options, moduleResolution: ts.ModuleResolutionKind.Node10 });
  const ours = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(join(ROOT, 'dist')));
  const problems = ours
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
  expect(ours.length).toBeGreaterThan(20);
  expect(problems).toEqual([]);
});
