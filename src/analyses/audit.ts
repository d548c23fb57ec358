import { auditCohort, auditDiary, type AuditFindings } from '../assessment/audit/audit';
import { writeDiaryCsv, writeSegmentsCsv } from '../assessment/audit/export';
import { planDetection, type DetectorChoice } from '../assessment/detection-tasks';
import { detectorFor } from '../detectors/detect';
import { prandialRetro } from '../detectors/prandial/shipped';
import { hasLoggedMeals, hasReadings } from '../recording/recording';
import { formatTime } from '../recording/time';
import { auditView, findingsViews } from '../views/audit-view';
import { doubtsOfAudit } from '../views/doubtful-events';
import { defineAnalysis } from './define';
import { DETECTOR_OPTIONS, type GivenOptions, type OptionTable } from './options';

const OPTIONS = {
  ...DETECTOR_OPTIONS,
  detector: { kind: 'detector', default: prandialRetro.id, meaning: 'The detector that finds the glucose rises.' },
  tolerance: {
    label: 'Timing tolerance',
    default: 40,
    range: [10, 120],
    unit: 'min',
    meaning: 'A diary entry is on time if it is within this many minutes of its glucose rise or bolus.',
  },
  smallestRise: {
    default: 60,
    range: [0, 300],
    unit: 'mg/dL',
    meaning:
      'A glucose rise with no diary entry and no bolus counts as an unlogged meal only if it is at least this high.',
  },
  shortestSegment: {
    default: 360,
    range: [0, 10_080],
    unit: 'min',
    meaning: 'Trustworthy segments that are shorter than this are left out.',
  },
} as const satisfies OptionTable;

export type AuditOptions = GivenOptions<typeof OPTIONS>;

export const audit = defineAnalysis({
  name: 'audit',
  summary: 'Compares each meal diary with the glucose and the boluses, and says which entries and days to trust.',
  input: 'dataset',
  options: OPTIONS,
  *plan(data, { tolerance, smallestRise, shortestSegment, ...choice }) {
    return auditDiary(yield* planDetection(data, withDetector(choice)), { tolerance, smallestRise, shortestSegment });
  },
  planInBatches: (cohort, { tolerance, smallestRise, shortestSegment, ...choice }) =>
    auditCohort(cohort, withDetector(choice), { tolerance, smallestRise, shortestSegment }),
  kinds: ['audit'],
  view: auditView,
  // The plot lists the findings beside it, and text has no plot.
  listViews: findingsViews,
  json: toJson,
  exports: [
    {
      label: 'The trustworthy segments, as tidy CSV',
      suffix: '-segments.csv',
      flag: 'segments',
      write: writeSegmentsCsv,
    },
    { label: 'The corrected diary, as CSV', suffix: '-corrected-diary.csv', flag: 'diary', write: writeDiaryCsv },
  ],
  panel: {
    command: 'prandial.auditMealDiary',
    title: 'Audit Meal Diary',
    showsPerson: (recording) => hasReadings(recording) && hasLoggedMeals(recording),
    review: doubtsOfAudit,
  },
});

/** The default detector of an audit is not that of `detect`. */
function withDetector<Choice extends DetectorChoice>(choice: Choice): Choice {
  return { ...choice, detector: choice.detector ?? detectorFor(undefined, choice, OPTIONS.detector.default).id };
}

function toJson({ options, summary, people, found, warnings }: AuditFindings): unknown {
  const subjects = people.map(({ recording, summary, meals, days, segments }) => ({
    id: recording.id,
    summary,
    meals: meals.map(({ verdict, time, suggestedTime, grams, response, lacksBolus }) => ({
      time: formatTime(time),
      suggestedTime: suggestedTime === undefined ? null : formatTime(suggestedTime),
      ...{ verdict, grams, response, lacksBolus },
    })),
    days: days.map((day) => ({ ...day, day: formatTime(day.day).slice(0, 10) })),
    segments: segments.map(({ from, to }) => ({ from: formatTime(from), to: formatTime(to) })),
  }));
  return { detector: found.detector.id, options, summary, subjects, warnings };
}
