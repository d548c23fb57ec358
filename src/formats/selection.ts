/** Which people and days of the data are used. It is applied after the edits, so that it sees the corrected diary. */
import { sum } from 'simple-statistics';
import { DataError, UsageError, expectOptionNames, expectResult, listSome } from '../errors';
import { mentionOption } from '../messages';
import { LOGGED_DAY, cutTo, loggedDays, type Period } from '../recording/cut';
import { idKey } from '../recording/ids';
import { daysOf, hasReadings, type Recording } from '../recording/recording';
import { MINUTES_PER_DAY, formatTime, startOfDay, type Time } from '../recording/time';
import { parseTimestamp, toTime } from './cells/timestamp';
import type { Dataset } from './dataset';

export interface Selection {
  /** The first day or moment to use, such as `2024-03-04` or `2024-03-04T12:00`, in the person's local time. */
  readonly from?: string;
  /** The last day or moment to use. A day is included whole. */
  readonly to?: string;
  /** The ids of the people to use. */
  readonly person?: string | readonly string[];
  /** Use only the days with 70 % sensor coverage and at least two logged meals. */
  readonly loggedDays?: boolean;
}

export const SELECTION_OPTIONS = ['from', 'to', 'person', 'loggedDays'] as const;

/** A selection that has been checked, as plain data. */
export interface CheckedSelection {
  readonly period?: Period;
  readonly people?: readonly string[];
  readonly loggedDays: boolean;
}

/** What a selection did to one person. */
export interface Selected {
  readonly id: string;
  readonly leftOutBy?: 'person' | 'period' | 'loggedDays';
  /** Of the readings before the selection, if there are any. */
  readonly span?: readonly [first: Time, last: Time];
  /** The calendar days with readings, before and after `loggedDays`. */
  readonly days?: readonly [before: number, after: number];
}

export const LOGGED_DAYS_MEANING = 'Use only the days with 70 % sensor coverage and at least two logged meals.';
const LOGGED_DAY_RULE = `${LOGGED_DAY.coveragePercent} % sensor coverage and ${LOGGED_DAY.meals} logged meals`;

/** The part of a dataset that lies in a period, belongs to some people, or has a diary that can be scored. */
export function select(data: Dataset, selection: Selection): Dataset {
  expectResult(data, 'dataset', 'select takes the result of `await load()`');
  expectOptionNames(selection, 'select', SELECTION_OPTIONS);
  const checked = checkSelection(selection);
  if (!checked.period && !checked.people && !checked.loggedDays) return data;
  const people = data.recordings.map((recording) => selectFrom(recording, checked));
  const warnings = describeSelection(
    checked,
    people.map(({ selected }) => selected),
  );
  const recordings = people.flatMap(({ recording }) => recording ?? []);
  return { ...data, recordings, warnings: [...data.warnings, ...warnings] };
}

/** Those of `options` that select. */
export function selectionIn({ from, to, person, loggedDays }: Selection): Selection {
  return { from, to, person, loggedDays };
}

export function checkSelection({ from, to, person, loggedDays = false }: Selection): CheckedSelection {
  if (typeof loggedDays !== 'boolean') throw new UsageError(`Set ${mentionOption('loggedDays')} to true or false.`);
  const period = { from: parseEnd('from', from) ?? -Infinity, to: parseEnd('to', to) ?? Infinity };
  if (period.from >= period.to) {
    throw new UsageError(
      `The period ends before it begins. Check ${mentionOption('from')} and ${mentionOption('to')}.`,
    );
  }
  const people = person === undefined ? undefined : [person].flat().map(String);
  if (people?.length === 0) throw new UsageError(`Give at least one id in ${mentionOption('person')}.`);
  return { period: from === undefined && to === undefined ? undefined : period, people, loggedDays };
}

/** `to` gives the first moment that is not included. */
function parseEnd(option: 'from' | 'to', text: unknown): Time | undefined {
  if (text === undefined) return undefined;
  const timestamp = typeof text === 'string' ? parseTimestamp(text.trim()) : undefined;
  const time = timestamp?.isOrdered && timestamp.offset === undefined ? toTime(timestamp, 'ymd') : NaN;
  if (Number.isNaN(time)) {
    const cure = `Set ${mentionOption(option)} to a date such as 2024-03-04, or a local time such as 2024-03-04T12:00.`;
    throw new UsageError(`${JSON.stringify(text)} is not a date with the year first. ${cure}`);
  }
  return option === 'from' ? time : time + (timestamp?.secondOfDay === undefined ? MINUTES_PER_DAY : 1 / 120);
}

