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
import { MINUTES_PER_DAY } from '../../recording/time';
import { isScorable } from '../judge';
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
    meaning: 'How far off an entry may be and still be on time.',
  },
  smallestRise: {
    default: 60,
    range: [0, 300],
    unit: 'mg/dL',
    meaning: 'How high a rise must be to count as an unlogged meal with no bolus to back it.',
  },
  shortestSegment: {
    default: 360,
    range: [0, 10_080],
    unit: 'min',
    meaning: 'Shorter trustworthy stretches are dropped.',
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

interface Audited extends PersonDetections {
  readonly meals: readonly AuditedMeal[];
  readonly days: readonly AuditedDay[];
  readonly segments: readonly Segment[];
}

export interface Audit {
  readonly kind: 'audit';
  /** The criteria, defaults included. */
  readonly options: AuditCriteria;
  readonly summary: AuditSummary;
  readonly people: readonly (Audited & { readonly summary: AuditSummary })[];
  readonly found: Detections;
  readonly warnings: readonly string[];
}

/** Holds each meal diary against the glucose and the boluses, and says which entries and which days to trust. */
export function audit(data: Dataset, options: AuditOptions = {}): Audit {
  expectResult(data, 'dataset', 'audit takes what `await load()` gives');
  expectOptionNames(options, 'audit', ['detector', ...Object.keys(AUDIT_CRITERIA), ...DETECT_OPTIONS]);
  const { detector, preset, settings, model, onProgress, ...given } = options;
  const criteria = resolveOptions(AUDIT_CRITERIA, given);
  const named = detector ?? (typeof preset === 'object' ? undefined : AUDIT_DETECTOR);
  const found = detect(data, named, { preset, settings, model, onProgress });
  if (!found.people.some(isScorable)) {
    throw new DataError('No meals are logged, so there is no diary to audit. Load it together with the readings.');
  }

  const people = found.people.filter(isScorable).map((person): Audited => {
    const meals = auditMeals(person, criteria);
    const days = gradeDays(person.grid, meals);
    return {
      ...person,
      meals,
      days,
      segments: trustworthySegments(person.grid, meals, days, criteria.shortestSegment),
    };
  });
  const withoutDiary = found.people.filter((person) => !isScorable(person)).map(({ recording }) => recording);
  const withoutBoluses = people.map(({ recording }) => recording).filter(({ boluses }) => boluses.times.length === 0);
  return {
    kind: 'audit',
    options: criteria,
    summary: summarise(people),
    people: people.map((person) => ({ ...person, summary: summarise([person]) })),
    found,
    warnings: [
      ...found.warnings,
      ...warnAbout(withoutDiary, 'Left out of the audit, having no logged meals'),
      ...warnAbout(withoutBoluses, 'Audited on glucose alone, having no boluses'),
    ],
  };
}

function summarise(people: readonly Audited[]): AuditSummary {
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
