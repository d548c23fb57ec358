import { UsageError, choose } from '../../errors';
import { ratesOf, type Counts } from '../counts';

export interface Objective {
  readonly maximise: 'f1' | 'recall';
  /** A day. */
  readonly maxFalseAlarms: number | null;
}

export function checkObjective(name?: string, maxFalseAlarms?: number): Objective {
  if (maxFalseAlarms !== undefined && !(Number.isFinite(maxFalseAlarms) && maxFalseAlarms >= 0)) {
    throw new UsageError('The cap on false alarms must be a number a day, such as 1.5.');
  }
  const implied = maxFalseAlarms === undefined ? 'f1' : 'recall';
  const maximise = choose('objective', name ?? implied, { f1: 'f1', recall: 'recall' } as const);
  if (maximise === 'recall' && maxFalseAlarms === undefined) {
    throw new UsageError('Recall alone is won by firing all the time. Give a cap on false alarms a day as well.');
  }
  return { maximise, maxFalseAlarms: maxFalseAlarms ?? null };
}

export function describeObjective({ maximise, maxFalseAlarms }: Objective): string {
  const cap = maxFalseAlarms === null ? '' : ` at no more than ${maxFalseAlarms} false alarms a day`;
  return `${maximise === 'f1' ? 'F1' : 'recall'}${cap}`;
}

/** False alarms a day above the cap. */
export function excessOf(counts: Counts, { maxFalseAlarms }: Objective): number {
  return Math.max(0, (ratesOf(counts).fpPerDay ?? 0) - (maxFalseAlarms ?? Infinity));
}

/** Keeping to the cap comes first, then the objective, then fewer false alarms. */
export function indexOfBest(candidates: readonly Counts[], objective: Objective): number {
  const merit = (counts: Counts): number => ratesOf(counts)[objective.maximise] ?? 0;
  const advantage = (a: Counts, b: Counts): number =>
    excessOf(b, objective) - excessOf(a, objective) || merit(a) - merit(b) || b.fp - a.fp;
  return candidates.reduce((best, counts, index) => (advantage(counts, candidates[best]) > 0 ? index : best), 0);
}
