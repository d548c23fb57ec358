import { mean } from 'simple-statistics';
import { shiftedBaseline } from '../../assessment/chance';
import { diaryOf, onDays } from '../../assessment/fitted-clock/diary';
import { fitClock, type FittedClock } from '../../assessment/fitted-clock/fit';
import { ibrahim } from '../../assessment/protocols/ibrahim';
import { countMatches, joinCounts, pool, type Baseline, type DetailedCounts, type Score } from '../../assessment/score';
import { shiftByDays } from '../../assessment/shift';
import { AlarmCounter, PUBLISHED_ALARM, VOTES_NEEDED, countVotes } from '../../detectors/ensemble/alarm';
import { CLASSIFIERS, classifierOf } from '../../detectors/ensemble/model';
import type { ClassifierName, EnsembleModel, Probabilities } from '../../detectors/ensemble/model';
import { groupBy } from '../../formats/collections';
import { toGrid } from '../../recording/grid';
import { MINUTES_PER_DAY, startOfDay, type Time } from '../../recording/time';
import type { Day } from './examples';
import { byPerson, type Fold } from './folds';

/** A forest can give exactly 0 or 1, and one wrong row would then make its log loss infinite. */
const MIN_PROBABILITY = 1e-6;

/** What is scored: each classifier alone, then each vote. */
const VOTERS = [...CLASSIFIERS, 'and', 'majority', 'or'] as const;
export type Voter = (typeof VOTERS)[number];

/** Of meals and alarms, by the `ibrahim` protocol and the preset `paper`. */
export type VoterScores = Readonly<Record<Voter, Score>>;

export interface Validation {
  readonly pooled: VoterScores;
  /** A baseline: the alarms of the majority vote, moved among the same days. Null with under two days a person. */
  readonly shifted: Baseline | null;
  /** The other baseline, on the same days. Null with too few of them. */
  readonly fittedClock: FittedClock | null;
  readonly folds: readonly { readonly name: string; readonly scores: VoterScores }[];
  /** Each classifier's mean cross-entropy over the rows. */
  readonly logLoss: Readonly<Record<ClassifierName, number>>;
}

/** For each row of a day, from a model that has not seen that day. */
export type Predictions = ReadonlyMap<Day, readonly Probabilities[]>;

export function predict(model: EnsembleModel, days: readonly Day[]): [Day, Probabilities[]][] {
  const classify = classifierOf(model);
  return days.map((day) => [day, day.examples.map((example) => classify(example.features))]);
}

/** The folds' days are joined before alarms are raised and matched, since a meal's window may pass midnight. */
export function scoreFolds(folds: readonly Fold[], predictions: Predictions): Validation {
  const days = [...predictions.keys()].sort((a, b) => a.midnight - b.midnight);
  const people = byPerson(days);
  const counts = tabulate(
    VOTERS,
    (voter) => new Map(people.flatMap((own) => countDays(own, raiseAlarms(own, predictions, voter)))),
  );
  const scoresOf = (scored: readonly Day[]): VoterScores =>
    tabulate(VOTERS, (voter) => pool(scored.flatMap((day) => counts[voter].get(day) ?? [])));
  const diaries = people.map((own) => onDays(diaryOf(own[0].recording), isAmong(own)));
  return {
    pooled: scoresOf(days),
    shifted: shiftedBaseline(people.map((own) => countShifted(own, raiseAlarms(own, predictions, 'majority')))),
    fittedClock: fitClock(diaries, ibrahim, 'online'),
    folds: folds.map((fold) => ({ name: fold.name, scores: scoresOf(fold.days) })),
    logLoss: logLossOf(predictions),
  };
}

export function logLossOf(predictions: Predictions): Validation['logLoss'] {
  return tabulate(CLASSIFIERS, (name) => {
    const ofTrueClass = [...predictions].flatMap(([{ examples }, rows]) =>
      rows.map((row, index) => (examples[index].label === 1 ? row[name] : 1 - row[name])),
    );
    return mean(ofTrueClass.map((probability) => -Math.log(Math.max(probability, MIN_PROBABILITY))));
  });
}

function isAmong(days: readonly Day[]): (midnight: Time) => boolean {
  const midnights = new Set(days.map(({ midnight }) => midnight));
  return (midnight) => midnights.has(midnight);
}

/** One person's counts for each shift. */
function countShifted(days: readonly Day[], alarms: readonly Time[]): DetailedCounts[] {
  return shiftByDays(alarms, toGrid(days[0].recording), isAmong(days)).map((shifted) =>
    joinCounts(countDays(days, shifted).map(([, counts]) => counts)),
  );
}

/** `days` are one person's, in order. */
function countDays(days: readonly Day[], times: readonly Time[]): [Day, DetailedCounts][] {
  const { carbs, boluses } = days[0].recording;
  const { meals, alarms } = ibrahim.match(carbs, times, 'online', boluses.times);
  const dayOf = ({ time }: { time: Time }): Time => startOfDay(time);
  const mealsOn = groupBy(meals, dayOf);
  const alarmsOn = groupBy(alarms, dayOf);
  return days.map((day) => {
    // A true alarm counts with its meal, though it may come after midnight.
    const ofMeals = countMatches({ meals: mealsOn.get(day.midnight) ?? [], alarms }, 1 - day.missing / 100);
    const { fp, excused } = countMatches({ meals: [], alarms: alarmsOn.get(day.midnight) ?? [] }, 0);
    return [day, { ...ofMeals, fp, excused }];
  });
}

function raiseAlarms(days: readonly Day[], predictions: Predictions, voter: Voter): Time[] {
  const alarms: Time[] = [];
  let counter: AlarmCounter;
  days.forEach((day, index) => {
    if (index === 0 || day.midnight - days[index - 1].midnight > MINUTES_PER_DAY) {
      counter = new AlarmCounter(PUBLISHED_ALARM);
    }
    predictions.get(day)?.forEach((probabilities, row) => {
      const example = day.examples[row];
      if (counter.step(passes(voter, probabilities), example, example.knownAt)) alarms.push(example.knownAt);
    });
  });
  return alarms;
}

function passes(voter: Voter, probabilities: Probabilities): boolean {
  const threshold = PUBLISHED_ALARM.probabilityThreshold;
  return voter === 'and' || voter === 'majority' || voter === 'or'
    ? countVotes(probabilities, threshold) >= VOTES_NEEDED[voter]
    : probabilities[voter] > threshold;
}

function tabulate<Key extends string, T>(keys: readonly Key[], valueFor: (key: Key) => T): Record<Key, T> {
  return Object.fromEntries(keys.map((key) => [key, valueFor(key)])) as Record<Key, T>;
}
