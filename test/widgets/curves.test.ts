import { expect, test } from 'vitest';
import { realizedKernel, simulateDay, twoScale } from '../../src/index';
import { bootstrapExplorer } from '../../widgets/bootstrap-explorer';
import { kernelExplorer } from '../../widgets/kernel-explorer';
import { subsamplingExplorer } from '../../widgets/subsampling-explorer';

const day = simulateDay({ n: 2000 });
const input = { series: [day] };
const traceOf = ({ panels }, name) =>
  panels.flatMap(({ data }) => data).findLast((trace) => trace.name === name);

test('the curve over J keeps every other setting of the displayed estimate, the automatic ones too', () => {
  const { long, fast, edges } = twoScale(day, { slow: 30 }).settings;
  const { x, y } = traceOf(subsamplingExplorer(input, { slow: 30 }), 'Subsampling');
  expect(y).toEqual(x.map((short) => 1e4 * twoScale(day, { slow: 30, fast, edges, short, long }).stdError));
});

test('the curve over H follows the kernel and the subsamples, also after another setting was drawn', () => {
  kernelExplorer(input, {});
  const options = { kernel: 'bartlett', subsamples: 3 };
  const { x, y } = traceOf(kernelExplorer(input, options), 'Estimate, 95% interval');
  expect(y).toEqual(x.map((bandwidth) => 1e4 * realizedKernel(day, { ...options, bandwidth }).estimate));
});

test("subsampling Zhou's kernel implies a flat top and then a straight fall", () => {
  const view = kernelExplorer(input, { kernel: 'truncated', bandwidth: 1, flatTop: true, subsamples: 4 });
  expect(traceOf(view, 'Implied weights')).toMatchObject({ x: [0, 4, 8], y: [1, 1, 0] });
});

test('the histogram of T* is a density', () => {
  const { x, y } = traceOf(bootstrapExplorer(input, {}), 'T*');
  expect(y.reduce((area, height) => area + height * (x[1] - x[0]), 0)).toBeCloseTo(1, 1);
});
