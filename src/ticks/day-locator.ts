import type { Calendar } from './calendar';
import { DAY_SECONDS } from './dates';
import { SECOND, zoneNamed, type Zone } from './zone';

/**
 * Finds the trading day of each timestamp, in a few operations while the day stays the same. A method returns
 * the tick's time and leaves its trading day in `day`. Days are half-open. They turn at midnight, or in the
 * middle of the daily break where the hours cross midnight.
 */
export class DayLocator {
  /** The trading day of the last timestamp, in days since 1970-01-01. */
  day = NaN;
  private readonly zone: Zone;
  private readonly clockZone: Zone;
  private readonly turn: number;
  private start = NaN;
  private end = NaN;
  private midnight = NaN;
  private wallDay = NaN;
  private wallOffset = NaN;

  /** `clockZone` is the zone of wall-clock stamps. Default: the calendar's. */
  constructor({ zone, open, close }: Calendar, clockZone: string = zone) {
    this.zone = zoneNamed(zone);
    this.clockZone = zoneNamed(clockZone);
    this.turn = open >= 0 && close <= DAY_SECONDS ? 0 : Math.floor((open + close - DAY_SECONDS) / 2);
  }

  /** From whole seconds since 1970-01-01 UTC, and the nanoseconds after them. */
  fromEpoch(seconds: number, nanos: number): number {
    if (!(seconds >= this.start && seconds < this.end)) this.moveTo(seconds);
    return (seconds - this.midnight) * SECOND + nanos;
  }

  /** From a wall clock: days since 1970-01-01, whole seconds after midnight, and nanoseconds. */
  fromWall(day: number, seconds: number, nanos: number): number {
    const { clockZone } = this;
    const wall = day * DAY_SECONDS + seconds;
    if (day !== this.wallDay) {
      const offset = clockZone.offsetAt((day - 1) * DAY_SECONDS);
      this.wallDay = day;
      this.wallOffset = offset === clockZone.offsetAt((day + 3) * DAY_SECONDS) ? offset : NaN;
    }
    const steady = !Number.isNaN(this.wallOffset) && seconds >= 0 && seconds < DAY_SECONDS;
    return this.fromEpoch(steady ? wall - this.wallOffset : clockZone.toEpoch(wall), nanos);
  }

  private moveTo(epoch: number): void {
    const startOf = (day: number): number => this.zone.toEpoch(day * DAY_SECONDS + this.turn);
    let day = Math.floor((epoch + this.zone.offsetAt(epoch) - this.turn) / DAY_SECONDS);
    // A clock change beside the turn puts the wall clock on the wrong side of it.
    if (epoch < startOf(day)) day--;
    else if (epoch >= startOf(day + 1)) day++;
    this.day = day;
    this.start = startOf(day);
    this.end = startOf(day + 1);
    this.midnight = this.zone.midnight(day);
  }
}
