import { recordingsWithReadings } from '../detectors/detect';
import type { ParameterTable, SettingValue } from '../detectors/parameters';
import { DataError, choose } from '../errors';
import type { Dataset } from '../formats/dataset';
import type { Progress, ProgressListener } from '../progress';
import { isGlucoseConstant } from '../recording/recording';
import type { Plan } from '../tasks';
import { trainDtw, type DtwTraining } from './dtw';
import { ENSEMBLE_TRAINING_PARAMETERS } from './ensemble/parameters';
import { planEnsembleTraining, type EnsembleTraining } from './ensemble/train';
import {
  PRANDIAL_TRAINING_PARAMETERS,
  planOnlineTraining,
  planRetrospectiveTraining,
  type PrandialTraining,
} from './prandial/train';

/** Its `model` is plain JSON: save it, or give it to `detect` as the option `model`. */
export type Training = DtwTraining | EnsembleTraining | PrandialTraining;

/** The names in the trainer's table of parameters, such as `seed`. */
export type TrainOptions = Progress & Readonly<Record<string, SettingValue | ProgressListener | undefined>>;

interface Trainer {
  readonly parameters: ParameterTable;
  /** A quick training gives its result at once. */
  readonly train: (data: Dataset, options: Progress) => Plan<Training> | Training;
}

/** How each detector that learns is trained, by its id. */
export const trainers: Readonly<Record<string, Trainer>> = {
  ensemble: { parameters: ENSEMBLE_TRAINING_PARAMETERS, train: planEnsembleTraining },
  prandial: { parameters: PRANDIAL_TRAINING_PARAMETERS, train: planOnlineTraining },
  'prandial-retro': { parameters: PRANDIAL_TRAINING_PARAMETERS, train: planRetrospectiveTraining },
  dtw: { parameters: {}, train: trainDtw },
};

export const DEFAULT_TRAINER = 'ensemble';

/** Trains a detector that learns on the logged meals in `data`. */
export function* planTraining(data: Dataset, detectorId = DEFAULT_TRAINER, options: TrainOptions = {}): Plan<Training> {
  const trainer = choose('detector that learns', detectorId, trainers);
  if (recordingsWithReadings(data).every(isGlucoseConstant)) {
    throw new DataError('Glucose never changes in these data, so there is nothing to learn. Load other readings.');
  }
  const training = trainer.train(data, options);
  return 'kind' in training ? training : yield* training;
}
