import type { EvaluationScores } from '../assessment/evaluate';
import { TRAINING_DATA_CAVEAT } from '../detectors/fingerprints';
import { listSome } from '../errors';

type Scored = Pick<EvaluationScores, 'detector' | 'trainedOn'> & { readonly subjects: readonly unknown[] };

/** The limitations to show with a score. That on training data is only for the people whom it concerns. */
export function caveatsOf({ detector: { id, caveat }, trainedOn, subjects }: Scored, label = id): string[] {
  const own = caveat === undefined || caveat === TRAINING_DATA_CAVEAT ? [] : [caveat];
  if (trainedOn === null)
    return [...own, `The model of ${label} does not record whom it was trained on. ${TRAINING_DATA_CAVEAT}`];
  if (trainedOn.length === 0) return own;
  const who =
    subjects.length === 1
      ? 'this person'
      : trainedOn.length === subjects.length
        ? 'all these people'
        : listSome(trainedOn);
  return [...own, `The model of ${label} was trained on ${who}. ${TRAINING_DATA_CAVEAT}`];
}
