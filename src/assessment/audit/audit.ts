import { sum } from 'simple-statistics';
import type { Detections, PersonDetections } from '../../detectors/detect';
import { DataError } from '../../errors';
import { coveredDays } from '../../recording/grid';
import { hasLoggedMeals } from '../../recording/recording';
import { MINUTES_PER_DAY } from '../../recording/time';
import { percent } from '../statistics';
import { warnAbout } from '../warn-about';
import { gradeDays, trustworthySegments, type AuditedDay, type Grade, type Segment } from './days';
import { auditMeals, type AuditedMeal, type MealCriteria, type Verdict } from './findings';

interface AuditCriteria extends MealCriteria {
  /** Minutes. Shorter trustworthy segments are left out. */
  readonly shortestSegment: number;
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
export function auditDiary(found: Detections, criteria: AuditCriteria): Audit {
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