/** `recording` is absent for someone of whom nothing is used. */
export function selectFrom(
  whole: Recording,
  selection: CheckedSelection,
): { selected: Selected; recording?: Recording } {
  const { id, readings } = whole;
  const { period, people } = selection;
  if (people && !people.some((given) => names(given, id))) return { selected: { id, leftOutBy: 'person' } };
  const span = hasReadings(whole)
    ? ([readings.times[0], readings.times[readings.times.length - 1]] as const)
    : undefined;

  const inPeriod = period ? cutTo(whole, [period]) : whole;
  if (period && !hasReadings(inPeriod)) return { selected: { id, span, leftOutBy: 'period' } };
  if (!selection.loggedDays) return { selected: { id, span }, recording: inPeriod };

  const kept = loggedDays(inPeriod);
  const days = [daysOf(inPeriod).length, kept.length] as const;
  if (kept.length === 0) return { selected: { id, span, days, leftOutBy: 'loggedDays' } };
  return { selected: { id, span, days }, recording: cutTo(inPeriod, kept) };
}

/** What the user typed is one id, which may have a comma in it, or a list of ids. */
function names(given: string, id: string): boolean {
  return [given, ...given.split(',')].some((part) => idKey(part) === idKey(id));
}

/** Warnings about what was left out, and about an end that cut nothing. It throws if nobody is left. */
export function describeSelection({ period, people = [] }: CheckedSelection, everyone: readonly Selected[]): string[] {
  const idsOf = (some: readonly Selected[]): string => listSome(some.map(({ id }) => id));
  const isUnknown = (given: string): boolean => !everyone.some(({ id }) => idKey(id) === idKey(given));
  const unknown = people
    .filter(isUnknown)
    .flatMap((given) => given.split(','))
    .find(isUnknown);
  if (unknown !== undefined) {
    throw new UsageError(
      `Nobody has the id "${unknown.trim()}". Set ${mentionOption('person')} to one of: ${idsOf(everyone)}.`,
    );
  }

  const [outside, unlogged] = (['period', 'loggedDays'] as const).map((reason) =>
    everyone.filter(({ leftOutBy }) => leftOutBy === reason),
  );
  const first = everyone.reduce((earliest, { span }) => Math.min(earliest, span?.[0] ?? Infinity), Infinity);
  const last = everyone.reduce((latest, { span }) => Math.max(latest, span?.[1] ?? -Infinity), -Infinity);
  if (everyone.every(({ leftOutBy }) => leftOutBy !== undefined)) {
    if (unlogged.length > 0) {
      throw new DataError(`No day has ${LOGGED_DAY_RULE}. To use all days, turn off ${mentionOption('loggedDays')}.`);
    }
    const known = first <= last ? ` The readings are from ${dateOf(first)} to ${dateOf(last)}.` : '';
    throw new DataError(
      `There are no readings in this period.${known} Check ${mentionOption('from')} and ${mentionOption('to')}.`,
    );
  }

  const [before, after] = [0, 1].map((index) => sum(everyone.map(({ days }) => days?.[index] ?? 0)));
  const noEffect = (option: string, reason: string): string =>
    `Setting ${mentionOption(option)} had no effect, because ${reason}.`;
  const { from = -Infinity, to = Infinity } = period ?? {};
  return [
    isFinite(from) && from < startOfDay(first) && noEffect('from', `the readings begin on ${dateOf(first)}`),
    isFinite(to) && to > startOfDay(last) + MINUTES_PER_DAY && noEffect('to', `the readings end on ${dateOf(last)}`),
    outside.length > 0 &&
      `These people have no readings in the chosen period, so they are left out: ${idsOf(outside)}.`,
    after < before && `Of ${before} days with readings, only the ${after} with ${LOGGED_DAY_RULE} are used.`,
    unlogged.length > 0 &&
      `These people have no day with ${LOGGED_DAY_RULE}, so they are left out: ${idsOf(unlogged)}.`,
  ].filter((sentence) => sentence !== false);
}

function dateOf(time: Time): string {
  return formatTime(time).slice(0, 10);
}
