import { closeSync, openSync, writeSync } from 'node:fs';
import { Random } from '../../dist/math/random.js';
import { NYSE, tradingDays } from '../../dist/ticks/calendar.js';

const ROWS_A_DAY = 100_000;

/** Writes simulated trades in highfrequency's columns, whose timestamps fread parses too. */
export function writeTradesFile(path, rows) {
  const random = new Random(1);
  const file = openSync(path, 'w');
  writeSync(file, 'DT,EX,SYMBOL,COND,SIZE,PRICE,CORR\n');
  let cents = 15_000;
  for (const date of tradingDays(NYSE, '2018-01-02', rows / ROWS_A_DAY)) {
    const lines = [];
    for (let i = 0; i < ROWS_A_DAY; i++) {
      const time = new Date(34_200_000 + 234 * i + random.below(234)).toISOString().slice(11, 23);
      cents += random.below(3) - 1;
      const codes = `${'NPDTZ'[random.below(5)]},SIM,${['', 'F', 'I'][random.below(3)]}`;
      lines.push(`${date} ${time}000,${codes},${1 + random.below(500)},${(cents / 100).toFixed(2)},0\n`);
    }
    writeSync(file, lines.join(''));
  }
  closeSync(file);
}
