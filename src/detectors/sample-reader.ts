import type { Grid } from '../recording/grid';
import type { Recording, Series } from '../recording/recording';
import type { Time } from '../recording/time';
import type { Sample } from './detector';

/** Each call gives the next sample of the grid, with what was logged up to its time. */
export function sampleReader(
  { boluses, basal, calibrations, carbs }: Recording,
  { stepMinutes, times, glucose, held, runs }: Grid,
  readsCarbs = false,
): () => Sample {
  const announced = readsCarbs ? carbs : [];
  const bolusCursor = new SeriesCursor(boluses);
  const basalCursor = new SeriesCursor(basal);
  const calibrationCursor = new SeriesCursor(calibrations);
  const carbCursor = new SeriesCursor({
    times: Float64Array.from(announced, (entry) => entry.time),
    values: Float64Array.from(announced, (entry) => entry.grams ?? 0),
  });
  let index = -1;
  let nextRun = 0;
  let run = { start: 0, end: 0 };
  const before = (minutes: number): number => {
    const earlier = index - Math.round(minutes / stepMinutes);
    return earlier >= run.start && earlier <= index ? glucose[earlier] : NaN;
  };

  return () => {
    const time = times[++index];
    const restarted = index === run.end;
    if (restarted) {
      run = runs[nextRun++];
      // What was given during the gap was not given in the run's first step.
      bolusCursor.sumUpTo(time - stepMinutes);
      carbCursor.sumUpTo(time - stepMinutes);
    }
    return {
      time,
      glucose: glucose[index],
      held: held[index] === 1,
      restarted,
      lastCalibration: calibrationCursor.lastTimeAt(time),
      bolus: bolusCursor.sumUpTo(time),
      basal: basalCursor.lastValueAt(time),
      carbs: carbCursor.sumUpTo(time),
      before,
    };
  };
}

/** Reads a series in time order, and never past the given time. */
class SeriesCursor {
  private next = 0;

  constructor(private readonly series: Series) {}

  /** The sum of the values that have come since the last call. */
  sumUpTo(time: Time): number {
    const { times, values } = this.series;
    let sum = 0;
    while (this.next < times.length && times[this.next] <= time) sum += values[this.next++];
    return sum;
  }

  lastTimeAt(time: Time): Time {
    this.sumUpTo(time);
    return this.next > 0 ? this.series.times[this.next - 1] : -Infinity;
  }

  lastValueAt(time: Time): number {
    this.sumUpTo(time);
    return this.next > 0 ? this.series.values[this.next - 1] : NaN;
  }
}
