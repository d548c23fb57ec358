import type { Detections } from '../detectors/detect';
import type { Detector } from '../detectors/detector';
import { DataError, choose, listSome } from '../errors';
import { coveredDays } from '../recording/grid';
import { hasLoggedMeals, type Recording } from '../recording/recording';
import {
  countByMealOfDay,
  meansOverPeople,
  scoreByMealOfDay,
  type MealOfDayScore,
  type MeansOverPeople,
} from './breakdown';
import { carbErrors, carbEstimates, type CarbErrors, type CarbEstimate } from './carb-errors';
import { chanceLevel, countChance, type Chance, type ChanceCounts } from './chance';
import { diaryOf } from './fitted-clock/diary';
import { fitClock, type FittedClock } from './fitted-clock/fit';
import { NO_BOLUSES, warnOfDaysWithoutInsulin } from './insulin-days';
import { matchDetections, type MatchedPerson } from './match-detections';
import { countOrigins, isOnlyFromReview, poolOrigins, warnOfAcceptedLabels, type MealOrigins } from './meal-origins';
import type { Protocol } from './protocols/protocol';
import { DEFAULT_PROTOCOL, protocols } from './protocols/registry';
import { countMatches, pool, quartilesOverPeople, type DetailedCounts, type RateQuartiles, type Score } from './score';
import { thinDiaryOf, type ThinDiary } from './thin-diary';
import { warnAbout } from './warn-about';

export const NO_MEALS_LOGGED = 'No meals are logged, so the detections cannot be scored.';
const SPARSE_DIARY =
  'These people logged less than one meal per day, so many of their false alarms may be real meals that were not logged';

export interface EvaluateOptions {
  /** `strict` unless given. */
  readonly protocol?: string;
}

export interface Evaluation {
  readonly kind: 'evaluation';
  readonly detector: Detector;
  readonly protocol: string;
  readonly pooled: Score;
  readonly overPeople: RateQuartiles;
  readonly chance: Chance;
  /** Breakfast, lunch and dinner apart, where the protocol asks for that. */
  readonly byMealOfDay: readonly MealOfDayScore[] | null;
  /** Of all meals together, where there is `byMealOfDay`. */
  readonly meansOverPeople: MeansOverPeople | null;
  /** Where the detector estimates grams. */
  readonly carbErrors: CarbErrors | null;
  readonly subjects: readonly (Score & { readonly id: string })[];
  /** How many of the carb entries are the diary's own, and how many come from a review. */
  readonly mealOrigins: MealOrigins;
  /** The ids of those who logged no meals. */
  readonly unscored: readonly string[];
  /** Those who logged less than one meal a day. They are in the score, which they lower. */
  readonly thinDiaries: readonly ThinDiary[];
  /** The ids of those whom the detector's model was trained on. Null if the model does not record its people. */
  readonly trainedOn: readonly string[] | null;
  readonly warnings: readonly string[];
  /** The outcome of every meal and alarm, in the order of `subjects`. */
  readonly people: readonly MatchedPerson[];
  readonly found: Detections;
}

/** The part of an evaluation that holds no readings. */
export type EvaluationScores = Omit<Evaluation, 'kind' | 'people' | 'found'>;

/** Scores detections against the logged meals, and gives the baselines to compare that score with. */
export function evaluate(found: Detections, options: EvaluateOptions = {}): Evaluation {
  const protocol = choose('protocol', options.protocol ?? DEFAULT_PROTOCOL, protocols);
  const { detector } = found;
  const people = found.people
    .filter(({ recording }) => hasLoggedMeals(recording))
    .map((person) => matchDetections(person, protocol, detector.timing));
  const counts = people.map((person) => countSubject(person, protocol, detector));
  const unscored = found.people.map(({ recording }) => recording).filter((recording) => !hasLoggedMeals(recording));
  const diaries = people.map(({ recording, grid }) => diaryOf(recording, grid));
  const fittedClock = fitClock(diaries, protocol, detector.timing);
  return { kind: 'evaluation', ...poolSubjects(counts, unscored, fittedClock, protocol, detector), people, found };
}

