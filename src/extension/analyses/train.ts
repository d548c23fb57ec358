import type { Settings } from '../../detectors/parameters';
import { toStoredText } from '../../stored';
import { DEFAULT_TRAINER, train, trainers } from '../../training/train';
import type { Choices, Field } from '../panel/protocol';
import { toOutcome, type Analysis } from './analysis';
import { Code, DATA, call } from './code';
import { parameterFields, picker, typedSettings } from './fields';

function chosen(choices: Choices): { field: Field; id: string; options: Settings } {
  const field = picker('detector', 'Detector', Object.keys(trainers), choices, DEFAULT_TRAINER);
  return { field, id: field.value, options: typedSettings(trainers[field.value].parameters, choices) };
}

export const trainAnalysis: Analysis = {
  form({ choices }) {
    const { field, id } = chosen(choices);
    return { pickers: [field], parameters: parameterFields(trainers[id].parameters, choices) };
  },

  run({ data, choices }, onProgress) {
    const { id, options } = chosen(choices);
    const training = train(data, id, { ...options, onProgress });
    return toOutcome(training, `Training ${id}`, '-training.html', [
      { label: 'The trained model', suffix: `-${id}-model.json`, write: () => toStoredText(training.model) },
    ]);
  },

  cells({ choices }) {
    const { id, options } = chosen(choices);
    return [
      `const training = ${call('train', DATA, id, options)};\ntraining`,
      `// The model has seen these meals, so judge it on other data.\n${call('detect', DATA, id, { model: new Code('training.model') })}`,
    ];
  },
};
