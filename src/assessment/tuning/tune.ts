import { detect, type PersonDetections } from '../../detectors/detect';
import type { Detector } from '../../detectors/detector';
import type { Settings } from '../../detectors/parameters';
import { PRESET_HEADER, type SavedPreset } from '../../detectors/preset';
import type { Dataset } from '../../formats/dataset';
import type { Progress } from '../../progress';
import { ratesOf, type Counts } from '../counts';
import { evaluate, type Evaluation } from '../evaluate';
import { protocols } from '../protocols/registry';
import { evaluatorFor } from '../evaluator';
import type { Score } from '../score';
import { warnAbout } from '../warn-about';
import { precisionRecallCurves, type Curve, type Combination } from './curves';
import { disturbanceProfiles, type DisturbanceProfiles } from './disturbance';
import { planFolds, type FoldPlan } from './folds';
import { describeObjective, indexOfBest, type Objective } from './objective';
import { detectHeldOut, searchPerson, totalsOf } from './search';
import { combinations, type Axis } from './space';
import { limitWarnings, searchWarnings } from './warnings';

interface TuningPlan extends Progress {
  readonly detector: Detector;
  /** The settings where the search starts. They also fix whatever it does not vary. */
  readonly start: Settings;
  readonly space: readonly Axis[];
  readonly objective: Objective;
  readonly protocol: string;
  readonly perPerson: boolean;
}

export type CohortScores = Pick<Evaluation, 'pooled' | 'overPeople' | 'chance'>;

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
  readonly disturbance: DisturbanceProfiles;
  /** Save it as JSON, or pass it as a `preset`. */
  readonly preset: SavedPreset;
  readonly warnings: readonly string[];
}

/** Searches a grid of settings for those that suit the data, and scores that choice on data that it did not see. */
export function tuneDetector(data: Dataset, plan: TuningPlan): Tuning {
  const { detector, start, space, objective, protocol, perPerson, onProgress } = plan;
  const points = combinations(space);
  const candidates = points.map((values) => ({ ...start, ...values }));

  const before = evaluate(detect(data, detector, { settings: start }), { protocol });
  const recordings = before.people.map((person) => person.recording);
  const { over, splits } = planFolds(recordings, perPerson);
  let done = 0;
  const people = recordings.map((recording, index) =>
    searchPerson(evaluatorFor(recording, detector, protocols[before.protocol]), splits[index], candidates, () =>
      onProgress?.(done++, recordings.length * candidates.length, `Trying settings on ${recording.id}`),
    ),
  );

  const atStart = points.findIndex((values) => space.every(({ parameter }) => values[parameter] === start[parameter]));
  const choose = (totals: readonly Counts[]): number => indexOfBest(totals, objective, Math.max(atStart, 0));
  const trials = totalsOf(people).map((counts, index) => ({ values: points[index], ...counts, ...ratesOf(counts) }));
  const best = choose(trials);
  const chosen = people.map((person) => (perPerson ? choose(totalsOf([person])) : best));
  const scored = (some: readonly PersonDetections[]): Evaluation =>
    evaluate({ ...before.found, people: some }, { protocol });
  const fitted = scored(people.map(({ run }, index) => run(candidates[chosen[index]])));
  const groups = perPerson ? people.map((person) => [person]) : [people];
  const outOfFold = groups.flatMap((group) => detectHeldOut(group, candidates, choose));
  const heldOut = outOfFold.length > 0 ? scored(outOfFold) : null;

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
    protocol: before.protocol,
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
    disturbance: disturbanceProfiles(recordings),
    preset: {
      ...PRESET_HEADER,
      detector: detector.id,
      settings: candidates[best],
      ...(perPerson && { people: subjects.map(({ id, values }) => ({ id, settings: values })) }),
      note: `Tuned for ${describeObjective(objective)}, under the ${before.protocol} protocol.`,
    },
    warnings: [
      ...before.found.warnings,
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

function scoresOf({ pooled, overPeople, chance }: Evaluation): CohortScores {
  return { pooled, overPeople, chance };
}
