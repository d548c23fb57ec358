import { UsageError } from '../errors';
import type { Detection, OnlineDetector, Sample, Stepper } from './detector';
import type { Settings } from './parameters';

/** An online detector that has been started for one person. */
export interface RunningStepper {
  /** Returns the alarm that this sample raises, if any. */
  readonly step: (sample: Sample) => Partial<Detection> | undefined;
  /** The inner signals, as the latest step left them. */
  readonly signals: Readonly<Record<string, number>>;
}

export function startStepper(detector: OnlineDetector, settings: Settings, stepMinutes: number): RunningStepper {
  const stepper = checkedStepper(detector, settings, stepMinutes);
  const signals = initialSignals(detector);
  return { signals, step: (sample) => checkedAlarm(detector, stepper(sample, signals)) };
}

/** A plain object would share its shape with the detector's table of signals, and V8 would allocate at every write. */
class SignalValues {
  [name: string]: number;
}

export function initialSignals({ signals }: OnlineDetector): Record<string, number> {
  const values = new SignalValues();
  for (const name of Object.keys(signals)) values[name] = NaN;
  return values;
}

/** A detector from a notebook cell is not type-checked, so what it returns is checked here. */
export function checkedStepper(detector: OnlineDetector, settings: Settings, stepMinutes: number): Stepper {
  const stepper = detector.start(settings, { stepMinutes });
  if (typeof stepper !== 'function') {
    throw new UsageError(
      `Detector "${detector.id}": start must return a function, as in start: () => (sample) => false.`,
    );
  }
  return stepper;
}

export function checkedAlarm({ id }: OnlineDetector, result: ReturnType<Stepper>): Partial<Detection> | undefined {
  if (!result) return undefined;
  if (result instanceof Promise) {
    throw new UsageError(`Detector "${id}": the function that start returns must not be async.`);
  }
  return typeof result === 'object' ? result : {};
}
