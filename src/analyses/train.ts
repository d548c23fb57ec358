import type { Dataset } from '../formats/dataset';
import { SEED } from '../signal/random';
import { toStoredText } from '../stored';
import { DEFAULT_TRAINER, planTraining, trainers } from '../training/train';
import type { TrainOptions, Training } from '../training/train';
import { dtwTrainingView } from '../views/dtw-training-view';
import { ensembleTrainingView } from '../views/ensemble-training-view';
import type { View } from '../views/format/view';
import { prandialTrainingView } from '../views/prandial-training-view';
import { Code, DATA, call } from './cell-code';
import { defineAnalysis } from './define';

/** So that a script can give every training the same seed. */
const UNUSED_SEED = { ...SEED, meaning: 'This training uses no random numbers, so the seed has no effect.' };

export const train: (data: Dataset, detector?: string, options?: TrainOptions) => Training = defineAnalysis({
  name: 'train',
  summary: 'Trains a detector on the logged meals, and gives a model that can be saved.',
  input: 'dataset',
  options: {
    detector: {
      kind: 'id',
      label: 'Detector to train',
      choices: Object.keys(trainers),
      default: DEFAULT_TRAINER,
      meaning: 'The detector to train.',
      optionsByChoice: Object.fromEntries(
        Object.entries(trainers).map(([id, { parameters }]) => [id, { seed: UNUSED_SEED, ...parameters }]),
      ),
    },
  },
  argument: 'detector',
  plan: (data, { detector, ...options }) => planTraining(data, detector, options),
  kinds: ['dtw-training', 'ensemble-training', 'prandial-training'],
  view: trainingView,
  json: (training) => ({ ...training, model: undefined, examples: undefined }),
  exports: [
    {
      label: 'The trained model',
      suffix: ({ model }) => `-${model.detector}-model.json`,
      flag: 'out',
      warningIfUnsaved: 'The model will not be saved. Add --out model.json to save it.',
      write: ({ model }) => toStoredText(model),
    },
  ],
  panel: {
    command: 'prandial.trainDetector',
    title: 'Train Detector',
    cells: ({ ownCall, options: { detector } }) => [
      `const training = ${ownCall};\ntraining`,
      '// The model was trained on these meals, so test it on other data.\n' +
        call('detect', DATA, detector, { model: new Code('training.model') }),
    ],
  },
});

function trainingView(training: Training): View {
  switch (training.kind) {
    case 'dtw-training':
      return dtwTrainingView(training);
    case 'ensemble-training':
      return ensembleTrainingView(training);
    case 'prandial-training':
      return prandialTrainingView(training);
  }
}
