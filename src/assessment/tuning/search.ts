/** The tasks of a search. One counts what each candidate earns on a person, and the other scores the chosen ones. */
import { detectorFor, stepOf } from '../../detectors/detect';
import type { Settings } from '../../detectors/parameters';
import { featuresKey } from '../../detectors/sweep';
import { groupBy } from '../../formats/collections';
import { toGrid } from '../../recording/grid';
import type { Recording } from '../../recording/recording';
import type { Time } from '../../recording/time';
import { defineTask, mapTask, type Plan, type StageOptions } from '../../tasks';
import { countBetween, sumCounts, type Counts } from '../counts';
import type { DetectorChoice } from '../detection-tasks';
import { countSubject, type SubjectCounts } from '../evaluate';
import { evaluatorFor, type Evaluator } from '../evaluator';
import { alarmsOf, matchDetections } from '../match-detections';
import { protocols } from '../protocols/registry';
import type { Split } from './folds';

/** The alarms of more runs than this would take too much memory, so the chosen runs are made again. */
const MOST_KEPT_RUNS = 10_000;
/** With fewer people, the candidates are divided too, so that every core has work. */
const FEWEST_TASKS = 4;
/** Each part of the candidates may have to compute the detector's signals again. */
const FEWEST_CANDIDATES_IN_PART = 20;

export interface SearchContext {
  readonly choice: DetectorChoice;
  readonly protocol: string;
  readonly candidates: readonly Settings[];
}

/** One candidate on one person. */
interface Run {
  /** One for each period. */
  readonly counts: readonly Counts[];
  readonly alarms?: Float64Array;
}

/** One person, with what every candidate earned in every period of their record. */
export interface SearchedPerson extends Split {
  readonly recording: Recording;
  readonly runs: readonly Run[];
}

interface SearchPart extends Pick<SearchedPerson, 'recording' | 'cuts'> {
  /** Indices of candidates. */
  readonly tried: readonly number[];
}

const searchTask = defineTask({
  name: 'try settings',
  start({ choice, protocol, candidates, keepAlarms }: SearchContext & { keepAlarms: boolean }) {
    const detector = detectorFor(choice.detector, choice);
    let last: { readonly id: string; readonly evaluator: Evaluator } | undefined;
    return ({ recording, cuts, tried }: SearchPart, report): Run[] => {
      const { id } = recording;
      if (last?.id !== id) last = { id, evaluator: evaluatorFor(recording, detector, protocols[protocol]) };
      const { evaluator } = last;
      return tried.map((candidate, index) => {
        report(index / tried.length, `Trying settings on ${id}`);
        const person = evaluator(candidates[candidate]);
        return {
          counts: countBetween(person, cuts),
          alarms: keepAlarms ? new Float64Array(alarmsOf(person)) : undefined,
        };
      });
    };
  },
});

export function* searchPeople(
  recordings: readonly Recording[],
  splits: readonly Split[],
  context: SearchContext,
  options: StageOptions,
): Plan<SearchedPerson[]> {
  const { choice, candidates } = context;
  const { length } = candidates;
  // An evaluator keeps only its latest features, so the candidates that share them are tried one after another.
  const detector = detectorFor(choice.detector, choice);
  const order = [
    ...groupBy([...candidates.keys()], (index) => featuresKey(detector, candidates[index])).values(),
  ].flat();
  const parts = Math.min(Math.ceil(FEWEST_TASKS / recordings.length), Math.ceil(length / FEWEST_CANDIDATES_IN_PART));
  const edge = (part: number): number => Math.round((part * length) / parts);
  const inputs = recordings.flatMap((recording, person) =>
    Array.from({ length: parts }, (_, part) => ({
      recording,
      cuts: splits[person].cuts,
      tried: order.slice(edge(part), edge(part + 1)),
    })),
  );
  const keepAlarms = recordings.length * length <= MOST_KEPT_RUNS;
  const results = yield* mapTask(searchTask, { ...context, keepAlarms }, inputs, options);
  const runs = recordings.map(() => new Array<Run>(length));
  inputs.forEach(({ tried }, input) =>
    tried.forEach((candidate, index) => (runs[Math.floor(input / parts)][candidate] = results[input][index])),
  );
  return recordings.map((recording, person) => ({ recording, ...splits[person], runs: runs[person] }));
}

/** The counts of a candidate over these people, without the fold `heldOut`. */
export function totalOf(people: readonly SearchedPerson[], candidate: number, heldOut?: number): Counts {
  return sumCounts(
    people.flatMap(({ runs, folds }) => runs[candidate].counts.filter((_, period) => folds[period] !== heldOut)),
  );
}

/**
 * Cross-validation within a group that shares its settings. For each period of each person, it gives the candidate that
 * did best without that period. A group with only one fold has nothing to choose on, and gets no candidates.
 */
export function chooseHeldOut(group: readonly SearchedPerson[], chooseWithout: (fold: number) => number): number[][] {
  const folds = new Set(group.flatMap((person) => person.folds));
  if (folds.size < 2) return group.map(() => []);
  const bestByFold = new Map([...folds].map((fold) => [fold, chooseWithout(fold)]));
  return group.map((person) => person.folds.map((fold) => bestByFold.get(fold) ?? 0));
}

/** The candidate for a person's whole record, or one for each of its periods. With none, there is no score. */
type Selection = readonly number[];

interface ScoringInput extends Pick<SearchedPerson, 'recording' | 'cuts'> {
  readonly selections: readonly Selection[];
  /** By candidate, where the search kept them. */
  readonly kept: ReadonlyMap<number, Run['alarms']>;
}

const scoreTask = defineTask({
  name: 'score settings',
  start({ choice, protocol: name, candidates }: SearchContext) {
    const detector = detectorFor(choice.detector, choice);
    const [protocol, { timing }] = [protocols[name], detector];
    return ({ recording, cuts, selections, kept }: ScoringInput): (SubjectCounts | undefined)[] => {
      let evaluator: Evaluator | undefined;
      const alarmsAt = (candidate: number): Time[] => [
        ...(kept.get(candidate) ??
          alarmsOf((evaluator ??= evaluatorFor(recording, detector, protocol))(candidates[candidate]))),
      ];
      return selections.map((selection) => {
        if (selection.length === 0) return undefined;
        const edges = [-Infinity, ...cuts.slice(0, selection.length - 1), Infinity];
        const detections = selection
          .flatMap((candidate, period) =>
            alarmsAt(candidate).filter((time) => time >= edges[period] && time < edges[period + 1]),
          )
          .map((time) => ({ time }));
        const settings = candidates[selection[0]];
        const person = {
          recording,
          grid: toGrid(recording, stepOf(detector, settings)),
          settings,
          detections,
          signals: {},
        };
        return countSubject(matchDetections(person, protocol, timing), protocol, detector);
      });
    };
  },
});

/** `selectionsOf` gives every person the same number of selections. For each of those, it gives who has a score. */
export function* scoreSelections(
  people: readonly SearchedPerson[],
  selectionsOf: (person: number) => readonly Selection[],
  context: SearchContext,
): Plan<SubjectCounts[][]> {
  const inputs = people.map(({ recording, cuts, runs }, person) => {
    const selections = selectionsOf(person);
    const kept = new Map(selections.flat().map((candidate) => [candidate, runs[candidate].alarms]));
    return { recording, cuts, selections, kept };
  });
  const counts = yield* mapTask(scoreTask, context, inputs);
  return counts[0].map((_, selection) => counts.flatMap((own) => own[selection] ?? []));
}
