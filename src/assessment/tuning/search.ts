import type { PersonDetections } from '../../detectors/detect';
import type { Settings } from '../../detectors/parameters';
import { sumCounts, countBetween, type Counts } from '../counts';
import type { Evaluator } from '../evaluator';
import type { Split } from './folds';

/** One person, with the counts that every candidate earned in every period of their record. */
export interface SearchedPerson extends Split {
  readonly run: Evaluator;
  /** By candidate, then by period. */
  readonly counts: readonly (readonly Counts[])[];
}

export function searchPerson(
  run: Evaluator,
  split: Split,
  candidates: readonly Settings[],
  onTried: () => void,
): SearchedPerson {
  const counts = candidates.map((settings) => {
    onTried();
    return countBetween(run(settings), split.cuts);
  });
  return { ...split, run, counts };
}

/** Each candidate's counts over these people, without the fold `heldOut`. */
export function totalsOf(people: readonly SearchedPerson[], heldOut?: number): Counts[] {
  return people[0].counts.map((_, candidate) =>
    sumCounts(
      people.flatMap(({ counts, folds }) => counts[candidate].filter((_, period) => folds[period] !== heldOut)),
    ),
  );
}

/**
 * Cross-validation within a group that shares its settings: each period's detections come from the candidate that did
 * best without it. A group with only one fold gives nothing, having nothing to choose on.
 */
export function detectHeldOut(
  group: readonly SearchedPerson[],
  candidates: readonly Settings[],
  choose: (totals: readonly Counts[]) => number,
): PersonDetections[] {
  const folds = new Set(group.flatMap((person) => person.folds));
  if (folds.size < 2) return [];
  const bestByFold = new Map([...folds].map((fold) => [fold, choose(totalsOf(group, fold))]));

  return group.map(({ run, cuts, folds }) => {
    const runs = folds.map((fold) => run(candidates[bestByFold.get(fold) ?? 0]));
    const detections = runs.flatMap(({ detections }, period) => {
      const [from, to] = [period > 0 ? cuts[period - 1] : -Infinity, cuts.at(period) ?? Infinity];
      return detections.filter(({ time }) => time >= from && time < to);
    });
    return { ...runs[0], detections, signals: {} };
  });
}
