import { DataError } from '../../errors';
import { Random } from '../../signal/random';
import type { Day } from './examples';
import { STREAMS } from './fit';

const FOLDS = 5;

/** Days that are held out together. */
export interface Fold {
  readonly name: string;
  readonly days: readonly Day[];
}

/** Days are dealt out in order of their rows of class 1, back and forth, so each fold gets a like share of both. */
export function stratifiedFolds(days: readonly Day[], seed: number): Fold[] {
  const withMeals = days.filter((day) => day.positives > 0).length;
  if (withMeals < FOLDS) {
    throw new DataError(
      `Five folds need five days with an unannounced meal, and there are ${withMeals}. ` +
        'Add days, or train with no validation and no search.',
    );
  }
  const ranked = new Random(seed, STREAMS.folds).shuffled(days).sort((a, b) => b.positives - a.positives);
  return Array.from({ length: FOLDS }, (_, fold) => ({
    name: `Fold ${fold + 1}`,
    days: ranked.filter((_, rank) => [fold, 2 * FOLDS - 1 - fold].includes(rank % (2 * FOLDS))),
  }));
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
  const recordings = new Set(days.map((day) => day.recording));
  return [...recordings].map((recording) => days.filter((day) => day.recording === recording));
}
