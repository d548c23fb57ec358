import { MAX_TREE_DEPTH } from '../../detectors/ensemble/model';
import type { ParameterTable, SettingsOf } from '../../detectors/parameters';
import { SEED } from '../../signal/random';

/** The defaults are those of Ibrahim 2024, section 2.3.1. */
const HYPERPARAMETERS = {
  inverseStrength: {
    default: 1.6237,
    range: [1e-4, 1e4],
    label: 'Inverse regularisation strength',
    meaning: 'A larger value weakens the L2 penalty of the logistic regression (C).',
  },
  trees: {
    default: 48,
    range: [1, 500],
    integer: true,
    label: 'Number of trees',
    meaning: 'The random forest has this many trees.',
  },
  depth: {
    default: 4,
    range: [1, MAX_TREE_DEPTH],
    integer: true,
    label: 'Maximum tree depth',
    meaning: 'A tree has at most this many splits from its root to a leaf.',
  },
  smallestLeaf: {
    default: 2,
    range: [1, 1000],
    integer: true,
    unit: 'samples',
    label: 'Minimum leaf size',
    meaning: 'Each leaf of a tree has at least this many training samples.',
  },
  layers: {
    default: '50-100-50',
    pattern: /^[1-9]\d{0,2}(-[1-9]\d{0,2}){0,4}$/,
    expected: 'up to five sizes under 1000, such as 50-100-50',
    label: 'Hidden layer sizes',
    meaning: 'These are the numbers of tanh units in the hidden layers of the neural network.',
  },
  alpha: {
    default: 0.05,
    range: [0, 10],
    label: 'L2 penalty of the network',
    meaning: 'A larger value keeps the weights of the neural network smaller (α).',
  },
  learningRate: {
    default: 0.001,
    range: [1e-5, 0.1],
    meaning: 'The Adam optimiser trains the neural network with this step size.',
  },
} as const satisfies ParameterTable;

export const ENSEMBLE_TRAINING_PARAMETERS = {
  seed: { ...SEED, meaning: 'The same seed gives the same folds, search and model.' },
  validation: {
    default: 'none',
    choices: ['none', 'five-fold', 'leave-one-person-out'],
    label: 'Cross-validation',
    meaning: 'This chooses how the training days are split. Each fold takes about as long as training the model.',
  },
  heldOutDays: {
    default: 0,
    range: [0, 365],
    integer: true,
    unit: 'days',
    label: 'Held-out period',
    meaning: "This many of each person's last days are excluded from training and search, and used for scoring.",
  },
  searchDraws: {
    default: 0,
    range: [0, 200],
    integer: true,
    label: 'Random search iterations',
    meaning: 'This many random sets of hyperparameters are compared with the given set. Each needs five fits.',
  },
  mostMissing: {
    default: 10,
    range: [0, 100],
    unit: '%',
    label: 'Maximum missing glucose per day',
    meaning: 'A day is excluded if more than this is missing, after gaps of up to 20 min are interpolated.',
  },
  leastPositives: {
    default: 0,
    range: [0, 50],
    unit: '%',
    label: 'Minimum share of meal samples',
    meaning:
      'Samples without a meal are removed at random until meal samples have this share. This increases recall and ' +
      'false alarms.',
  },
  mostRows: {
    default: 100_000,
    range: [1000, 10_000_000],
    integer: true,
    unit: 'samples',
    label: 'Maximum training set size',
    meaning: 'If there are more training samples than this, a random subset of this size is used.',
  },
  mostEpochs: {
    default: 3500,
    range: [1, 10_000],
    integer: true,
    label: 'Maximum epochs',
    meaning: 'Training of the neural network stops after this many epochs, or earlier if the loss stops falling.',
  },
  ...HYPERPARAMETERS,
} as const satisfies ParameterTable;

export type Hyperparameters = SettingsOf<typeof HYPERPARAMETERS>;
export type EnsembleTrainingSettings = SettingsOf<typeof ENSEMBLE_TRAINING_PARAMETERS>;