/** One person's share of the scores, as plain data. A large study keeps only this, and not the readings. */
export interface SubjectCounts {
  readonly id: string;
  readonly thinDiary: ThinDiary | undefined;
  /** Undefined if the detector's model does not record its people. */
  readonly wasTrainedOn: boolean | undefined;
  readonly mealOrigins: MealOrigins;
  readonly hasBoluses: boolean;
  readonly unscoredDays: number;
  readonly detector: DetailedCounts;
  readonly chance: ChanceCounts;
  readonly byMealOfDay: readonly DetailedCounts[];
  readonly carbEstimates: readonly CarbEstimate[];
}

export function countSubject(person: MatchedPerson, protocol: Protocol, detector: Detector): SubjectCounts {
  return {
    id: person.recording.id,
    thinDiary: thinDiaryOf(person.recording, coveredDays(person.grid)),
    wasTrainedOn: detector.wasTrainedOn ? detector.wasTrainedOn(person.recording) : false,
    mealOrigins: countOrigins(person.recording.carbs),
    hasBoluses: person.recording.boluses.times.length > 0,
    unscoredDays: person.unscoredDays.length,
    detector: countMatches(person, person.days),
    chance: countChance(person, protocol, detector.timing),
    byMealOfDay: protocol.byMealOfDay ? countByMealOfDay(person) : [],
    carbEstimates: carbEstimates(person),
  };
}

/** `fittedClock` is that of the same people. It is given, because all detectors of one timing share it. */
export function poolSubjects(
  counts: readonly SubjectCounts[],
  unscored: readonly Pick<Recording, 'id' | 'files'>[],
  fittedClock: FittedClock | null,
  protocol: Protocol,
  detector: Detector,
): EvaluationScores {
  if (counts.length === 0) throw noMealsError(unscored);
  const each = <Key extends keyof SubjectCounts>(key: Key): SubjectCounts[Key][] => counts.map((own) => own[key]);
  const subjects = counts.map((own) => ({ id: own.id, ...pool([own.detector]) }));
  const mealOrigins = poolOrigins(each('mealOrigins'));
  const thinDiaries = counts.flatMap(({ thinDiary }) => thinDiary ?? []);
  return {
    detector,
    protocol: protocol.id,
    pooled: pool(each('detector')),
    overPeople: quartilesOverPeople(subjects),
    chance: chanceLevel(each('chance'), fittedClock, protocol, detector.timing),
    byMealOfDay: protocol.byMealOfDay ? scoreByMealOfDay(each('byMealOfDay')) : null,
    meansOverPeople: protocol.byMealOfDay ? meansOverPeople(each('detector')) : null,
    carbErrors: carbErrors(each('carbEstimates')),
    subjects,
    mealOrigins,
    unscored: unscored.map(({ id }) => id),
    thinDiaries,
    trainedOn: each('wasTrainedOn').includes(undefined)
      ? null
      : counts.filter((own) => own.wasTrainedOn).map(({ id }) => id),
    warnings: [
      ...warnOfAcceptedLabels(mealOrigins),
      ...warnAbout(
        counts.filter((own) => isOnlyFromReview(own.mealOrigins)),
        'These people have only meals from a review, so a detection that is not yet accepted counts as a false alarm',
      ),
      ...warnAbout(unscored, 'These people logged no meals, so they are not in the score'),
      ...warnAbout(protocol.needsInsulin ? counts.filter(({ hasBoluses }) => !hasBoluses) : [], NO_BOLUSES),
      ...warnOfDaysWithoutInsulin(
        counts.map(({ id, unscoredDays }) => ({ id, days: unscoredDays })),
        'not scored',
      ),
      ...warnAbout(thinDiaries, SPARSE_DIARY),
    ],
  };
}

export function noMealsError(people: readonly Pick<Recording, 'files'>[]): DataError {
  const file = listSome(people.flatMap(({ files }) => files));
  return new DataError(`${NO_MEALS_LOGGED} Add a carbs column, or load a meal diary with the readings.`, { file });
}
