import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quadvar, scratchFolder } from '../support/cli';
import { saveNotebook } from '../support/notebook';
import { describeWithShared, sharedPath } from '../support/shared';

describeWithShared('a week of BAC and SPY', () => {
  const folder = scratchFolder();

  test('makes a notebook of ten widgets that is under 8 MB', async () => {
    const notebook = saveNotebook(
      join(folder, 'ten.ipynb'),
      `import { readTicks } from 'quadvar';
       import * as widgets from 'quadvar/notebook';
       const pair = await readTicks(${JSON.stringify(sharedPath('data', 'nyse-2013'))}, { symbols: ['BAC', 'SPY'] });`,
      ...['tickViewer', 'kernelExplorer', 'bootstrapExplorer'].flatMap((name) =>
        [0, 1].map((i) => `widgets.${name}(pair[${i}])`),
      ),
      ...['signaturePlot', 'subsamplingExplorer', 'volatilityPlot'].map((name) => `widgets.${name}(pair)`),
      "widgets.betaExplorer(pair, { period: 'day' })",
    );
    const { status, stderr } = await quadvar(['run', notebook, '-o', notebook]);
    expect(status, stderr).toBe(0);
    const megabytes = statSync(notebook).size / 1e6;
    console.log(`Ten widgets take ${megabytes.toFixed(1)} MB.`);
    expect(megabytes).toBeLessThan(8);
  });
});
