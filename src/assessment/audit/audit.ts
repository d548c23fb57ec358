import { sum } from 'simple-statistics';
import {
  DETECT_OPTIONS,
  detect,
  type DetectOptions,
  type Detections,
  type PersonDetections,
} from '../../detectors/detect';
import type { Detector } from '../../detectors/detector';
import { resolveOptions, type ParameterTable, type SettingsOf } from '../../detectors/parameters';
import { prandialRetro } from '../../detectors/prandial/shipped';
import { DataError, expectOptionNames, expectResult } from '../../errors';
import type { Dataset } from '../../formats/dataset';
import { coveredDays } from '../../recording/grid';
import { hasLoggedMeals } from '../../recording/recording';
import { MINUTES_PER_DAY } from '../../recording/time';
import { percent } from '../statistics';
import { warnAbout } from '../warn-about';
import { gradeDays, trustworthySegments, type AuditedDay, type Grade, type Segment } from './days';
import { auditMeals, type AuditedMeal, type Verdict } from './findings';

export const AUDIT_DETECTOR = prandialRetro.id;

export const AUDIT_CRITERIA = {
  tolerance: {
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
} as const satisfies ParameterTable;

type AuditCriteria = SettingsOf<typeof AUDIT_CRITERIA>;

export interface AuditOptions extends DetectOptions, Partial<AuditCriteria> {
  /** What finds the rises. */
  readonly detector?: Detector | string;
}

export interface AuditSummary {
  readonly verdicts: Readonly<Record<Verdict, number>>;
  readonly lackingBolus: number;
  readonly grades: Readonly<Record<Grade, number>>;
  /** Percent of the sensor's time that lies in trustworthy segments. */
  readonly trustworthyPercent: number | null;
}

interface AuditedPerson extends PersonDetections {
  readonly meals: readonly AuditedMeal[];
  readonly days: readonly AuditedDay[];
  readonly segments: readonly Segment[];
}

export interface Audit {
  readonly kind: 'audit';
  /** The criteria, defaults included. */
  readonly options: AuditCriteria;
  readonly summary: AuditSummary;
  readonly people: readonly (AuditedPerson & { readonly summary: AuditSummary })[];
  readonly found: Detections;
  readonly warnings: readonly string[];
}

/** Compares each meal diary with the glucose and the boluses, and says which entries and which days to trust. */
export function audit(data: Dataset, options: AuditOptions = {}): Audit {
  expectResult(data, 'dataset', 'audit takes the result of `await load()`');
  expectOptionNames(options, 'audit', ['detector', ...Object.keys(AUDIT_CRITERIA), ...DETECT_OPTIONS]);
  const { detector, preset, settings, model, onProgress, ...given } = options;
  const criteria = resolveOptions(AUDIT_CRITERIA, given);
  const named = detector ?? (typeof preset === 'object' ? undefined : AUDIT_DETECTOR);
  const found = detect(data, named, { preset, settings, model, onProgress });
  const withDiary = found.people.filter(({ recording }) => hasLoggedMeals(recording));
  if (withDiary.length === 0) {
    throw new DataError(
      'No meals are logged, so there is no diary to audit. Load a meal diary together with the readings.',
    );
  }

  const people = withDiary.map((person): AuditedPerson => {
    const meals = auditMeals(person, criteria);
    const days = gradeDays(person.grid, meals);
    return {
      ...person,
      meals,
      days,
      segments: trustworthySegments(person.grid, meals, days, criteria.shortestSegment),
    };
  });
  const withoutDiary = found.people.map(({ recording }) => recording).filter((recording) => !hasLoggedMeals(recording));
  const withoutBoluses = people.map(({ recording }) => recording).filter(({ boluses }) => boluses.times.length === 0);
  return {
    kind: 'audit',
    options: criteria,
    summary: summarise(people),
    people: people.map((person) => ({ ...person, summary: summarise([person]) })),
    found,
    warnings: [
      ...found.warnings,
      ...warnAbout(withoutDiary, 'These people logged no meals, so they are not in the audit'),
      ...warnAbout(withoutBoluses, 'These people have no boluses in their files, so the audit used only their glucose'),
    ],
  };
}

function summarise(people: readonly AuditedPerson[]): AuditSummary {
  const verdicts = { confirmed: 0, unlogged: 0, mistimed: 0, 'no-response': 0, unverified: 0 };
  const grades = { trusted: 0, doubtful: 0, unreliable: 0, unknown: 0 };
  const meals = people.flatMap((person) => person.meals);
  for (const { verdict } of meals) verdicts[verdict]++;
  for (const { grade } of people.flatMap((person) => person.days)) grades[grade]++;
  const trustworthyMinutes = sum(people.flatMap(({ segments }) => segments.map(({ from, to }) => to - from)));
  return {
    verdicts,
    lackingBolus: meals.filter((meal) => meal.lacksBolus).length,
    grades,
    trustworthyPercent: percent(trustworthyMinutes / MINUTES_PER_DAY, sum(people.map(({ grid }) => coveredDays(grid)))),
  };
}
