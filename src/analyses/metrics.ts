import { writeAgpCsv, writeMetricsCsv } from '../metrics/export';
import { planCohortMetrics, planMetrics } from '../metrics/metrics';
import { TARGETS, type TargetGroup } from '../metrics/targets';
import { hasReadings } from '../recording/recording';
import { metricsReport, metricsView, studyViews } from '../views/metrics/metrics-view';
import { defineAnalysis } from './define';
import type { GivenOptions, OptionTable } from './options';

const TARGET_GROUPS = Object.keys(TARGETS) as TargetGroup[];

const OPTIONS = {
  targets: {
    default: 'standard',
    choices: TARGET_GROUPS,
    primary: true,
    meaning:
      'The consensus targets: for type 1 and type 2 diabetes, for older or high-risk people, or for pregnancy with type 1.',
  },
  lastDays: {
    label: 'Only the last days',
    range: [1, 3650],
    integer: true,
    unit: 'days',
    meaning: "Use only each person's last days, such as the 14 of a standard report. Otherwise all days are used.",
  },
  until: {
    label: 'Last date',
    pattern: /^\d{4}-\d\d-\d\d$/,
    expected: 'a date such as 2024-03-31',
    meaning: 'Leave out the readings after this date. The last days are then counted back from its end.',
  },
} as const satisfies OptionTable;

export type MetricsOptions = GivenOptions<typeof OPTIONS>;

export const metrics = defineAnalysis({
  name: 'metrics',
  summary: 'Computes the consensus glucose metrics and the ambulatory glucose profile (AGP) of each person.',
  input: 'dataset',
  options: OPTIONS,
  plan: planMetrics,
  planInBatches: planCohortMetrics,
  kinds: ['metrics'],
  view: metricsView,
  moreViews: studyViews,
  report: metricsReport,
  json: ({ options, subjects, spread, outsidePeriod, warnings }) => ({
    options,
    subjects,
    spread,
    outsidePeriod,
    warnings,
  }),
  exports: [
    {
      label: 'The metrics, as CSV',
      suffix: '-metrics.csv',
      flag: 'out',
      printed: 'on request',
      needsNoReadings: true,
      write: writeMetricsCsv,
    },
    { label: 'The percentiles of the AGP, as CSV', suffix: '-agp.csv', flag: 'agp', write: writeAgpCsv },
  ],
  panel: {
    command: 'prandial.glucoseReport',
    title: 'Glucose Report',
    reportSuffix: '-glucose-report.html',
    showsPerson: hasReadings,
    cells({ data, ownCall, person, show }) {
      const cell = `const report = ${ownCall};\n${show('report')}`;
      return data.recordings.filter(hasReadings).length > 1 ? [cell, show('report', { person })] : [cell];
    },
  },
});
