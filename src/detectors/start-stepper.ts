import { UsageError } from '../errors';
import type { Detection, OnlineDetector, Sample } from './detector';
import type { Settings } from './parameters';

/** An online detector that has been started for one person. */
export interface RunningStepper {
  /** Returns the alarm that this sample raises, if any. */
  readonly step: (sample: Sample) => Partial<Detection> | undefined;
  /** The inner signals, as the latest step left them. */
  readonly signals: Readonly<Record<string, number>>;
}

/** A detector from a notebook cell is not type-checked, so what it returns is checked here. */
export function startStepper(detector: OnlineDetector, settings: Settings, stepMinutes: number): RunningStepper {
  const { id } = detector;
  const stepper = detector.start(settings, { stepMinutes });
  if (typeof stepper !== 'function') {
    throw new UsageError(`Detector "${id}": start must return a function, as in start: () => (sample) => false.`);
  }
  const signals = Object.fromEntries(Object.keys(detector.signals).map((name) => [name, NaN]));
  return {
    signals,
    step(sample) {
      const result = stepper(sample, signals);
      if (!result) return undefined;
      if (result instanceof Promise) {
        throw new UsageError(`Detector "${id}": the function that start returns must not be async.`);
      }
      return typeof result === 'object' ? result : {};
    },
  };
}
