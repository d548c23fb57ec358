import type { ParameterTable, SettingsOf } from '../parameters';
import { PAUSE } from '../pause';

const MULTIPLE = { default: 1, range: [0.1, 10], unit: '× nominal' } as const;

export const PARAMETERS = {
  likelihoodThreshold: {
    default: 4,
    range: [0, 1000],
    meaning: 'A meal is detected when its log-likelihood ratio against no meal is above this (ΔL min).',
  },
  smallestMeal: {
    default: 10,
    range: [0, 200],
    unit: 'g',
    label: 'Minimum meal size',
    meaning: 'An estimated meal must be larger than this to raise an alarm.',
  },
  window: {
    default: 45,
    range: [5, 240],
    unit: 'min',
    label: 'Search window',
    meaning: 'The detector tests for meals that began up to this long ago (N back).',
  },
  processNoise: {
    default: 0.0001,
    range: [1e-9, 1],
    unit: '/min',
    label: 'Process noise variance',
    meaning: 'The Kalman filter adds this variance to each state per minute (Q).',
  },
  measurementNoise: {
    default: 0.16,
    range: [0.0001, 10],
    unit: '(mmol/L)²',
    label: 'Measurement noise variance',
    meaning: 'The Kalman filter assumes that the sensor noise has this variance (R).',
  },
  pause: PAUSE,
  afterDetection: {
    default: 'wait',
    choices: ['wait', 'continue'],
    meaning: 'During the pause after an alarm, the test either waits, or continues and adds to the same meal.',
  },
  glucoseModel: {
    default: 'B',
    choices: ['A', 'B'],
    meaning: 'Model A absorbs carbohydrate and insulin through one compartment each, and model B through two.',
  },
  step: {
    default: 5,
    range: [1, 5],
    unit: 'min',
    integer: true,
    label: 'Time step',
    meaning: 'The filter advances by this step (Δt). A step with no reading is a missing sample.',
  },
  announcedMeals: {
    default: false,
    label: 'Use announced meals',
    meaning: 'If true, logged carbs are known inputs, and only the other meals are detected.',
  },
  insulin: {
    default: 'ignored',
    choices: ['ignored', 'input', 'noise'],
    label: 'Use of insulin',
    meaning: 'Bolus and basal insulin are ignored, are inputs of the model, or add noise to its insulin states.',
  },
  insulinNoise: {
    default: 0.01,
    range: [0, 10],
    label: 'Insulin noise variance',
    meaning: 'If insulin is used as noise, this variance is added per U² of insulin (Q insAdd).',
  },
  drift: {
    default: 0,
    range: [-5, 5],
    unit: 'mg/dL/min',
    label: 'Glucose drift',
    meaning: 'Glucose changes at this rate with no carbohydrate and no insulin (θ1).',
  },
  insulinEffect: { ...MULTIPLE, meaning: 'This factor scales how strongly insulin lowers glucose (θ2).' },
  insulinTime: {
    ...MULTIPLE,
    label: 'Insulin time constant',
    meaning: 'This factor scales the time constant of insulin absorption (θ3).',
  },
  carbEffect: {
    ...MULTIPLE,
    label: 'Carbohydrate effect',
    meaning: 'This factor scales how strongly carbohydrate raises glucose (θ4).',
  },
  carbTime: {
    ...MULTIPLE,
    label: 'Carbohydrate time constant',
    meaning: 'This factor scales the time constant of carbohydrate absorption (θ5).',
  },
} as const satisfies ParameterTable;

/** Staal 2019, section II-C. */
export const PAPER: Partial<SettingsOf<typeof PARAMETERS>> = {
  likelihoodThreshold: 20,
  smallestMeal: 10,
  window: 30,
  processNoise: 1e-6,
  measurementNoise: 0.16,
  pause: 30,
  afterDetection: 'wait',
  glucoseModel: 'B',
};
