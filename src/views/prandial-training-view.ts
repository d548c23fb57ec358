import type { Calibration } from '../detectors/prandial/model';
import type { PrandialTraining } from '../training/prandial/train';
import { note, view, warningBlocks } from './display';
import type { View } from './format/view';
import { count, formatQuantity, people as peopleCount } from './words';

/** What one of our own detectors learned from. It shows no score: all of these people were in the training data. */
export function prandialTrainingView({ model, people, meals, warnings }: PrandialTraining): View {
  const findings = `The detector ${model.detector} was trained on ${count(meals, 'meal')} from ${peopleCount(people)}, and on virtual patients.`;
  return view('training', { findings }, [
    ...warningBlocks(warnings),
    note(describeGrams(model.calibration)),
    note('No score is shown, because a score on the people that a model was trained on is optimistic.'),
    note(
      `To measure the model, save it as a file, and give that file to the detector ${model.detector} on data from other people.`,
    ),
  ]);
}

function describeGrams({ gramsErrors, logGrams }: Calibration): string {
  if (!gramsErrors) return 'The model estimates no grams, because too few meals were logged with their own grams.';
  const errors =
    `On held-out data, the mean error of its estimate was ${formatQuantity(gramsErrors.estimate, 'g', 1)}, ` +
    `and that of a constant guess was ${formatQuantity(gramsErrors.constant, 'g', 1)}.`;
  return logGrams
    ? `The model estimates the grams of each meal. ${errors}`
    : `The model estimates no grams, because its estimates were not at least 10 % better than a constant guess. ${errors}`;
}
