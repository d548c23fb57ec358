import type { EvaluationScores } from '../assessment/evaluate';
import { TRAINING_DATA_CAVEAT } from '../detectors/fingerprints';
import { listSome } from '../errors';
import { groupBy } from '../formats/collections';

type Scored = Pick<EvaluationScores, 'detector' | 'trainedOn'> & { readonly subjects: readonly unknown[] };

/** The limitations to show with a score. */
export function caveatsOf(evaluation: Scored): string[] {
  return caveatsOfAll([{ evaluation, label: evaluation.detector.id }]);
}

/** That on training data is only for the people whom it concerns, and models of the same people share it. */
export function caveatsOfAll(rows: readonly { readonly evaluation: Scored; readonly label: string }[]): string[] {
  const own = rows.flatMap(({ evaluation: { detector } }) => detector.caveat ?? []);
  const unrecorded = rows
    .filter(({ evaluation }) => evaluation.trainedOn === null)
    .map(({ label }) => `The model of ${label} does not record whom it was trained on.`);
  const trained = rows.filter(({ evaluation }) => evaluation.trainedOn?.length);
  const overlaps = [...groupBy(trained, ({ evaluation }) => describeTrainedOn(evaluation))].map(([who, group]) => {
    const labels = group.map(({ label }) => label).join(', ');
    return `${group.length > 1 ? `The models of ${labels} were` : `The model of ${labels} was`} trained on ${who}.`;
  });
  const training = [...unrecorded, ...overlaps];
  return [
    ...new Set(own.filter((caveat) => caveat !== TRAINING_DATA_CAVEAT)),
    ...(training.length > 0 ? [`${training.join(' ')} ${TRAINING_DATA_CAVEAT}`] : []),
  ];
}

function describeTrainedOn({ trainedOn, subjects }: Scored): string {
  if (subjects.length === 1) return 'this person';
  return trainedOn?.length === subjects.length ? 'all these people' : listSome(trainedOn ?? []);
}
