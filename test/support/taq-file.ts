import { writeFileSync } from 'node:fs';

/** Writes ticks on whole seconds in the columns of monthly TAQ. */
export function writeTaqFile(path, list) {
  const lines = list.flatMap(({ symbol, days }) =>
    days.flatMap(({ date, times, prices }) =>
      Array.from(times, (time, i) => {
        const clock = new Date(time / 1e6).toISOString().slice(11, 19);
        return `${symbol},${date.replaceAll('-', '')},${clock},${prices[i]},100\n`;
      }),
    ),
  );
  writeFileSync(path, `SYMBOL,DATE,TIME,PRICE,SIZE\n${lines.join('')}`);
}
