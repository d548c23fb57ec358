import type { Grid } from '../recording/grid';
import type { Recording } from '../recording/recording';
import type { Detection, OnlineDetector } from './detector';
import type { Settings } from './parameters';
import { sampleReader } from './sample-reader';
import { startStepper, type RunningStepper } from './start-stepper';

type Traces = Readonly<Record<string, Float64Array>>;

/** Feeds a recording to a stepper, one sample at a time, and copies its inner signals into `traces`. */
export function runOnline(
  detector: OnlineDetector,
  settings: Settings,
  recording: Recording,
  grid: Grid,
  traces: Traces,
): Detection[] {
  const { step, signals } = startStepper(detector, settings, grid.stepMinutes);
  const nextSample = sampleReader(recording, grid, detector.readsCarbs?.(settings));
  return collectAlarms({ step: () => step(nextSample()), signals }, grid, traces);
}

/** Steps through the indices of the grid, in order. */
export function collectAlarms(
  { step, signals }: RunningStepper<number>,
  { times, held }: Grid,
  traces: Traces,
): Detection[] {
  const names = Object.keys(traces);
  const columns = Object.values(traces);
  const detections: Detection[] = [];
  let alarm: Partial<Detection> | undefined;

  for (let index = 0; index < times.length; index++) {
    alarm = step(index) ?? alarm;
    for (let column = 0; column < columns.length; column++) columns[column][index] = signals[names[column]];
    // Only the next reading shows that a gap was short, so an alarm on a held sample waits for it.
    if (alarm && !held[index]) {
      detections.push({ ...alarm, time: Math.max(times[index], alarm.time ?? times[index]) });
      alarm = undefined;
    }
  }
  return detections.sort((a, b) => a.time - b.time);
}
