import { recordingsWithReadings } from '../detectors/detect';
import type { ParameterTable, SettingValue } from '../detectors/parameters';
import { DataError, choose } from '../errors';
import type { Dataset } from '../formats/dataset';
import type { Progress, ProgressListener } from '../progress';
import { isGlucoseConstant } from '../recording/recording';
import { trainDtw, type DtwTraining } from './dtw';
import { ENSEMBLE_TRAINING_PARAMETERS } from './ensemble/parameters';
import { trainEnsemble, type EnsembleTraining } from './ensemble/train';
import {
  PRANDIAL_TRAINING_PARAMETERS,
  trainPrandial,
  trainPrandialRetro,
  type PrandialTraining,
} from './prandial/train';

/** Its `model` is plain JSON: save it, or give it to `detect` as the option `model`. */
export type Training = DtwTraining | EnsembleTraining | PrandialTraining;

/** The names in the trainer's table of parameters, such as `seed`. */
export type TrainOptions = Progress & Readonly<Record<string, SettingValue | ProgressListener | undefined>>;

interface Trainer {
  readonly parameters: ParameterTable;
  readonly train: (data: Dataset, options: Progress) => Training;
}

/** How each detector that learns is trained, by its id. */
export const trainers: Readonly<Record<string, Trainer>> = {
  ensemble: { parameters: ENSEMBLE_TRAINING_PARAMETERS, train: trainEnsemble },
  prandial: { parameters: PRANDIAL_TRAINING_PARAMETERS, train: trainPrandial },
  'prandial-retro': { parameters: PRANDIAL_TRAINING_PARAMETERS, train: trainPrandialRetro },
  dtw: { parameters: {}, train: trainDtw },
};

export const DEFAULT_TRAINER = 'ensemble';

/** Trains a detector that learns on the logged meals in `data`. */
export function train(data: Dataset, detectorId = DEFAULT_TRAINER, options: TrainOptions = {}): Training {
  const trainer = choose('detector that learns', detectorId, trainers);
  if (recordingsWithReadings(data).every(isGlucoseConstant)) {
    throw new DataError('Glucose never changes in these data, so there is nothing to learn. Load other readings.');
  }
  return trainer.train(data, options);
}
