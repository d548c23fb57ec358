import type { PrandialTraining } from '../training/prandial/train';
import { note, view, warningBlocks } from './display';
import type { View } from './format/view';
import { count, people as peopleCount } from './words';

/** What one of our own detectors learned from. It shows no score: all of these people have been seen. */
export function prandialTrainingView({ model, people, meals, warnings }: PrandialTraining): View {
  const findings = `${model.detector} was trained on ${count(meals, 'meal')} of ${peopleCount(people)}, and on virtual patients.`;
  return view('training', { findings }, [
    ...warningBlocks(warnings),
    note('There is no score here: on the people that it learned from, a model looks better than it is.'),
    note(`Save the model, then give it to ${model.detector} on other people's data to see how well it does.`),
  ]);
}
