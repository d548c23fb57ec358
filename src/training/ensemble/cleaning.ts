import { sum } from 'simple-statistics';
import { NO_BOLUSES, warnOfDaysWithoutInsulin } from '../../assessment/insulin-days';
import { warnAbout } from '../../assessment/warn-about';
import { recordingsWithReadings } from '../../detectors/detect';
import { DataError, UsageError } from '../../errors';
import type { Dataset } from '../../formats/dataset';
import { mentionOption } from '../../messages';
import type { Progress } from '../../progress';
import { hasLoggedMeals } from '../../recording/recording';
import { labelDays, type Day } from './examples';
import type { EnsembleTrainingSettings } from './parameters';

/** The size of a set of days. */
export interface DayCounts {
  readonly days: number;
  readonly rows: number;
  /** Rows of class 1. */
  readonly positives: number;
  readonly unannouncedMeals: number;
  /** Samples filled by interpolation. */
  readonly interpolated: number;
}

/** Each day belongs to one of three splits. */
export type BySplit<T> = Readonly<Record<'training' | 'heldOut' | 'dropped', T>>;

export interface CleanedDays extends BySplit<readonly Day[]> {
  readonly subjects: readonly (BySplit<DayCounts> & { readonly id: string })[];
  readonly warnings: readonly string[];
}

/** Ibrahim 2024, section 2.2.2: labels each person's days, and drops those with too little glucose or no insulin record. */
export function cleanDays(
  data: Dataset,
  { mostMissing, heldOutDays }: EnsembleTrainingSettings,
  onProgress: Progress['onProgress'],
): CleanedDays {
  const recordings = recordingsWithReadings(data).filter(hasLoggedMeals);
  if (recordings.length === 0) {
    throw new DataError('No meals are logged, so there is nothing to learn. Load a meal diary with the readings.');
  }

  const hasGlucose = (day: Day): boolean => day.missing <= mostMissing && day.examples.length > 0;
  const isUsable = (day: Day): boolean => hasGlucose(day) && !day.lacksInsulin;
  const people = recordings.map((recording, index) => {
    onProgress?.(index, recordings.length, `Computing the features of ${recording.id}`);
    const days = labelDays(recording);
    const usable = days.filter(isUsable);
    const cut = Math.max(0, usable.length - heldOutDays);
    const dropped = days.filter((day) => !isUsable(day));
    return { id: recording.id, training: usable.slice(0, cut), heldOut: usable.slice(cut), dropped };
  });
  const all = bySplit((split) => people.flatMap((person) => person[split]));

  if (all.training.length + all.heldOut.length === 0) {
    if (all.dropped.some(hasGlucose)) {
      throw new DataError(
        "No day has both enough glucose readings and an insulin record. Load the pump's export of the same days.",
      );
    }
    throw new DataError(
      all.dropped.some((day) => day.examples.length > 0)
        ? `Every day lacks more than ${mostMissing} % of its glucose readings. Raise ${mentionOption('mostMissing')}, or load a longer recording.`
        : 'Training needs at least 45 min of readings without a gap. Load a longer recording.',
    );
  }
  if (all.training.length === 0) {
    throw new UsageError(
      `Nobody has more than ${heldOutDays} usable days, so no day is left for training. Lower ${mentionOption('heldOutDays')}.`,
    );
  }
  const leftOut = data.recordings.filter((recording) => !recordings.includes(recording));
  const withoutInsulin = recordings.filter(({ boluses }) => boluses.times.length === 0);
  return {
    ...all,
    subjects: people.map((person) => ({ id: person.id, ...bySplit((split) => countsOf(person[split])) })),
    warnings: [
      ...warnAbout(leftOut, 'These people are left out, because they have no readings or no logged meals'),
      ...warnAbout(withoutInsulin, NO_BOLUSES),
      ...warnOfDaysWithoutInsulin(
        people.map(({ id, dropped }) => ({ id, days: dropped.filter((day) => day.lacksInsulin).length })),
        'excluded',
      ),
    ],
  };
}

export function bySplit<T>(valueFor: (split: keyof BySplit<T>) => T): BySplit<T> {
  return { training: valueFor('training'), heldOut: valueFor('heldOut'), dropped: valueFor('dropped') };
}

export function countsOf(days: readonly Day[]): DayCounts {
  return {
    days: days.length,
    rows: sum(days.map((day) => day.examples.length)),
    positives: sum(days.map((day) => day.positives)),
    unannouncedMeals: sum(days.map((day) => day.unannouncedMeals)),
    interpolated: sum(days.map((day) => day.interpolated)),
  };
}
