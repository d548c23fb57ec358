import { recordingsWithReadings, warningsOn } from '../../detectors/detect';
import type { Detector } from '../../detectors/detector';
import type { Settings } from '../../detectors/parameters';
import { PRESET_HEADER, type SavedPreset } from '../../detectors/preset';
import type { Dataset } from '../../formats/dataset';
import type { Progress } from '../../progress';
import { hasLoggedMeals } from '../../recording/recording';
import type { Plan } from '../../tasks';
import { ratesOf } from '../counts';
import type { DetectorChoice } from '../detection-tasks';
import { noMealsError, poolSubjects, type EvaluationScores, type SubjectCounts } from '../evaluate';
import { diaryOf } from '../fitted-clock/diary';
import { fitClock } from '../fitted-clock/fit';
import { protocols } from '../protocols/registry';
import type { Score } from '../score';
import { warnAbout } from '../warn-about';
import { precisionRecallCurves, type Curve, type Combination } from './curves';
import { disturbanceProfiles, type DisturbanceProfiles } from './disturbance';
import { planFolds, type FoldPlan } from './folds';
import { describeObjective, indexOfBest, type Objective } from './objective';
import { chooseHeldOut, scoreSelections, searchPeople, totalOf, type SearchedPerson } from './search';
import { combinations, type Axis } from './space';
import { limitWarnings, searchWarnings } from './warnings';

interface TuningOptions extends Progress {
  readonly detector: Detector;
  /** How another thread finds that detector. */
  readonly choice: DetectorChoice;
  /** The settings where the search starts. They also fix whatever it does not vary. */
  readonly start: Settings;
  readonly space: readonly Axis[];
  readonly objective: Objective;
  readonly protocol: string;
  readonly perPerson: boolean;
}

export type CohortScores = Pick<EvaluationScores, 'pooled' | 'overPeople' | 'chance'>;

export interface TunedPerson {
  readonly id: string;
  /** The searched parameters, as the preset has them for this person. */
  readonly values: Settings;
  readonly before: Score;
  readonly fitted: Score;
  readonly heldOut: Score | null;
}

export interface Tuning {
  readonly kind: 'tuning';
  readonly detector: Detector;
  readonly protocol: string;
  readonly objective: Objective;
  readonly perPerson: boolean;
  readonly space: readonly Axis[];
  readonly trials: readonly Combination[];
  /** The best of `trials` for everyone together. */
  readonly best: Combination;
  readonly curves: readonly Curve[];
  /** The settings that the search started from. */
  readonly before: CohortScores & { readonly settings: Settings };
  /** The preset, on the data that chose it. This score is optimistic. */
  readonly fitted: CohortScores;
  /** What to expect of the preset: the search, cross-validated. Null if there is only one day. */
  readonly heldOut: (CohortScores & { readonly over: FoldPlan['over']; readonly folds: number }) | null;
  readonly subjects: readonly TunedPerson[];
  readonly trainedOn: EvaluationScores['trainedOn'];
  readonly disturbance: DisturbanceProfiles;
  /** Save it as JSON, or pass it as a `preset`. */
  readonly preset: SavedPreset;
  readonly warnings: readonly string[];
}

