import { writeCsv, type CsvCell } from '../formats/write-csv';
import { hyphenate } from '../messages';
import { formatTime } from '../recording/time';
import type { Metrics, MetricsFigures } from './metrics';
import { PERCENTILES, foldDays, profileAt, type Percentiles } from './profile';
import { regularTrace, type SubjectMetrics } from './subject';

const PERCENTILE_NAMES = Object.keys(PERCENTILES) as (keyof Percentiles)[];

type PlainField = Exclude<keyof SubjectMetrics, 'targets' | 'agp'>;

/** One row a person. A figure that cannot be computed is left empty. */
export function writeMetricsCsv({ subjects }: MetricsFigures): string {
  const names = Object.entries(subjects[0]).flatMap(([name, value]) =>
    Array.isArray(value) ? [] : [name as PlainField],
  );
  return writeCsv(
    names.map(toColumn),
    subjects.map((subject) => names.map((name) => toCell(subject[name]))),
  );
}

/** One row for each person and time of day: the percentiles as they are, and as they are drawn. */
export function writeAgpCsv({ subjects, recordings }: Metrics): string {
  const cells = (percentiles: Percentiles | null): CsvCell[] =>
    PERCENTILE_NAMES.map((name) => toCell(percentiles?.[name]));
  const rows = subjects.flatMap((subject, index) => {
    const trace = regularTrace(recordings[index], subject);
    return foldDays(trace, trace.stepMinutes).map(({ days, percentiles }, step) => {
      const minute = step * trace.stepMinutes;
      const clock = formatTime(minute).slice(11, 16);
      return [subject.id, clock, minute, days, ...cells(percentiles), ...cells(profileAt(subject.agp, minute))];
    });
  });
  const smoothed = PERCENTILE_NAMES.map((name) => `${name}_smooth`);
  return writeCsv(['id', 'time_of_day', 'minute', 'days', ...PERCENTILE_NAMES, ...smoothed], rows);
}

/** `time_below_54` for `timeBelow54`. */
function toColumn(name: string): string {
  return hyphenate(name).replace(/-|(?<=[a-z])(?=\d)/g, '_');
}

function toCell(value: string | number | boolean | null | undefined): CsvCell {
  if (typeof value === 'number') return Number(value.toFixed(4));
  return typeof value === 'boolean' ? String(value) : (value ?? undefined);
}
