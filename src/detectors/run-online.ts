import type { Grid } from '../recording/grid';
import type { Recording, Series } from '../recording/recording';
import type { Time } from '../recording/time';
import type { Detection, OnlineDetector } from './detector';
import type { Settings } from './parameters';
import { startStepper } from './start-stepper';

/** Feeds a recording to a stepper, one sample at a time, and copies its inner signals into `signals`. */
export function runOnline(
  detector: OnlineDetector,
  settings: Settings,
  { boluses, basal, calibrations, carbs }: Recording,
  { stepMinutes, times, glucose, held, runs }: Grid,
  signals: Readonly<Record<string, Float64Array>>,
): Detection[] {
  const stepper = startStepper(detector, settings, stepMinutes);
  const announced = detector.readsCarbs?.(settings) ? carbs : [];
  const bolusCursor = new SeriesCursor(boluses);
  const basalCursor = new SeriesCursor(basal);
  const calibrationCursor = new SeriesCursor(calibrations);
  const carbCursor = new SeriesCursor({
    times: Float64Array.from(announced, (entry) => entry.time),
    values: Float64Array.from(announced, (entry) => entry.grams ?? 0),
  });
  const traces = Object.entries(signals);
  const detections: Detection[] = [];

  for (const { start, end } of runs) {
    let index = start;
    let alarm: Partial<Detection> | undefined;
    const before = (minutes: number): number => {
      const earlier = index - Math.round(minutes / stepMinutes);
      return earlier >= start && earlier <= index ? glucose[earlier] : NaN;
    };
    // What was given during the gap was not given in the run's first step.
    for (const cursor of [bolusCursor, carbCursor]) cursor.sumUpTo(times[start] - stepMinutes);

    for (; index < end; index++) {
      const time = times[index];
      const result = stepper.step({
        time,
        glucose: glucose[index],
        held: held[index] === 1,
        restarted: index === start,
        lastCalibration: calibrationCursor.lastTimeAt(time),
        bolus: bolusCursor.sumUpTo(time),
        basal: basalCursor.lastValueAt(time),
        carbs: carbCursor.sumUpTo(time),
        before,
      });
      for (const [name, trace] of traces) trace[index] = stepper.signals[name];
      alarm = result ?? alarm;
      // Only the next reading shows that a gap was short, so an alarm on a held sample waits for it.
      if (alarm && !held[index]) {
        detections.push({ ...alarm, time: Math.max(time, alarm.time ?? time) });
        alarm = undefined;
      }
    }
  }
  return detections.sort((a, b) => a.time - b.time);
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