/** Searches a grid of settings for those that suit the data, and scores that choice on data that it did not see. */
export function* tuneDetector(data: Dataset, options: TuningOptions): Plan<Tuning> {
  const { detector, choice, start, space, objective, protocol, perPerson, onProgress } = options;
  const withReadings = recordingsWithReadings(data);
  const recordings = withReadings.filter(hasLoggedMeals);
  const unscored = withReadings.filter((recording) => !hasLoggedMeals(recording));
  if (recordings.length === 0) throw noMealsError(unscored);

  const points = combinations(space);
  const candidates = points.map((values) => ({ ...start, ...values }));
  const atStart = points.findIndex((values) => space.every(({ parameter }) => values[parameter] === start[parameter]));
  // The starting settings are scored even if they are not among the points.
  const startCandidate = atStart >= 0 ? atStart : candidates.push(start) - 1;
  const context = { choice, protocol, candidates };
  const { over, splits } = planFolds(recordings, perPerson);
  const people = yield* searchPeople(recordings, splits, context, { onProgress });

  const choose = (group: readonly SearchedPerson[], withoutFold?: number): number => {
    const totals = points.map((_, point) => totalOf(group, point, withoutFold));
    return indexOfBest(totals, objective, Math.max(atStart, 0));
  };
  const trials = points.map((values, point) => {
    const counts = totalOf(people, point);
    return { values, ...counts, ...ratesOf(counts) };
  });
  const best = choose(people);
  const chosen = people.map((person) => (perPerson ? choose([person]) : best));
  const groups = perPerson ? people.map((person) => [person]) : [people];
  const outOfFold = groups.flatMap((group) => chooseHeldOut(group, (fold) => choose(group, fold)));

  const selectionsOf = (person: number): number[][] => [[startCandidate], [chosen[person]], outOfFold[person]];
  const [beforeCounts, fittedCounts, heldOutCounts] = yield* scoreSelections(people, selectionsOf, context);
  const diaries = recordings.map((recording) => diaryOf(recording));
  const clockOfAll = fitClock(diaries, protocols[protocol], detector.timing);
  const score = (counts: SubjectCounts[], fittedClock = clockOfAll): EvaluationScores =>
    poolSubjects(counts, unscored, fittedClock, protocols[protocol], detector);
  const [before, fitted] = [score(beforeCounts), score(fittedCounts)];
  // A baseline is scored on the same people as the detector.
  const heldOutDiaries = diaries.filter((_, person) => outOfFold[person].length > 0);
  const heldOutClock =
    heldOutDiaries.length < diaries.length
      ? fitClock(heldOutDiaries, protocols[protocol], detector.timing)
      : clockOfAll;
  const heldOut = heldOutCounts.length > 0 ? score(heldOutCounts, heldOutClock) : null;

  const heldOutById = new Map(heldOut?.subjects.map((subject) => [subject.id, subject]));
  const subjects = recordings.map(({ id }, index) => ({
    id,
    values: points[chosen[index]],
    before: before.subjects[index],
    fitted: fitted.subjects[index],
    heldOut: heldOutById.get(id) ?? null,
  }));
  return {
    kind: 'tuning',
    detector,
    protocol,
    objective,
    perPerson,
    space,
    trials,
    best: trials[best],
    curves: precisionRecallCurves(space, trials, trials[best]),
    before: { ...scoresOf(before), settings: start },
    fitted: scoresOf(fitted),
    heldOut: heldOut && { ...scoresOf(heldOut), over, folds: new Set(splits.flatMap(({ folds }) => folds)).size },
    subjects,
    trainedOn: before.trainedOn,
    disturbance: disturbanceProfiles(recordings),
    preset: {
      ...PRESET_HEADER,
      detector: detector.id,
      settings: candidates[best],
      ...(perPerson && { people: subjects.map(({ id, values }) => ({ id, settings: values })) }),
      note: `Tuned for ${describeObjective(objective)}, under the ${protocol} protocol.`,
    },
    warnings: [
      ...data.warnings,
      ...data.recordings.flatMap((recording) => warningsOn(recording, detector, start)),
      ...before.warnings,
      ...searchWarnings(detector.parameters, space, trials, trials[best]),
      ...limitWarnings(objective, trials[best], perPerson ? subjects : undefined),
      ...warnAbout(
        subjects.filter((subject) => !subject.heldOut),
        'These people have no held-out score, because it needs at least two days of data',
      ),
    ],
  };
}

function scoresOf({ pooled, overPeople, chance }: EvaluationScores): CohortScores {
  return { pooled, overPeople, chance };
}
