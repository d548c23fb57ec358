import { DataError } from '../../errors';
import { groupBy } from '../../formats/collections';
import { Random } from '../../signal/random';
import type { Day } from './examples';
import { STREAMS } from './fit';

const FOLDS = 5;

/** Days that are held out together. */
export interface Fold {
  readonly name: string;
  readonly days: readonly Day[];
}

/** Days are dealt in rounds, the richest in class 1 to the fold that has least of it, so the folds come out alike. */
export function stratifiedFolds(days: readonly Day[], seed: number): Fold[] {
  const withMeals = days.filter((day) => day.positives > 0).length;
  if (withMeals < FOLDS) {
    throw new DataError(
      `Five folds need five days with an unannounced meal, and there are ${withMeals}. ` +
        'Add days, or train with no validation and no search.',
    );
  }
  const ranked = new Random(seed, STREAMS.folds).shuffled(days).sort((a, b) => b.positives - a.positives);
  const hands = Array.from({ length: FOLDS }, () => ({ days: new Array<Day>(), positives: 0 }));
  ranked.forEach((day, rank) => {
    if (rank % FOLDS === 0) hands.sort((a, b) => a.positives - b.positives);
    hands[rank % FOLDS].days.push(day);
    hands[rank % FOLDS].positives += day.positives;
  });
  return hands.map((hand, index) => ({ name: `Fold ${index + 1}`, days: hand.days }));
}

/** Ibrahim 2024, section 2.3.2. */
export function personFolds(days: readonly Day[]): Fold[] {
  const withMeals = new Set(days.filter((day) => day.positives > 0).map((day) => day.recording)).size;
  if (withMeals < 2) {
    throw new DataError(
      `Leaving one person out needs two people with an unannounced meal, not ${withMeals}. Use five-fold.`,
    );
  }
  return byPerson(days).map((own) => ({ name: own[0].recording.id, days: own }));
}

export function byPerson(days: readonly Day[]): Day[][] {
  return [...groupBy(days, (day) => day.recording).values()];
}
