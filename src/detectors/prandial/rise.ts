/** Rules on the measured rise of glucose, which limit what the time-of-day prior can do. Rises are in mg/dL. */
import type { Grid } from '../../recording/grid';
import { MINUTES_PER_DAY, type Time } from '../../recording/time';
import type { Sample, Timing } from '../detector';
import { STEP_MINUTES } from './targets';

/** Anyone who saw such a rise would ask what was eaten. */
const PLAIN_RISE = 50;
/** Above 1, because a network can tell night from day by the hours before a rise, and doubts a meal at night. */
const FACTOR_AT_PLAIN_RISE: Readonly<Record<Timing, number>> = { online: 1.2, retrospective: 2 };
/** Sensor noise alone often gives a smaller rise. */
const SMALLEST_RISE = 8;
/** A whole day with no such rise is taken to be a fast. */
const RISE_OF_EATING = 20;

const MINUTES_BEFORE_ALARM = 60;
const MINUTES_AFTER_START = 90;

/** The prior's factor is never below this, so an unusual hour cannot hide a plain rise. */
export function smallestFactor(rise: number, timing: Timing): number {
  return rise >= PLAIN_RISE ? FACTOR_AT_PLAIN_RISE[timing] : 0;
}

/** Measures the rise so far, and keeps the prior from making an alarm out of nothing. */
export class RiseGate {
  /** From the lowest point of the last hour to now. */
  rise = NaN;
  /** Glucose, latest first, and NaN before the last restart. */
  private readonly recent = new Float64Array(MINUTES_BEFORE_ALARM / STEP_MINUTES + 1);
  private latestEating = -Infinity;

  step({ time, glucose, held, restarted }: Sample): void {
    const { recent } = this;
    if (restarted) recent.fill(NaN);
    let trough = glucose;
    for (let back = recent.length - 1; back > 0; back--) {
      const earlier = (recent[back] = recent[back - 1]);
      if (earlier < trough) trough = earlier;
    }
    recent[0] = glucose;
    this.rise = glucose - trough;
    if (!held && this.rise >= RISE_OF_EATING) this.latestEating = time;
  }

  /** Whether glucose has risen, has not fallen back, and the person is not fasting. */
  allowsAlarmAt(time: Time): boolean {
    const isFasting = time - this.latestEating > MINUTES_PER_DAY;
    return !isFasting && this.rise >= SMALLEST_RISE && (this.isHigherThan(15) || this.isHigherThan(30));
  }

  private isHigherThan(minutesAgo: number): boolean {
    return this.recent[0] > this.recent[minutesAgo / STEP_MINUTES];
  }
}

/** From each sample to the highest point of the next hour and a half. */
export function risesAhead({ glucose, runs }: Pick<Grid, 'glucose' | 'runs'>): Float64Array {
  const rises = new Float64Array(glucose.length);
  for (const { start, end } of runs) {
    for (let index = start; index < end; index++) {
      const last = Math.min(index + MINUTES_AFTER_START / STEP_MINUTES, end - 1);
      let peak = glucose[index];
      for (let later = index + 1; later <= last; later++) if (glucose[later] > peak) peak = glucose[later];
      rises[index] = peak - glucose[index];
    }
  }
  return rises;
}
