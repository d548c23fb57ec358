import { UsageError } from '../errors';
import type { Grid } from '../recording/grid';
import type { Recording, Series } from '../recording/recording';
import type { Time } from '../recording/time';
import type { Detection, OnlineDetector } from './detector';
import type { Settings } from './parameters';

/** Feeds a recording to a stepper, one sample at a time, and copies its inner signals into `signals`. */
export function runOnline(
  detector: OnlineDetector,
  settings: Settings,
  { boluses, basal, calibrations, carbs }: Recording,
  { stepMinutes, times, glucose, held, runs }: Grid,
  signals: Readonly<Record<string, Float64Array>>,
): Detection[] {
  const step = detector.start(settings, { stepMinutes });
  if (typeof step !== 'function') {
    throw new UsageError(
      `Detector "${detector.id}": start must return a function, as in start: () => (sample) => false.`,
    );
  }
  const announced = detector.readsCarbs?.(settings) ? carbs : [];
  const bolusFeed = new Feed(boluses);
  const basalFeed = new Feed(basal);
  const calibrationFeed = new Feed(calibrations);
  const carbFeed = new Feed({
    times: Float64Array.from(announced, (entry) => entry.time),
    values: Float64Array.from(announced, (entry) => entry.grams ?? 0),
  });
  const traces = Object.entries(signals);
  const current = Object.fromEntries(Object.keys(detector.signals).map((name) => [name, NaN]));
  const detections: Detection[] = [];

  for (const { start, end } of runs) {
    let index = start;
    let alarm: Partial<Detection> | undefined;
    const before = (minutes: number): number => {
      const earlier = index - Math.round(minutes / stepMinutes);
      return earlier >= start && earlier <= index ? glucose[earlier] : NaN;
    };
    // What was given during the gap was not given in the run's first step.
    for (const feed of [bolusFeed, carbFeed]) feed.sumUpTo(times[start] - stepMinutes);

    for (; index < end; index++) {
      const time = times[index];
      const result = step(
        {
          time,
          glucose: glucose[index],
          held: held[index] === 1,
          restarted: index === start,
          lastCalibration: calibrationFeed.lastTimeAt(time),
          bolus: bolusFeed.sumUpTo(time),
          basal: basalFeed.lastValueAt(time),
          carbs: carbFeed.sumUpTo(time),
          before,
        },
        current,
      );
      for (const [name, trace] of traces) trace[index] = current[name];
      if (result instanceof Promise) throw new UsageError(`Detector "${detector.id}": its stepper must not be async.`);
      if (result) alarm = typeof result === 'object' ? result : {};
      // Only the next reading shows that a gap was short, so an alarm on a held sample waits for it.
      if (alarm && !held[index]) {
        detections.push({ ...alarm, time: Math.max(time, alarm.time ?? time) });
        alarm = undefined;
      }
    }
  }
  return detections.sort((a, b) => a.time - b.time);
}

/** Releases a series as time passes, and never ahead of it. */
class Feed {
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
