import type { ParameterTable, SettingsOf } from '../parameters';

const MULTIPLE = { default: 1, range: [0.1, 10], unit: '× nominal' } as const;

export const PARAMETERS = {
  likelihoodThreshold: {
    default: 4,
    range: [0, 1000],
    meaning: 'ΔL min: how much better a meal must explain the residuals than no meal does.',
  },
  smallestMeal: { default: 10, range: [0, 200], unit: 'g', meaning: 'A smaller estimate raises no alarm.' },
  window: { default: 45, range: [5, 240], unit: 'min', meaning: 'N back: how long ago a meal may have begun.' },
  processNoise: { default: 0.0001, range: [1e-9, 1], unit: '/min', meaning: 'Q: the variance added to each state.' },
  measurementNoise: {
    default: 0.16,
    range: [0.0001, 10],
    unit: '(mmol/L)²',
    meaning: 'R: the variance of the sensor.',
  },
  pause: { default: 90, range: [0, 720], unit: 'min', meaning: 'The least time between two alarms.' },
  afterDetection: {
    default: 'wait',
    choices: ['wait', 'continue'],
    meaning: 'During the pause, the test waits, or goes on and adds what it finds to the same meal.',
  },
  glucoseModel: {
    default: 'B',
    choices: ['A', 'B'],
    meaning: 'A absorbs food and insulin through one compartment, and B through two.',
  },
  step: {
    default: 5,
    range: [1, 5],
    unit: 'min',
    integer: true,
    meaning: 'Δt. Steps between readings are missing samples.',
  },
  announcedMeals: { default: false, meaning: 'Logged carbs are known inputs, so that only other meals are found.' },
  insulin: {
    default: 'ignored',
    choices: ['ignored', 'input', 'noise'],
    meaning: 'Boluses and basal are left out, drive the model, or make its insulin states less certain.',
  },
  insulinNoise: {
    default: 0.01,
    range: [0, 10],
    meaning: 'Q insAdd: with insulin as noise, the variance added for each U².',
  },
  drift: {
    default: 0,
    range: [-5, 5],
    unit: 'mg/dL/min',
    meaning: 'θ1: how glucose moves with no food and no insulin.',
  },
  insulinEffect: { ...MULTIPLE, meaning: 'θ2: how strongly insulin lowers glucose.' },
  insulinTime: { ...MULTIPLE, meaning: 'θ3: the time constant of insulin.' },
  carbEffect: { ...MULTIPLE, meaning: 'θ4: how strongly food raises glucose.' },
  carbTime: { ...MULTIPLE, meaning: 'θ5: the time constant of food.' },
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
