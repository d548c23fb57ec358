import { mean, sum } from 'simple-statistics';
import { expectResult } from '../errors';
import { coveredDays, toGrid } from '../recording/grid';
import type { Recording } from '../recording/recording';
import { formatTime } from '../recording/time';
import type { Dataset, ImportAccount, SubjectResults } from './dataset';

export interface SubjectSummary {
  readonly id: string;
  readonly readings: number;
  /** Excluded from the analysis, because a clock was set back or a second device covers their hours. */
  readonly overlappingReadings: number;
  /** Readings in the trace that are Low or High. */
  readonly outOfRangeReadings: number;
  readonly first: string | null;
  readonly last: string | null;
  readonly coveredDays: number;
  /** The share of the time from the first reading to the last that the sensor covered. */
  readonly coveragePercent: number | null;
  /** mg/dL. */
  readonly meanGlucose: number | null;
  /** Entries with grams. */
  readonly carbEntries: number;
  readonly mealsOfUnknownSize: number;
  readonly carbGrams: number;
  readonly boluses: number;
  readonly bolusUnits: number;
  readonly basalRates: number;
  readonly calibrations: number;
}

export interface Inspection {
  readonly kind: 'inspection';
  /** The formats found, joined by commas if there are several. */
  readonly format: string;
  readonly warnings: readonly string[];
  readonly subjects: readonly SubjectSummary[];
  readonly imports: readonly ImportAccount[];
}

/** Says what was read, from which files, and what was left out. */
export function inspect(data: Dataset): Inspection {
  expectResult(data, 'dataset', 'inspect takes the result of `await load()`');
  return toInspection({ ...data, values: data.recordings.map(summariseSubject) });
}

export function toInspection({ values, imports, warnings }: SubjectResults<SubjectSummary>): Inspection {
  const format = [...new Set(imports.map((log) => log.format).filter(Boolean))].join(', ');
  return { kind: 'inspection', format, warnings, subjects: values, imports };
}

export function summariseSubject(recording: Recording): SubjectSummary {
  const { id, readings, carbs, boluses } = recording;
  const count = readings.times.length;
  const overlapping = recording.overlapping?.values ?? [];
  const sized = carbs.filter((entry) => entry.grams !== undefined);
  const [first, last] = [readings.times[0], readings.times[count - 1]];
  const grid = toGrid(recording);
  const steps = Math.round((last - first) / grid.stepMinutes) + 1;
  return {
    id,
    readings: count + overlapping.length,
    overlappingReadings: overlapping.length,
    outOfRangeReadings: readings.outOfRange?.filter(Boolean).length ?? 0,
    first: count > 0 ? formatTime(first) : null,
    last: count > 0 ? formatTime(last) : null,
    coveredDays: coveredDays(grid),
    coveragePercent: count > 0 ? Math.min(100, (100 * grid.times.length) / steps) : null,
    meanGlucose: count > 0 ? mean([...readings.values, ...overlapping]) : null,
    carbEntries: sized.length,
    mealsOfUnknownSize: carbs.length - sized.length,
    carbGrams: sum(carbs.map((entry) => entry.grams ?? 0)),
    boluses: boluses.times.length,
    bolusUnits: sum([...boluses.values]),
    basalRates: recording.basal.times.length,
    calibrations: recording.calibrations.times.length,
  };
}
