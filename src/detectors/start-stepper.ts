import { UsageError } from '../errors';
import type { Detection, OnlineDetector, Sample, Stepper } from './detector';
import type { Settings } from './parameters';

/** An online detector that has been started for one person. */
export interface RunningStepper<Input = Sample> {
  /** Returns the alarm that this sample raises, if any. */
  readonly step: (input: Input) => Partial<Detection> | undefined;
  /** The inner signals, as the latest step left them. */
  readonly signals: Readonly<Record<string, number>>;
}

/** A detector from a notebook cell is not type-checked, so what it returns is checked here. */
export function startStepper(detector: OnlineDetector, settings: Settings, stepMinutes: number): RunningStepper {
  const stepper = detector.start(settings, { stepMinutes });
  if (typeof stepper !== 'function') {
    throw new UsageError(
      `Detector "${detector.id}": start must return a function, as in start: () => (sample) => false.`,
    );
  }
  return runningStepper(detector, stepper);
}

export function runningStepper<Input>(
  detector: OnlineDetector,
  stepper: (input: Input, signals: Record<string, number>) => ReturnType<Stepper>,
): RunningStepper<Input> {
  const signals = Object.fromEntries(Object.keys(detector.signals).map((name) => [name, NaN]));
  return {
    signals,
    step(input) {
      const result = stepper(input, signals);
      if (!result) return undefined;
      if (result instanceof Promise) {
        throw new UsageError(`Detector "${detector.id}": the function that start returns must not be async.`);
      }
      return typeof result === 'object' ? result : {};
    },
  };
}
