import type { PersonDetections } from '../detectors/detect';
import type { Detector, Timing } from '../detectors/detector';
import { DataError, listSome } from '../errors';
import type { Recording } from '../recording/recording';
import { ledgersByMealOfDay, scoreByMealOfDay, type MealOfDayScore } from './breakdown';
import { carbErrors, carbEstimates, type CarbErrors, type CarbEstimate } from './carb-errors';
import { chanceLedgers, chanceLevel, type Chance, type ChanceLedgers } from './chance';
import type { Protocol } from './protocols/protocol';
import { pool, spreadOf, toLedger, type Ledger, type Score, type Spread, type Tally } from './score';
import { warnAbout } from './warn-about';

export const NO_MEALS_LOGGED = 'No meals are logged, so the detections cannot be scored.';
const SPARSE_DIARY = 'Under one meal a day is logged, so many false alarms will be real meals that the diary lacks';

/** All that the scores of a cohort need of one person, so that their readings can be let go. It is plain data. */
export interface Scorecard {
  readonly id: string;
  readonly entriesADay: number;
  readonly own: Ledger;
  readonly chance: ChanceLedgers;
  readonly byMealOfDay: readonly Ledger[];
  readonly carbEstimates: readonly CarbEstimate[];
}

export interface EvaluationSummary {
  readonly detector: Detector;
  readonly protocol: string;
  readonly pooled: Score;
  readonly overPeople: Spread;
  readonly chance: Chance;
  /** Breakfast, lunch and dinner apart, where the protocol asks for that. */
  readonly byMealOfDay: readonly MealOfDayScore[] | null;
  /** Where the detector estimates grams. */
  readonly carbErrors: CarbErrors | null;
  readonly subjects: readonly (Score & { readonly id: string })[];
  /** The ids of those who logged no meals. */
  readonly unscored: readonly string[];
  readonly warnings: readonly string[];
}

export function toScorecard(person: PersonDetections & Tally, protocol: Protocol, timing: Timing): Scorecard {
  return {
    id: person.recording.id,
    entriesADay: person.recording.carbs.length / person.days,
    own: toLedger(person),
    chance: chanceLedgers(person, protocol, timing),
    byMealOfDay: protocol.byMealOfDay ? ledgersByMealOfDay(person) : [],
    carbEstimates: carbEstimates(person),
  };
}

export function summarise(
  cards: readonly Scorecard[],
  others: readonly Pick<Recording, 'id' | 'files'>[],
  protocol: Protocol,
  detector: Detector,
): EvaluationSummary {
  if (cards.length === 0) {
    const file = listSome(others.flatMap(({ files }) => files));
    throw new DataError(`${NO_MEALS_LOGGED} Add a carbs column, or load a meal diary with the readings.`, { file });
  }
  const each = <Key extends keyof Scorecard>(key: Key): Scorecard[Key][] => cards.map((card) => card[key]);
  const subjects = cards.map(({ id, own }) => ({ id, ...pool([own]) }));
  return {
    detector,
    protocol: protocol.id,
    pooled: pool(each('own')),
    overPeople: spreadOf(subjects),
    chance: chanceLevel(each('chance'), protocol, detector.timing),
    byMealOfDay: protocol.byMealOfDay ? scoreByMealOfDay(each('byMealOfDay')) : null,
    carbErrors: carbErrors(each('carbEstimates')),
    subjects,
    unscored: others.map(({ id }) => id),
    warnings: [
      ...warnAbout(others, 'Left out of the score, having no logged meals'),
      ...warnAbout(
        cards.filter(({ entriesADay }) => entriesADay < 1),
        SPARSE_DIARY,
      ),
    ],
  };
}
