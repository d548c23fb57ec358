import type { Detections, PersonDetections } from '../detectors/detect';
import { DataError, choose, expectOptionNames, expectResult } from '../errors';
import { scoreByMealOfDay, type MealOfDayScore } from './breakdown';
import { carbErrors, type CarbErrors } from './carb-errors';
import { chanceLevel, type Chance } from './chance';
import { isScorable, judge } from './judge';
import { DEFAULT_PROTOCOL, protocols } from './protocols/registry';
import { score, spreadOf, type Score, type Spread, type Tally } from './score';

export const NO_MEALS_LOGGED = 'No meals are logged, so the detections cannot be scored.';

export interface EvaluateOptions {
  /** `strict` unless given. */
  readonly protocol?: string;
}

export interface Evaluation {
  readonly kind: 'evaluation';
  readonly protocol: string;
  readonly pooled: Score;
  readonly overPeople: Spread;
  readonly chance: Chance;
  /** Breakfast, lunch and dinner apart, where the protocol asks for that. */
  readonly byMealOfDay: readonly MealOfDayScore[] | null;
  /** Where the detector estimates grams. */
  readonly carbErrors: CarbErrors | null;
  readonly subjects: readonly (Score & { readonly id: string })[];
  /** The outcome of every meal and alarm, in the order of `subjects`. */
  readonly people: readonly (PersonDetections & Tally)[];
  readonly found: Detections;
  readonly warnings: readonly string[];
}

/** Scores detections against the logged meals, beside what chance would score. */
export function evaluate(found: Detections, options: EvaluateOptions = {}): Evaluation {
  expectResult(found, 'detections', 'evaluate takes what detect() gives');
  expectOptionNames(options, 'evaluate', ['protocol']);
  const { protocol: id = DEFAULT_PROTOCOL } = options;
  const protocol = choose('protocol', id, protocols);
  const { timing } = found.detector;
  const scorable = found.people.filter(isScorable);
  if (scorable.length === 0) {
    const file = [...new Set(found.people.flatMap((person) => person.recording.files))].join(', ');
    throw new DataError(`${NO_MEALS_LOGGED} Add a carbs column, or load a meal diary with the readings.`, { file });
  }

  const people = scorable.map((person) => ({ ...person, ...judge(person, protocol, timing) }));
  const subjects = people.map((person) => ({ id: person.recording.id, ...score([person]) }));
  const leftOut = found.people.filter((person) => !isScorable(person)).map((person) => person.recording.id);
  return {
    kind: 'evaluation',
    protocol: id,
    pooled: score(people),
    overPeople: spreadOf(subjects),
    chance: chanceLevel(scorable, protocol, timing),
    byMealOfDay: protocol.byMealOfDay ? scoreByMealOfDay(people) : null,
    carbErrors: carbErrors(people),
    subjects,
    people,
    found,
    warnings: leftOut.length > 0 ? [`Left out of the score, having no logged meals: ${leftOut.join(', ')}.`] : [],
  };
}
