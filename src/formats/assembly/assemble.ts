import type { CarbEntry, Readings, Recording, Series } from '../../recording/recording';
import { concatenate, groupBy } from '../collections';
import type { EntryKind } from '../entries';
import { enforceLimit } from '../limits';
import { howToSet } from '../options';
import type { SubjectAssignment } from '../subjects/assign';
import type { SubjectTable } from '../subjects/subject-table';
import type { TableImport } from '../table-import';
import { FALLBACK_ENCODING } from '../tables/decode';
import { withoutDateOutliers } from './date-outliers';
import { toBasalRates, withoutDuplicates, type Rate } from './events';
import { spanOf, takeEntries, type ImportedEntry } from './imported-entry';
import { moveToLocalTime } from './local-time';
import { takeRegularTrace } from './regular-trace';
import { toTrace } from './trace';

/** One recording for each subject. It empties the tables, and adds what it finds to their logs. */
export function assembleRecordings(tables: readonly SubjectTable[], assignment: SubjectAssignment): Recording[] {
  const byKey = new Map(tables.map((table) => [table.summary.key, table]));
  for (const { key, level, sentence } of assignment.messages) byKey.get(key)?.source[level](sentence);
  return assignment.subjects.map((subject) => {
    const own = subject.tables.flatMap(({ key }) => byKey.get(key) ?? []);
    return assemble(subject.id, own);
  });
}

/** Puts a subject's entries in local time and in order, and removes duplicates. */
function assemble(id: string, tables: readonly SubjectTable[]): Recording {
  const sources = [...new Set(tables.map(({ source }) => source))];
  enforceLimit('files', sources.length, sources[0].sourceFileName);
  const regular = takeRegularTrace(tables);
  const entries = regular?.events ?? takeInLocalTime(tables, sources);

  const kinds = groupBy(entries, ({ kind }) => kind);
  const all = (kind: EntryKind): ImportedEntry[] => kinds.get(kind) ?? [];
  const { readings: trace, overlapping, breaks } = toTrace(all('reading'));
  const readings = regular?.readings ?? toReadings(trace, sources);
  const meals = withoutDuplicates([...all('carbs'), ...all('meal')].sort((a, b) => a.line - b.line));
  const carbs = meals.map(toCarbEntry);
  warnOfMissingReadings(id, sources[0], readings, meals);
  warnOfGarbledId(id, sources[0]);

  return {
    id,
    files: sources.map(({ name }) => name),
    readings,
    ...(overlapping.length > 0 && { overlapping: toReadings(overlapping, sources) }),
    carbs,
    diaryRows: meals.map(({ time, source, line }, index) => ({
      time,
      grams: carbs[index].grams,
      fileIndex: sources.indexOf(source),
      line,
    })),
    boluses: toSeries(withoutDuplicates(all('bolus'))),
    basal: toSeries(toBasalRates(all('basal'))),
    calibrations: toSeries(withoutDuplicates(all('calibration'))),
    breaks: [...new Set([...breaks, ...all('break').map(({ time }) => time)])].sort((a, b) => a - b),
  };
}

function takeInLocalTime(tables: readonly SubjectTable[], sources: readonly TableImport[]): readonly ImportedEntry[] {
  const imported = concatenate(tables.map(({ entries, source }) => takeEntries(entries, source)));
  moveToLocalTime(imported, sources);
  const entries = withoutDateOutliers(imported);
  for (const [source, own] of groupBy(entries, (entry) => entry.source)) source.extendSpan(spanOf(own));
  return entries;
}

function warnOfMissingReadings(
  id: string,
  source: TableImport,
  { times }: Readings,
  meals: readonly ImportedEntry[],
): void {
  if (times.length === 0) {
    source.warn(
      `"${id}" has no glucose readings. Read this file together with the glucose file of that person. If they are still not merged, set ${howToSet('merge', ['all'])}.`,
    );
  } else if (meals.length > 1 && (meals[0].time > times[times.length - 1] || meals[meals.length - 1].time < times[0])) {
    meals[0].source.warn(
      `No meal of "${id}" is within the period of the glucose readings. Check the dates of the meals and of the readings.`,
    );
  }
}

function warnOfGarbledId(id: string, source: TableImport): void {
  const isGuessed = source.encoding === FALLBACK_ENCODING && !source.options.encoding && /[^ -~]/.test(id);
  if (source.entriesBySubject.has(id) && (isGuessed || id.includes('\uFFFD'))) {
    source.warn(
      `The id "${id}" was read with the text encoding ${source.encoding ?? 'of the editor'}. If it looks wrong, set ${howToSet('encoding')}.`,
    );
  }
}

function toSeries(points: readonly Rate[]): Series {
  const [times, values] = [new Float64Array(points.length), new Float64Array(points.length)];
  points.forEach(({ time, value }, index) => {
    times[index] = time;
    values[index] = value;
  });
  return { times, values };
}

function toReadings(entries: readonly ImportedEntry[], sources: readonly TableImport[]): Readings {
  const { length } = entries;
  const [fileIndices, lines, outOfRange] = [new Uint16Array(length), new Uint32Array(length), new Int8Array(length)];
  entries.forEach(({ source, line, detail }, index) => {
    fileIndices[index] = sources.indexOf(source);
    lines[index] = line;
    outOfRange[index] = detail?.outOfRange ?? 0;
  });
  return { ...toSeries(entries), fileIndices, lines, ...(outOfRange.some(Boolean) && { outOfRange }) };
}

function toCarbEntry({ time, kind, value, detail }: ImportedEntry): CarbEntry {
  const { treatsHypo, food, origin } = detail ?? {};
  return {
    time,
    ...(kind === 'carbs' && { grams: value }),
    ...(treatsHypo && { treatsHypo }),
    ...(food && { food }),
    ...(origin && { origin }),
  };
}
