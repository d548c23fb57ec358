import { DEEPEST_TREE } from '../../detectors/ensemble/model';
import type { ParameterTable, SettingsOf } from '../../detectors/parameters';
import { SEED } from '../../signal/random';

/** The defaults are those of Ibrahim 2024, section 2.3.1. */
const HYPERPARAMETERS = {
  inverseStrength: { default: 1.6237, range: [1e-4, 1e4], meaning: "C: the inverse of the regression's L2 penalty." },
  trees: { default: 48, range: [1, 500], integer: true, meaning: 'The size of the forest.' },
  depth: { default: 4, range: [1, DEEPEST_TREE], integer: true, meaning: 'The most splits from root to leaf.' },
  smallestLeaf: { default: 2, range: [1, 1000], integer: true, unit: 'rows', meaning: 'The least that a leaf holds.' },
  layers: {
    default: '50-100-50',
    pattern: /^[1-9]\d{0,2}(-[1-9]\d{0,2}){0,4}$/,
    expected: 'up to five sizes under 1000, such as 50-100-50',
    meaning: "The tanh units in each of the network's hidden layers.",
  },
  alpha: { default: 0.05, range: [0, 10], meaning: "α: the network's L2 penalty." },
  learningRate: { default: 0.001, range: [1e-5, 0.1], meaning: "Adam's step size." },
} as const satisfies ParameterTable;

export const ENSEMBLE_TRAINING_PARAMETERS = {
  seed: { ...SEED, meaning: 'The same seed gives the same folds, search and model.' },
  validation: {
    default: 'none',
    choices: ['none', 'five-fold', 'leave-one-person-out'],
    meaning: 'How the training days are cross-validated. Each fold takes about as long as the model itself.',
  },
  heldOutDays: {
    default: 0,
    range: [0, 365],
    integer: true,
    unit: 'days',
    meaning: "Each person's last days are kept from all training and search, and the model is scored on them.",
  },
  searchDraws: {
    default: 0,
    range: [0, 200],
    integer: true,
    meaning: 'Random sets of hyperparameters to try against the given ones, at five fits each.',
  },
  mostMissing: {
    default: 10,
    range: [0, 100],
    unit: '%',
    meaning: 'A day is dropped if it lacks more of its glucose, once gaps of up to 20 min are filled.',
  },
  leastPositives: {
    default: 0,
    range: [0, 50],
    unit: '%',
    meaning: 'Rows of class 0 are dropped at random until class 1 has this share. It raises recall and false alarms.',
  },
  mostRows: {
    default: 100_000,
    range: [1000, 10_000_000],
    integer: true,
    unit: 'rows',
    meaning: 'A fit with more takes a random sample of this many.',
  },
  mostEpochs: {
    default: 3500,
    range: [1, 10_000],
    integer: true,
    meaning: 'The network stops here, or sooner when its loss stops falling.',
  },
  ...HYPERPARAMETERS,
} as const satisfies ParameterTable;

export type Hyperparameters = SettingsOf<typeof HYPERPARAMETERS>;
export type EnsembleTrainingSettings = SettingsOf<typeof ENSEMBLE_TRAINING_PARAMETERS>;
