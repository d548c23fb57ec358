import type { Place } from '../errors';
import { midnightsOf, type Time } from './time';

/** Values at ascending times. */
export interface Series {
  readonly times: Float64Array;
  readonly values: Float64Array;
}

/** Sensor glucose in mg/dL at strictly ascending times, each with the row that it came from. */
export interface Readings extends Series {
  /** Indices into the recording's `files`. */
  readonly fileIndices: Uint16Array;
  readonly lines: Uint32Array;
  /** -1 where the sensor said Low and 1 where it said High. The value there is only the limit of its range. */
  readonly outOfRange?: Int8Array;
}

/**
 * What a review did to an entry: `edited` is the diary's entry with another time, size or food. `accepted:ID` is a meal
 * that the detector ID suggested, and `retimed:ID` is the diary's entry at the time that it suggested.
 */
export type MealOrigin = 'edited' | 'added' | `${'accepted' | 'retimed'}:${string}`;

export interface CarbEntry {
  readonly time: Time;
  /** Absent for a meal of unknown size. */
  readonly grams?: number;
  /** The file itself says that these carbs treated a low. */
  readonly treatsHypo?: boolean;
  /** What was eaten, in the diary's own words. It is never empty. */
  readonly food?: string;
  /** Absent for an entry that is as the diary has it. */
  readonly origin?: MealOrigin;
}

export interface DiaryRow extends Pick<CarbEntry, 'time' | 'grams'> {
  /** Into the recording's `files`. */
  readonly fileIndex: number;
  readonly line: number;
}

/** What a review can be asked about: a detection with no meal, a meal with no detection, or a finding of the audit. */
export const FINDINGS = ['detection', 'missed', 'unlogged', 'mistimed', 'no-response', 'no-bolus'] as const;
export type Finding = (typeof FINDINGS)[number];

/** The user has looked at a finding, and left the diary as it is. */
export interface Decision {
  readonly edit: 'confirm' | 'reject';
  readonly finding: Finding;
  /** Of the logged meal, or of the suggested one. */
  readonly time: Time;
}

/** Everything known of one person. */
export interface Recording {
  readonly id: string;
  readonly files: readonly string[];
  readonly readings: Readings;
  /**
   * Readings of hours that `readings` already covers: hours repeated after a clock was set back, or a second device.
   * They are counted and exported, but no detector sees them. Their times may repeat.
   */
  readonly overlapping?: Readings;
  /** In time order. */
  readonly carbs: readonly CarbEntry[];
  /** Where each entry of the diary was read. A review or a filter changes `carbs`, and leaves these as they are. */
  readonly diaryRows?: readonly DiaryRow[];
  /** From a review of the meals. */
  readonly decisions?: readonly Decision[];
  /** U. */
  readonly boluses: Series;
  /** U/h, each from its time on. */
  readonly basal: Series;
  /** Fingersticks given to the sensor, in mg/dL. */
  readonly calibrations: Series;
  /** Times after which the trace does not continue from the reading before, as when the clock was set back. */
  readonly breaks: readonly Time[];
}

export function hasReadings({ readings }: Recording): boolean {
  return readings.times.length > 0;
}

/** The midnights that begin the days with a reading. */
export function daysOf({ readings }: Recording): Time[] {
  return midnightsOf(readings.times);
}

export function placeOfReading({ files, readings }: Recording, index: number): Place {
  return { file: files[readings.fileIndices[index]], line: readings.lines[index] };
}

export function placeOfEntry({ files, diaryRows }: Recording, { time, grams }: CarbEntry): Place | undefined {
  const row = diaryRows?.find((other) => other.time === time && other.grams === grams);
  return row && { file: files[row.fileIndex], line: row.line };
}

/** Without a diary every alarm would count as false, which says nothing about a detector. */
export function hasLoggedMeals({ carbs }: Recording): boolean {
  return carbs.length > 0;
}

export function isGlucoseConstant({ readings: { values } }: Recording): boolean {
  return values.every((value) => value === values[0]);
}
