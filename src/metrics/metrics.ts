import type { Cohort } from '../assessment/cohort';
import { warnAbout } from '../assessment/warn-about';
import { noReadingsError } from '../detectors/detect';
import { DataError } from '../errors';
import type { Dataset, SubjectResults } from '../formats/dataset';
import { mentionOption } from '../messages';
import type { Progress } from '../progress';
import { hasReadings, type Recording } from '../recording/recording';
import { defineTask, mapTask, type Plan, type TaskListener } from '../tasks';
import { midnightAfter, periodOf, type PeriodOptions } from './period';
import { spreadsOf, type Spreads } from './spread';
import { subjectMetrics, type SubjectMetrics } from './subject';
import type { TargetGroup } from './targets';
import { studyWarnings, subjectWarnings } from './warnings';

export interface MetricsCriteria extends PeriodOptions {
  readonly targets: TargetGroup;
}

/** The figures alone, without the readings. */
export interface MetricsFigures {
  readonly kind: 'metrics';
  readonly options: MetricsCriteria;
  /** Everyone who has a reading in the period. */
  readonly subjects: readonly SubjectMetrics[];
  /** Of each metric over those people. */
  readonly spread: Spreads;
  /** The ids of those who have readings, but none in the period. */
  readonly outsidePeriod: readonly string[];
  readonly warnings: readonly string[];
}

/** The glucose metrics of each person. */
export interface Metrics extends MetricsFigures {
  /** One for each of `subjects`, cut to the period. */
  readonly recordings: readonly Recording[];
}

interface Measured {
  readonly id: string;
  readonly hasReadings: boolean;
  readonly metrics?: SubjectMetrics;
}

const metricsTask = defineTask({
  name: 'metrics',
  start:
    (criteria: MetricsCriteria) =>
    (recording: Recording, report: TaskListener): Measured => {
      report(0, `Computing the metrics of ${recording.id}`);
      const period = periodOf(recording, criteria);
      const metrics = period && subjectMetrics(period, criteria.targets);
      return { id: recording.id, hasReadings: hasReadings(recording), metrics };
    },
});

export function* planMetrics(data: Dataset, options: MetricsCriteria & Progress): Plan<Metrics> {
  const criteria = criteriaOf(options);
  const values = yield* mapTask(metricsTask, criteria, data.recordings, { onProgress: options.onProgress });
  const recordings = data.recordings.flatMap((recording) => periodOf(recording, criteria)?.recording ?? []);
  return { ...gather({ ...data, values }, criteria), recordings };
}

export function* planCohortMetrics(cohort: Cohort, options: MetricsCriteria & Progress): Plan<MetricsFigures> {
  const criteria = criteriaOf(options);
  return gather(yield* cohort.map(metricsTask, criteria, { onProgress: options.onProgress }), criteria);
}

/** A date that does not exist is refused here, before any work. */
function criteriaOf({ targets, lastDays, until }: MetricsCriteria): MetricsCriteria {
  if (until !== undefined) midnightAfter(until);
  return { targets, lastDays, until };
}

function gather({ values, imports, warnings }: SubjectResults<Measured>, options: MetricsCriteria): MetricsFigures {
  const subjects = values.flatMap(({ metrics }) => metrics ?? []);
  const outside = values.filter((person) => person.hasReadings && !person.metrics);
  if (subjects.length === 0) {
    if (outside.length === 0) throw noReadingsError(imports);
    throw new DataError(
      `There are no glucose readings in the period that ends on ${options.until ?? ''}. Change ${mentionOption('until')}, or leave it out.`,
    );
  }
  const withoutReadings = values.filter((person) => !person.hasReadings);
  return {
    kind: 'metrics',
    options,
    subjects,
    spread: spreadsOf(subjects),
    outsidePeriod: outside.map(({ id }) => id),
    warnings: [
      ...(subjects.length === 1 ? subjectWarnings(subjects[0]) : studyWarnings(subjects)),
      ...warnAbout(withoutReadings, 'These people have no glucose readings, and are left out'),
      ...warnAbout(outside, 'These people have no glucose readings in the period, and are left out'),
      ...warnings,
    ],
  };
}
