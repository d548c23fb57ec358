import { DataError } from '../../errors';
import { groupBy } from '../../formats/collections';
import { mentionOption } from '../../messages';
import { Random } from '../../signal/random';
import type { Day } from './examples';
import { STREAMS } from './fit';

const FOLDS = 5;

/** Days that are held out together. */
export interface Fold {
  readonly name: string;
  readonly days: readonly Day[];
}

/** Greedy stratification: in each round, the day with the most rows of class 1 goes to the fold with the fewest. */
export function stratifiedFolds(days: readonly Day[], seed: number): Fold[] {
  const withMeals = days.filter((day) => day.positives > 0).length;
  if (withMeals < FOLDS) {
    throw new DataError(
      `Five folds need five days with an unannounced meal, but the data have ${withMeals}. ` +
        `Add days, or set ${mentionOption('validation')} to none and ${mentionOption('searchDraws')} to 0.`,
    );
  }
  const ranked = new Random(seed, STREAMS.folds).shuffled(days).sort((a, b) => b.positives - a.positives);
  const folds = Array.from({ length: FOLDS }, () => ({ days: new Array<Day>(), positives: 0 }));
  ranked.forEach((day, rank) => {
    if (rank % FOLDS === 0) folds.sort((a, b) => a.positives - b.positives);
    folds[rank % FOLDS].days.push(day);
    folds[rank % FOLDS].positives += day.positives;
  });
  return folds.map((fold, index) => ({ name: `Fold ${index + 1}`, days: fold.days }));
}

/** Ibrahim 2024, section 2.3.2. */
export function personFolds(days: readonly Day[]): Fold[] {
  const withMeals = new Set(days.filter((day) => day.positives > 0).map((day) => day.recording)).size;
  if (withMeals < 2) {
    throw new DataError(
      `Leaving one person out needs two people with an unannounced meal, but the data have ${withMeals}. ` +
        `Set ${mentionOption('validation')} to five-fold.`,
    );
  }
  return byPerson(days).map((own) => ({ name: own[0].recording.id, days: own }));
}

export function byPerson(days: readonly Day[]): Day[][] {
  return [...groupBy(days, (day) => day.recording).values()];
}
