import type { Time } from '../../recording/time';
import type { ImportOptions } from '../options';

export const TIMINGS = ['online', 'retrospective'] as const;

/** The import options that say how to read a time. A file of alarms takes no others. */
export const CLOCK_OPTIONS = ['dateOrder', 'timeZone', 'start', 'elapsedUnit'] as const;

export interface AlarmsOptions extends Pick<ImportOptions, (typeof CLOCK_OPTIONS)[number]> {
  /** `online`, unless every row has a `meal_time` that equals its time. */
  readonly timing?: (typeof TIMINGS)[number];
}

/** One row of a file of alarms. */
export interface ListedAlarm {
  /** Of the person, as the file spells it, or '' if the file has no ids. */
  readonly id: string;
  /** Where the file has a column that names the detector. */
  readonly detector?: string;
  readonly line: number;
  readonly time: Time;
  readonly mealTime?: Time;
  /** Grams. */
  readonly carbs?: number;
  readonly probability?: number;
}

/** The alarms of a detector that ran elsewhere. They go where a detector does in `detect` and `compare`. */
export interface Alarms {
  readonly kind: 'alarms';
  readonly file: string;
  /** What results call them. */
  readonly name: string;
  /** Without it, the rows decide. */
  readonly timing?: AlarmsOptions['timing'];
  /** In time order. */
  readonly rows: readonly ListedAlarm[];
  readonly warnings: readonly string[];
}

export function isAlarms(value: unknown): value is Alarms {
  return (value as Partial<Alarms> | null | undefined)?.kind === 'alarms';
}
