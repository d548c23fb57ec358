import { sum } from 'simple-statistics';
import type { Timing } from '../../detectors/detector';
import { resolveOptions, type ParameterTable, type SettingsOf } from '../../detectors/parameters';
import type { OnlineModel, PrandialModel, RetrospectiveModel } from '../../detectors/prandial/model';
import { warnAbout } from '../../assessment/warn-about';
import { DataError } from '../../errors';
import type { Dataset } from '../../formats/dataset';
import type { Progress } from '../../progress';
import type { Recording } from '../../recording/recording';
import { MINUTES_PER_HOUR, firstAtOrAfter, type Time } from '../../recording/time';
import { SEED } from '../../signal/random';
import { MODEL_HEADER } from '../../stored';
import { runPlan, type Plan } from '../../tasks';
import { trainNetworks, type NetworkEnsemble } from './network-ensemble';
import { eventsOf } from './labelled-recording';
import { calibrateOnline, calibrateRetrospective } from './out-of-fold';

const MIN_MEALS = 30;
/** In the hour after a meal. A 15-minute sensor gives four. */
const MIN_READINGS = 3;

export const PRANDIAL_TRAINING_PARAMETERS = {
  seed: { ...SEED, meaning: 'The same seed and data give the same model.' },
  batches: {
    default: 700,
    range: [10, 100_000],
    integer: true,
    label: 'Training batches',
    meaning: 'Each network is trained on this many batches.',
  },
} as const satisfies ParameterTable;

export type PrandialTrainingOptions = Partial<SettingsOf<typeof PRANDIAL_TRAINING_PARAMETERS>> & Progress;

export interface PrandialTraining<Model extends PrandialModel = PrandialModel> {
  readonly kind: 'prandial-training';
  /** Save it as JSON, or pass it as the detector's `model`. */
  readonly model: Model;
  /** As they were asked for, defaults included. */
  readonly options: SettingsOf<typeof PRANDIAL_TRAINING_PARAMETERS>;
  /** What it learned from, besides virtual patients. */
  readonly people: number;
  readonly meals: number;
  readonly warnings: readonly string[];
}

/** Trains `prandial` on everyone with logged meals. */
export function trainPrandial(data: Dataset, options: PrandialTrainingOptions = {}): PrandialTraining<OnlineModel> {
  return runPlan(planOnlineTraining(data, options));
}

export function planOnlineTraining(
  data: Dataset,
  options: PrandialTrainingOptions,
): Plan<PrandialTraining<OnlineModel>> {
  return train(data, options, 'online', (ensemble) => ({
    ...MODEL_HEADER,
    detector: 'prandial',
    ...calibrateOnline(ensemble),
    ...weightsOf(ensemble),
  }));
}

/** Trains `prandial-retro` on everyone with logged meals. */
export function trainPrandialRetro(
  data: Dataset,
  options: PrandialTrainingOptions = {},
): PrandialTraining<RetrospectiveModel> {
  return runPlan(planRetrospectiveTraining(data, options));
}

export function planRetrospectiveTraining(
  data: Dataset,
  options: PrandialTrainingOptions,
): Plan<PrandialTraining<RetrospectiveModel>> {
  return train(data, options, 'retrospective', (ensemble) => ({
    ...MODEL_HEADER,
    detector: 'prandial-retro',
    calibration: calibrateRetrospective(ensemble),
    ...weightsOf(ensemble),
  }));
}

function* train<Model extends PrandialModel>(
  data: Dataset,
  { onProgress, ...given }: PrandialTrainingOptions,
  timing: Timing,
  toModel: (ensemble: NetworkEnsemble) => Model,
): Plan<PrandialTraining<Model>> {
  const settings = resolveOptions(PRANDIAL_TRAINING_PARAMETERS, given);
  const people = data.recordings.filter((recording) => countMeals(recording) > 0);
  const meals = sum(people.map(countMeals));
  if (meals < MIN_MEALS) {
    throw new DataError(
      `Training needs ${MIN_MEALS} logged meals with an hour of readings after them, but the data have ${meals}. Load more days with readings and logged meals.`,
    );
  }
  const unused = data.recordings.filter((recording) => !people.includes(recording));
  return {
    kind: 'prandial-training',
    model: toModel(yield* trainNetworks(people, { ...settings, timing, onProgress })),
    options: settings,
    people: people.length,
    meals,
    warnings: [
      ...data.warnings,
      ...warnAbout(unused, 'These people are left out, because they have no logged meals with readings'),
    ],
  };
}

function countMeals(recording: Recording): number {
  const { times } = recording.readings;
  const hasReadings = (time: Time): boolean =>
    times[firstAtOrAfter(times, time) + MIN_READINGS - 1] <= time + MINUTES_PER_HOUR;
  return eventsOf(recording).meal.filter(hasReadings).length;
}

function weightsOf({ networks }: NetworkEnsemble): Pick<PrandialModel, 'units' | 'networks'> {
  return {
    units: networks[0].shape.units,
    networks: networks.map(({ layers }) => [...layers]),
  };
}
