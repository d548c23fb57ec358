import { sum } from 'simple-statistics';
import type { Timing } from '../../detectors/detector';
import { daysIn, fingerprintsOf } from '../../detectors/fingerprints';
import { resolveOptions, type ParameterTable, type SettingsOf } from '../../detectors/parameters';
import {
  PRANDIAL_HEADER,
  type OnlineModel,
  type PrandialModel,
  type RetrospectiveModel,
} from '../../detectors/prandial/model';
import { countOrigins, warnOfAcceptedLabels } from '../../assessment/meal-origins';
import { warnAbout } from '../../assessment/warn-about';
import { DataError } from '../../errors';
import type { Dataset } from '../../formats/dataset';
import type { Progress } from '../../progress';
import type { Recording } from '../../recording/recording';
import { MINUTES_PER_HOUR, firstAtOrAfter, type Time } from '../../recording/time';
import { SEED } from '../../signal/random';
import { runPlan, type Plan } from '../../tasks';
import { trainNetworks, type TrainedNetworks } from './networks';
import { eventsOf } from './labelled-recording';
import { fitOnline, fitRetrospective } from './out-of-fold';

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
    meaning: 'The network is trained on this many batches.',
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
  return train(data, options, 'online', (trained) => ({
    ...PRANDIAL_HEADER,
    detector: 'prandial',
    ...fitOnline(trained.heldOut),
    ...weightsOf(trained),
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
  return train(data, options, 'retrospective', (trained) => ({
    ...PRANDIAL_HEADER,
    detector: 'prandial-retro',
    ...fitRetrospective(trained.heldOut),
    ...weightsOf(trained),
  }));
}

function* train<Model extends PrandialModel>(
  data: Dataset,
  { onProgress, ...given }: PrandialTrainingOptions,
  timing: Timing,
  toModel: (trained: TrainedNetworks) => Model,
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
  const model = toModel(yield* trainNetworks(people, { ...settings, timing, onProgress }));
  return {
    kind: 'prandial-training',
    model: { ...model, trainedOn: fingerprintsOf(people.flatMap(daysIn)) },
    options: settings,
    people: people.length,
    meals,
    warnings: [
      ...data.warnings,
      ...warnOfAcceptedLabels(countOrigins(people.flatMap(({ carbs }) => carbs))),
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

function weightsOf({ network }: TrainedNetworks): Pick<PrandialModel, 'units' | 'networks'> {
  return { units: network.shape.units, networks: [[...network.layers]] };
}
