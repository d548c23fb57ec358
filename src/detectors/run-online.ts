import type { Grid } from '../recording/grid';
import type { Recording } from '../recording/recording';
import type { Detection, OnlineDetector, Stepper } from './detector';
import type { Settings } from './parameters';
import { sampleReader } from './sample-reader';
import { checkedAlarm, checkedStepper, initialSignals } from './start-stepper';

type Traces = Readonly<Record<string, Float64Array>>;

/** Feeds a recording to a stepper, one sample at a time, and copies its inner signals into `traces`. */
export function runOnline(
  detector: OnlineDetector,
  settings: Settings,
  recording: Recording,
  grid: Grid,
  traces: Traces,
): Detection[] {
  const stepper = checkedStepper(detector, settings, grid.stepMinutes);
  const nextSample = sampleReader(recording, grid, detector.readsCarbs?.(settings));
  return collectAlarms(detector, stepper, nextSample, grid, traces);
}

/** Calls `inputAt` for each index of the grid in order, and hands each input that it gets to `step`. */
export function collectAlarms<Input>(
  detector: OnlineDetector,
  step: (input: Input, signals: Record<string, number>) => ReturnType<Stepper>,
  inputAt: (index: number) => Input | undefined,
  { times, held }: Grid,
  traces: Traces,
): Detection[] {
  const signals = initialSignals(detector);
  const names = Object.keys(traces);
  const columns = Object.values(traces);
  const detections: Detection[] = [];
  let alarm: Partial<Detection> | undefined;

  for (let index = 0; index < times.length; index++) {
    const input = inputAt(index);
    const result = input !== undefined && step(input, signals);
    if (result) alarm = checkedAlarm(detector, result);
    for (let column = 0; column < columns.length; column++) columns[column][index] = signals[names[column]];
    // Only the next reading shows that a gap was short, so an alarm on a held sample waits for it.
    if (alarm && !held[index]) {
      detections.push({ ...alarm, time: Math.max(times[index], alarm.time ?? times[index]) });
      alarm = undefined;
    }
  }
  return detections.sort((a, b) => a.time - b.time);
}
