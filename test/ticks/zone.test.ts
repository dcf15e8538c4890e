import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ALL_DAY, NYSE, resolveCalendar } from '../../src/ticks/calendar';
import { dateOf, dayNumber } from '../../src/ticks/dates';
import { DayLocator } from '../../src/ticks/day-locator';
import { elapsedToWall, isoTime, wallToElapsed, zoneNamed } from '../../src/ticks/zone';
import { ROOT, run } from '../support/cli';

const HOUR = 3600e9;
const ZONES = [
  'America/New_York',
  'Europe/London',
  'Australia/Lord_Howe',
  'Asia/Kathmandu',
  'America/Sao_Paulo',
];
const epochOf = (iso) => Date.parse(iso) / 1000;
const instants = fc.integer({ min: epochOf('1990-01-01'), max: epochOf('2035-01-01') });

test('offsets are those that Intl names', () => {
  for (const timeZone of ZONES) {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    const agrees = (epoch) => {
      const [, sign = '+', hours = 0, minutes = 0] =
        /GMT([+-])(\d\d):(\d\d)/.exec(format.format(epoch * 1000)) ?? [];
      return zoneNamed(timeZone).offsetAt(epoch) === Number(`${sign}1`) * (3600 * hours + 60 * minutes);
    };
    fc.assert(fc.property(instants, agrees), { seed: 1 });
  }
});

test('the offset changes at the very second that the clocks do', () => {
  const change = epochOf('2024-03-10T07:00:00Z');
  expect([change - 1, change].map((epoch) => zoneNamed(NYSE.zone).offsetAt(epoch) / 3600)).toEqual([-5, -4]);
});

test('elapsed time differs from the wall clock on the days that the clocks change', () => {
  expect(wallToElapsed(NYSE.zone, '2024-03-10', 34_200)).toBe(8.5 * HOUR);
  expect(wallToElapsed(NYSE.zone, '2024-11-03', 34_200)).toBe(10.5 * HOUR);
  expect(elapsedToWall(NYSE.zone, '2024-11-03', 10.5 * HOUR)).toBe(34_200);
});

test('a repeated wall time is its first occurrence, and a skipped one moves forward', () => {
  const shown = (date, hours) => isoTime(NYSE.zone, date, wallToElapsed(NYSE.zone, date, hours * 3600));
  expect(shown('2024-11-03', 1.5)).toBe('2024-11-03T01:30:00-04:00');
  expect(shown('2024-03-10', 2.5)).toBe('2024-03-10T03:30:00-04:00');
});

test('an instant survives the trip to a trading day and back to ISO text, to the nanosecond', () => {
  const hours = fc.constantFrom({}, { open: '18:00', close: '17:00' }, { open: '20:00', close: '26:00' });
  const property = fc.property(
    fc.constantFrom(...ZONES),
    hours,
    instants,
    fc.nat(1e9 - 1),
    (zone, own, epoch, nanos) => {
      const locator = new DayLocator(resolveCalendar({ zone, ...own }));
      const time = locator.fromEpoch(epoch, nanos);
      const [, whole, fraction = '', offset] = /^(.{19})\.?(\d*)(.{6})$/.exec(
        isoTime(zone, dateOf(locator.day), time),
      );
      expect([epochOf(whole + offset), Number(fraction.padEnd(9, '0'))]).toEqual([epoch, nanos]);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test('wall-clock stamps in another zone land on the same tick as their instant', () => {
  const locator = new DayLocator(NYSE, 'Europe/London');
  // London changes its clocks three weeks after New York.
  expect(locator.fromWall(dayNumber('2024-03-12'), 13.5 * 3600, 1)).toBe(9.5 * HOUR + 1);
  expect(locator.fromWall(dayNumber('2024-03-31'), 14.5 * 3600, 0)).toBe(9.5 * HOUR);
  expect(new DayLocator(ALL_DAY, '+05:30').fromWall(dayNumber('2024-03-12'), 6 * 3600, 0)).toBe(0.5 * HOUR);
});

test.each(['New York', 'EST', 'BST'])('%s is refused as a zone', (name) => {
  expect(() => zoneNamed(name)).toThrow(/not a time zone.*America\/New_York/);
});

test("times do not depend on the machine's zone or locale", async () => {
  const script = `const { days } = require('./dist').ticksFromArrays({ times: ['2024-03-11 09:30:00', '2024-03-11T13:30:01Z'], prices: [1, 1] });
    console.log(days[0].date, days[0].times.join());`;
  const env = { ...process.env, TZ: 'Pacific/Kiritimati', LC_ALL: 'ar_EG.UTF-8' };
  const { stdout } = await run(process.execPath, ['-e', script], { cwd: ROOT, env });
  expect(stdout).toBe('2024-03-11 34200000000000,34201000000000\n');
});
