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
      bolusCursor.advance(time - stepMinutes);
      carbCursor.advance(time - stepMinutes);
    }
    if (time >= calibrationCursor.nextTime) calibrationCursor.advance(time);
    if (time >= basalCursor.nextTime) basalCursor.advance(time);
    return {
      time,
      glucose: glucose[index],
      held: held[index] === 1,
      restarted,
      lastCalibration: calibrationCursor.lastTime,
      bolus: time < bolusCursor.nextTime ? 0 : bolusCursor.advance(time),
      basal: basalCursor.lastValue,
      carbs: time < carbCursor.nextTime ? 0 : carbCursor.advance(time),
      before,
    };
  };
}

/** Reads a series in time order, and never past the given time. */
class SeriesCursor {
  /** Of the latest entry that has been passed. */
  lastTime = -Infinity;
  lastValue = NaN;
  /** Nothing is left to read before this time. */
  nextTime = -Infinity;
  private next = 0;

  constructor(private readonly series: Series) {}

  /** Moves on to `time`, and returns the sum of the values that it passed. */
  advance(time: Time): number {
    const { times, values } = this.series;
    let sum = 0;
    for (; this.next < times.length && times[this.next] <= time; this.next++) {
      this.lastTime = times[this.next];
      this.lastValue = values[this.next];
      sum += this.lastValue;
    }
    this.nextTime = this.next < times.length ? times[this.next] : Infinity;
    return sum;
  }
}
