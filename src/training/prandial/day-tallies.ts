import { BINS } from '../../detectors/prandial/eating-patterns';
import { Rhythm } from '../../detectors/prandial/rhythm-prior';
import { UNIFORM_PRIOR, type PriorFactor, type TimeOfDayPrior } from '../../detectors/prandial/time-of-day-prior';
import { startOfDay, type Time } from '../../recording/time';

/** The predicted and the logged meals of one day. */
export class DayTally extends Rhythm {
  readonly logged = BINS.zeros();
}

export interface TalliedPerson {
  /** In time order. */
  readonly days: readonly DayTally[];
  /** Of each day. */
  readonly weight: number;
}

/** Takes the place of a prior, to keep what the detector would have told it, day by day. */
export class DayTallies implements TimeOfDayPrior {
  private readonly byDay = new Map<Time, DayTally>();

  add(time: Time, meals: number, minutes: number): void {
    const day = startOfDay(time);
    const tally = this.byDay.get(day) ?? new DayTally();
    this.byDay.set(day, tally);
    tally.add(time, meals, minutes);
  }

  factor(): PriorFactor {
    return UNIFORM_PRIOR;
  }

  withLogged(mealTimes: readonly Time[]): DayTally[] {
    for (const time of mealTimes) {
      const tally = this.byDay.get(startOfDay(time));
      if (tally && tally.observedDays[BINS.indexOf(time)] > 0) tally.logged[BINS.indexOf(time)]++;
    }
    return [...this.byDay.values()];
  }
}
