import type { Signal } from '../detectors/detector';
import type { Series } from '../recording/recording';
import { timeOfStep } from '../simulation/steps';
import type { Example, ExampleArm } from '../simulation/trials/design';
import { scaleOf, targetRange, type ViewOptions } from './display';
import type { PersonTrace, TraceBlock } from './format/trace';
import { plainTrace, seconds, signalRows } from './trace-block';

/** One virtual patient in each arm, the one with the detector first. */
export function exampleTrace(example: Example, options: ViewOptions): TraceBlock {
  const arms = example.arms.toSorted((a, b) => b.alarms.length - a.alarms.length);
  return {
    type: 'trace',
    unit: scaleOf('mg/dL', options).unit,
    targetRange: targetRange(options),
    pickerLabel: 'Arm',
    people: arms.map((arm) => armTrace(example, arm, options)),
  };
}

function armTrace(
  { patient, scenario, meals, onBoardLimit }: Example,
  arm: ExampleArm,
  options: ViewOptions,
): PersonTrace {
  const { name, readings, basal, bolus, insulinOnBoard, appearance, estimatedAppearance, alarms } = arm;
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
    estimatedAppearance: { label: 'estimated', unit: 'mg/dL/min', row: 'appearance' },
  };
  return {
    ...plainTrace(recording, options),
    ...signalRows({ grid, signals, settings: {} }, described, options),
    caption: `One patient, ${patient} (${scenario}), in the arm ${name}`,
    meals: meals.map(({ time, grams, unannounced }) => ({
      time: seconds(time),
      grams: Math.round(grams),
      outcome: unannounced ? 'unannounced' : 'logged',
    })),
    detections: alarms.map(({ time, outcome }) => ({ time: seconds(time), outcome })),
  };
}
