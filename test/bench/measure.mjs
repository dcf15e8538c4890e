// Runs one job in a process of its own, so that the peak memory is that job's alone.
import { median } from '../../dist/math/statistics.js';
import { JOBS } from './jobs.mjs';

const BUDGET_MS = 1500;
const LARGE_JOB_MS = 200;

const [name, scale, file] = process.argv.slice(2);
const work = JOBS[name].prepare(Number(scale), file);
// Three, as for the baselines. At ten times the size one run is long enough.
const leastRuns = scale === '1' ? 3 : 1;
const times = [];
for (const start = performance.now(); times.length < leastRuns || performance.now() - start < BUDGET_MS;) {
  const before = performance.now();
  await work();
  times.push(performance.now() - before);
  // Large results must not pile up in the peak memory. A forced collection also discards compiled code.
  if (times.at(-1) > LARGE_JOB_MS) globalThis.gc();
}
console.log(JSON.stringify({ ms: median(times), megabytes: process.resourceUsage().maxRSS / 1024 }));
