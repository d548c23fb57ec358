import { detect, type DetectOptions, type Detections } from '../src/detectors/detect';
import type { Detector } from '../src/detectors/detector';
import { DataError } from '../src/errors';
import type { Dataset } from '../src/formats/dataset';

/** Some people, and a model that was made without them. */
export interface Fold<Model> {
  readonly heldOut: Dataset;
  readonly model: Model;
}

/** Assigns the people to `count` folds in rotation, and trains once without each fold. */
export function trainByFold<Model>(
  data: Dataset,
  count: number,
  train: (others: Dataset, fold: number) => Model,
): Fold<Model>[] {
  const { recordings } = data;
  if (recordings.length < count) {
    throw new DataError(`${count} folds need ${count} people or more, not ${recordings.length}. Ask for fewer folds.`);
  }
  return Array.from({ length: count }, (_, fold) => ({
    heldOut: { ...data, recordings: recordings.filter((_, index) => index % count === fold) },
    model: train({ ...data, recordings: recordings.filter((_, index) => index % count !== fold) }, fold),
  }));
}

/** Everyone's detections by the model that was trained without them, ready for `evaluate`. */
export function detectOutOfFold(
  folds: readonly Fold<unknown>[],
  detector: Detector | string,
  options: Omit<DetectOptions, 'model'> = {},
): Detections {
  const found = folds.map(({ heldOut, model }) => detect(heldOut, detector, { ...options, model }));
  return {
    ...found[0],
    people: found.flatMap(({ people }) => people),
    warnings: [...new Set(found.flatMap(({ warnings }) => warnings))],
  };
}
