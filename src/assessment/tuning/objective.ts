import { UsageError } from '../../errors';
import { mentionOption } from '../../messages';
import { ratesOf, type Counts } from '../counts';

export interface Objective {
  readonly maximise: 'f1' | 'recall';
  /** A day. */
  readonly mostFalseAlarms: number | null;
}

export const OBJECTIVES: readonly string[] = ['f1', 'recall'];

export function checkObjective(given?: string, mostFalseAlarms?: number): Objective {
  const isRecall = given === undefined ? mostFalseAlarms !== undefined : given === 'recall';
  const maximise = isRecall ? 'recall' : 'f1';
  if (maximise === 'recall' && mostFalseAlarms === undefined) {
    throw new UsageError(
      `A detector that alarms all the time has the best recall, so this objective needs a limit. Set ${mentionOption('mostFalseAlarms')}.`,
    );
  }
  return { maximise, mostFalseAlarms: mostFalseAlarms ?? null };
}

export function describeObjective({ maximise, mostFalseAlarms }: Objective): string {
  const cap = mostFalseAlarms === null ? '' : ` at no more than ${mostFalseAlarms} false alarms per day`;
  return `${maximise === 'f1' ? 'F1' : 'recall'}${cap}`;
}

/** False alarms a day above the limit. */
export function excessOf(counts: Counts, { mostFalseAlarms }: Objective): number {
  return Math.max(0, (ratesOf(counts).fpPerDay ?? 0) - (mostFalseAlarms ?? Infinity));
}

/** Keeping to the limit comes first, then the objective, then fewer false alarms. A tie leaves `current` in place. */
export function indexOfBest(candidates: readonly Counts[], objective: Objective, current: number): number {
  const objectiveValue = (counts: Counts): number => ratesOf(counts)[objective.maximise] ?? 0;
  const advantage = (a: Counts, b: Counts): number =>
    excessOf(b, objective) - excessOf(a, objective) || objectiveValue(a) - objectiveValue(b) || b.fp - a.fp;
  return candidates.reduce((best, counts, index) => (advantage(counts, candidates[best]) > 0 ? index : best), current);
}
