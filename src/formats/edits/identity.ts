/**
 * Whose some edits are. A fresh export has another name, and often another id, while two people's files may have the
 * same of both. So a person is recognised by a sample of their glucose readings.
 */
import type { Recording, Series } from '../../recording/recording';
import {
  MINUTES_PER_DAY,
  anyWithin,
  firstAfter,
  firstAtOrAfter,
  nearestIndex,
  startOfDay,
  type Time,
} from '../../recording/time';
import { sampleEvenly } from '../collections';
import { parseFileName } from '../subjects/names';

const SAMPLES_PER_DAY = 12;
/** Allows for times without their seconds, and for an export in mmol/L, whose steps are 1.8 mg/dL. */
const SAME_READING = { minutes: 1, glucose: 1.5 } as const;
/** With less evidence than this, as in a flat trace, the readings cannot tell people apart. */
const ENOUGH = { readings: 6, values: 3 } as const;
const ENOUGH_WITH_SAME_ID = 3;
/** A trace with a reading this near to a sample must have the sample itself. */
const COVERED_MINUTES = 4;
const LEAST_EQUAL_SHARE = 0.8;

export interface SampledReading {
  readonly time: Time;
  readonly glucose: number;
}

export interface Identity {
  readonly id: string;
  readonly idFrom: 'data' | 'file name';
  readonly samples: readonly SampledReading[];
}

/** As much of a recording as it takes to recognise the person. */
export type Person = Pick<Recording, 'id' | 'files'> & { readonly readings: Series };

export function sourceOfId({ id, files }: Person): Identity['idFrom'] {
  const last = id.replace(/^.*\//, '').replace(/ \(\d+\)$/, '');
  const names = files.map(parseFileName).flatMap(({ folders, base, label }) => [folders.at(-1), base, label]);
  return names.some((name) => name === last || name === id.replace(/^.*\//, '')) ? 'file name' : 'data';
}

export function isSamePerson({ id, idFrom, samples }: Identity, person: Person): boolean {
  // Only a file that was written by hand has no readings.
  if (samples.length === 0) return id === person.id;
  const { times, values } = person.readings;
  const equal: number[] = [];
  let different = 0;
  for (const { time, glucose } of samples) {
    if (!anyWithin(times, time - COVERED_MINUTES, time + COVERED_MINUTES)) continue;
    const from = firstAtOrAfter(times, time - SAME_READING.minutes);
    const near = values.subarray(from, firstAfter(times, time + SAME_READING.minutes));
    if (near.some((value) => Math.abs(value - glucose) <= SAME_READING.glucose)) equal.push(glucose);
    else if (++different > (1 - LEAST_EQUAL_SHARE) * samples.length) return false;
  }
  if (equal.length === 0 || equal.length < LEAST_EQUAL_SHARE * (equal.length + different)) return false;
  if (id === person.id) return equal.length >= Math.min(ENOUGH_WITH_SAME_ID, samples.length);
  // Where both files say who the person is, they are believed.
  if (idFrom === 'data' && sourceOfId(person) === 'data') return false;
  return equal.length >= ENOUGH.readings && new Set(equal).size >= ENOUGH.values;
}

/** The day whose readings stand for an edit at `time`. It is the edit's own, unless the sensor was off then. */
export function sampledDay({ times }: Series, time: Time): Time {
  return startOfDay(times[nearestIndex(times, time)]);
}

export function sampleReadings({ times, values }: Series, day: Time): SampledReading[] {
  const [from, to] = [day, day + MINUTES_PER_DAY].map((time) => firstAtOrAfter(times, time));
  const indices = Array.from({ length: to - from }, (_, offset) => from + offset);
  return sampleEvenly(indices, SAMPLES_PER_DAY).map((index) => ({
    time: Math.floor(times[index]),
    glucose: Math.round(10 * values[index]) / 10,
  }));
}
