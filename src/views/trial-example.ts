import type { Signal } from '../detectors/detector';
import type { Series } from '../recording/recording';
import { timeOfStep } from '../simulation/steps';
import type { Example, ExampleArm } from '../simulation/trials/design';
import { detectionMarks } from './detection-marks';
import type { ViewOptions } from './display';
import type { MealMark, Trace, TraceBlock } from './format/trace';
import { plainTrace, plotOf } from './trace-block';
import { seconds } from './trace-series';
import { traceSignals } from './trace-signals';

/** One virtual patient in each arm, the one with the detector first. */
export function exampleTrace(example: Example, options: ViewOptions): TraceBlock {
  const arms = example.arms.toSorted((a, b) => Number(!a.matches) - Number(!b.matches));
  const traces = arms.map((arm) => armTrace(example, arm, options));
  return { ...plotOf(traces, options), pickerLabel: 'Arm' };
}

function armTrace({ patient, scenario, meals, onBoardLimit }: Example, arm: ExampleArm, options: ViewOptions): Trace {
  const { name, readings, basal, bolus, insulinOnBoard, appearance, estimatedAppearance, matches: judgement } = arm;
  const times = readings.map((_, step) => timeOfStep(step));
  const positive = (values: Float64Array): Series => ({
    times: times.filter((_, step) => values[step] > 0),
    values: values.filter((value) => value > 0),
  });
  const calibrations = positive(new Float64Array());
  const recording = {
    id: name,
    readings: positive(readings),
    boluses: positive(bolus),
    calibrations,
    carbs: [],
    breaks: [],
  };
  const grid = { times, runs: [] };
  const signals = { basal, insulinOnBoard, appearance, estimatedAppearance };
  const described: Record<keyof typeof signals, Signal> = {
    basal: { label: 'Basal insulin', unit: 'U/h' },
    insulinOnBoard: { label: 'Insulin on board', unit: 'U', threshold: onBoardLimit },
    appearance: { label: 'True glucose appearance', unit: 'mg/dL/min' },
    estimatedAppearance: { label: 'estimated appearance', unit: 'mg/dL/min', row: 'appearance' },
  };
  return {
    ...plainTrace(recording, options),
    signals: traceSignals({ grid, signals, settings: {} }, described, options),
    caption: `Example: the virtual patient ${patient} (${scenario}) in the arm “${name}”`,
    meals: meals.map(({ time, grams, unannounced }): MealMark => {
      const scored = judgement?.meals.find((meal) => meal.time === time && meal.outcome !== 'unscored');
      const outcome = scored?.outcome ?? (unannounced ? 'unannounced' : 'logged');
      return { time: seconds(time), grams: Math.round(grams), outcome };
    }),
    detections: detectionMarks(judgement?.alarms ?? [], judgement),
  };
}
