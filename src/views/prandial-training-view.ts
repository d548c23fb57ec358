import type { PrandialTraining } from '../training/prandial/train';
import { note, view, warningBlocks } from './display';
import type { View } from './format/view';
import { count, people as peopleCount } from './words';

/** What one of our own detectors learned from. It shows no score: all of these people were in the training data. */
export function prandialTrainingView({ model, people, meals, warnings }: PrandialTraining): View {
  const findings = `The detector ${model.detector} was trained on ${count(meals, 'meal')} from ${peopleCount(people)}, and on virtual patients.`;
  return view('training', { findings }, [
    ...warningBlocks(warnings),
    note('No score is shown, because a score on the people that a model was trained on is optimistic.'),
    note(`To measure the model, save it and run ${model.detector} with it on data from other people.`),
  ]);
}
