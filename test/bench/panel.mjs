// Times `quadvar panel` on one worker and on two, and reports its peak memory.
// Usage: node test/bench/panel.mjs [MILLIONS_OF_TICKS=100] [daily|single]
// `daily` writes a file a day with all symbols, and `single` one file with everything. 100 million take 7 GB of disk.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as quadvar from 'quadvar';
import { formatClock } from '../../dist/ticks/dates.js';

const HEADER = 'SYMBOL,DATE,TIME,PRICE,SIZE,COND,EX\n';
const SYMBOLS = Array.from({ length: 49 }, (_, i) => `SIM${i + 1}`);
const TRADES_A_WEEK = 40_000;
const TICKS_A_DAY = ((SYMBOLS.length + 1) * TRADES_A_WEEK) / 5;
const MOST_MEGABYTES = 1500;
const LEAST_SPEEDUP = 1.6;

function writeInputs(folder, millions, shape) {
  const clocks = Array.from({ length: 86_400 }, (_, second) => formatClock(second));
  const dates = quadvar.tradingDays('nyse', '2006-01-03', Math.ceil((millions * 1e6) / TICKS_A_DAY));
  mkdirSync(folder);
  dates.forEach((start, seed) => {
    const path = join(folder, shape === 'single' ? 'all.csv' : `${start}.csv`);
    if (shape !== 'single' || seed === 0) appendFileSync(path, HEADER);
    for (const { symbol, days } of quadvar.simulateMarket({
      symbols: SYMBOLS,
      start,
      days: 1,
      trades: TRADES_A_WEEK,
      seed,
    }).ticks) {
      const [{ times, prices }] = days;
      const prefix = `${symbol},${start.replaceAll('-', '')},`;
      appendFileSync(
        path,
        Array.from(times, (time, i) => `${prefix}${clocks[time / 1e9]},${prices[i]},100,@,N\n`).join(''),
      );
    }
  });
}

async function measure(input, output, threads) {
  const start = performance.now();
  const { ticks } = await quadvar.panel(input, { output, market: 'SPY', threads });
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  return {
    threads,
    ticks,
    seconds: (performance.now() - start) / 1000,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
  };
}

function compare(millions = '100', shape = 'daily') {
  if (!(Number(millions) > 0) || !['daily', 'single'].includes(shape))
    throw new Error('Usage: panel.mjs [MILLIONS] [daily|single]');
  const folder = mkdtempSync(join(tmpdir(), 'quadvar-bench-'));
  try {
    writeInputs(join(folder, 'input'), Number(millions), shape);
    // Each run has a process of its own, so that the peak memory is that run's alone.
    const runs = ['1', '2'].map((threads) => {
      const args = [
        fileURLToPath(import.meta.url),
        '--measure',
        join(folder, 'input'),
        join(folder, threads),
        threads,
      ];
      return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
    });
    const [one, two] = ['1', '2'].map((threads) =>
      readFileSync(join(folder, threads, 'manifest.json'), 'utf8'),
    );
    const speedup = runs[0].seconds / runs[1].seconds;
    const peak = Math.max(...runs.map(({ megabytes }) => megabytes));
    const notes = [
      `Two workers are ${speedup.toFixed(2)} times as fast as one (target: at least ${LEAST_SPEEDUP}).`,
      `The peak is ${peak.toFixed(0)} MB (target: under ${MOST_MEGABYTES}). The results are ${one === two ? 'identical' : 'DIFFERENT'}.`,
      `${cpus().length} × ${cpus()[0].model}, Node ${process.version}.`,
    ];
    console.log(
      quadvar.toText(
        quadvar.table(runs, { caption: `Panel (${shape} files)`, notes, simulated: true, decimals: 1 }),
      ),
    );
    if (one !== two) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const [first, ...rest] = process.argv.slice(2);
if (first === '--measure') console.log(JSON.stringify(await measure(rest[0], rest[1], Number(rest[2]))));
else compare(first, ...rest);
