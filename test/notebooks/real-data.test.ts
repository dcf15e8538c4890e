import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { quadvar, scratchFolder } from '../support/cli';
import { describeWithShared, sharedPath } from '../support/shared';
import { notebookPath } from '../support/site';

const folder = scratchFolder();
const prose = (page) => page.replace(/<(script|style|pre)[^]*?<\/\1>|<[^>]+>/g, ' ');

describeWithShared('the notebooks on real data, through parameters alone', () => {
  it.each([
    ['01-quick-start', 'nyse-2013', '2013-W41', []],
    ['04-subsampled-kernels', 'ge-2003', 'GE, 5 of 5 days', []],
    ['05-pre-averaging', 'ge-2003', '2003-12-0', []],
    ['06-subsampling', 'nyse-2013', '2013-', []],
    ['07-six-stocks', 'minute-2018', 'EW30', ['market=EW30', 'period=day']],
    ['08-breaks', 'minute-2018', 'EW30', ['market=EW30', 'period=day']],
  ])('%s runs on %s', async (name, data, sign, more) => {
    const output = join(folder, `${name}.html`);
    const params = [`data=${sharedPath('data', data)}`, ...more].flatMap((param) => ['--param', param]);
    const { status, stderr } = await quadvar(['export', notebookPath(name), '-o', output, ...params]);
    expect(status, stderr).toBe(0);
    const text = prose(readFileSync(output, 'utf8'));
    expect(text).toContain(sign);
    expect(text).not.toMatch(/\b(NaN|undefined|Infinity)\b/);
  });
});
