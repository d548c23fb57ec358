import { expectResult } from '../../errors';
import { escapeText } from '../../formats/tidy';
import { writeCsv, type CsvCell } from '../../formats/write-csv';
import { tidyTable } from '../../formats/write-tidy';
import type { CarbEntry, Recording, Series } from '../../recording/recording';
import { firstAfter, firstAtOrAfter, formatTime, type Time } from '../../recording/time';
import type { Audit } from './audit';
import { isDiaryError, type Segment } from './days';
import type { AuditedMeal } from './findings';

/** The trustworthy segments as a tidy CSV. Each has an id of its own, such as `anna-3`, so that none runs into the next. */
export function writeSegmentsCsv(audited: Audit): string {
  expectResult(audited, 'audit', 'writeSegmentsCsv takes the result of audit()');
  const recordings = audited.people.flatMap(({ recording, segments }) => cutInto(segments, recording));
  const [columns, rows] = tidyTable(recordings);
  return writeCsv(
    [...columns, 'segment_of'],
    rows.map((row) => [...row, String(row[0]).replace(/-\d+$/, '')]),
  );
}

function cutInto(segments: readonly Segment[], recording: Recording): Recording[] {
  const { id, files, readings, carbs, boluses, basal, calibrations } = recording;
  const carbTimes = carbs.map(({ time }) => time);
  return segments.map(({ from, to }, index) => {
    const rangeOf = (times: ArrayLike<Time>): [number, number] => [
      firstAtOrAfter(times, from),
      firstAtOrAfter(times, to),
    ];
    const within = (series: Series, range = rangeOf(series.times)): Series => ({
      times: series.times.slice(...range),
      values: series.values.slice(...range),
    });
    const range = rangeOf(readings.times);
    // The rate that was set before the segment still holds at its start.
    const rates = within(basal, [Math.max(0, firstAfter(basal.times, from) - 1), rangeOf(basal.times)[1]]);
    return {
      id: `${id}-${index + 1}`,
      files,
      readings: {
        ...within(readings),
        fileIndices: readings.fileIndices.slice(...range),
        lines: readings.lines.slice(...range),
        outOfRange: readings.outOfRange?.slice(...range),
      },
      carbs: carbs.slice(...rangeOf(carbTimes)),
      boluses: within(boluses),
      basal: { ...rates, times: rates.times.map((time) => Math.max(time, from)) },
      calibrations: within(calibrations),
      breaks: [],
    };
  });
}

const DIARY_COLUMNS = ['id', 'time', 'carbs', 'change', 'logged_time', 'evidence'];

/** Every entry of the diary, at its corrected time, and the meals that it lacked. Nothing is deleted. */
export function writeDiaryCsv(audited: Audit): string {
  expectResult(audited, 'audit', 'writeDiaryCsv takes the result of audit()');
  const hasFood = audited.people.some(({ recording }) => recording.carbs.some(({ food }) => food !== undefined));
  const hasOrigins = audited.people.some(({ recording }) => recording.carbs.some(({ origin }) => origin !== undefined));
  const rows = audited.people.flatMap(({ recording: { id, carbs }, meals }) => {
    const logged = meals.filter(({ verdict }) => verdict !== 'unlogged');
    const starts = logged.map(({ time }) => time);
    const row = (
      meal: AuditedMeal,
      time: Time,
      { time: loggedTime, grams, food, origin }: Partial<CarbEntry>,
    ): { time: Time; cells: CsvCell[] } => ({
      time,
      cells: [
        id,
        formatTime(time),
        grams,
        changeOf(meal),
        loggedTime === undefined ? undefined : formatTime(loggedTime),
        describeEvidence(meal),
        ...(hasFood ? [food && escapeText(food)] : []),
        ...(hasOrigins ? [origin] : []),
      ],
    });
    // The courses of a meal move together.
    const entries = carbs.map((entry) => {
      const meal = logged[firstAfter(starts, entry.time) - 1];
      return row(meal, entry.time + (meal.suggestedTime ?? meal.time) - meal.time, entry);
    });
    const added = meals
      .filter(({ verdict }) => verdict === 'unlogged')
      .map((meal) => row(meal, meal.time, { grams: meal.grams && Math.round(meal.grams) }));
    return [...entries, ...added].sort((a, b) => a.time - b.time).map(({ cells }) => cells);
  });
  return writeCsv([...DIARY_COLUMNS, ...(hasFood ? ['food'] : []), ...(hasOrigins ? ['flags'] : [])], rows);
}

function changeOf(meal: AuditedMeal): string | undefined {
  if (meal.verdict === 'unlogged') return 'added';
  if (meal.verdict === 'mistimed') return 'moved';
  return isDiaryError(meal) ? 'doubted' : undefined;
}

function describeEvidence({ response, evidence: sign }: AuditedMeal): string {
  const glucose = response === null ? 'too few readings' : `rise of ${Math.round(response)} mg/dL`;
  return sign?.dose ? `${glucose} and bolus of ${Number(sign.dose.units.toFixed(2))} U` : glucose;
}
