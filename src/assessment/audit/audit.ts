import { sum } from 'simple-statistics';
import { detectorFor, type Detections, type PersonDetections } from '../../detectors/detect';
import { DataError } from '../../errors';
import type { Progress } from '../../progress';
import { coveredDays } from '../../recording/grid';
import { hasLoggedMeals, type Recording } from '../../recording/recording';
import { MINUTES_PER_DAY } from '../../recording/time';
import { defineTask, type Plan } from '../../tasks';
import type { Cohort } from '../cohort';
import { detecting, gatherDetected, type DetectorChoice } from '../detection-tasks';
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

interface DiaryFindings {
  readonly meals: readonly AuditedMeal[];
  readonly days: readonly AuditedDay[];
  readonly segments: readonly Segment[];
}

interface AuditedDiary extends DiaryFindings {
  readonly recording: Pick<Recording, 'id'>;
  readonly summary: AuditSummary;
}

/** The part of an audit that holds no readings. */
export interface AuditFindings {
  readonly kind: 'audit';
  /** The criteria, defaults included. */
  readonly options: AuditCriteria;
  readonly summary: AuditSummary;
  readonly people: readonly AuditedDiary[];
  readonly found: Pick<Detections, 'detector' | 'warnings'>;
  readonly warnings: readonly string[];
}

export interface Audit extends AuditFindings {
  readonly people: readonly (PersonDetections & AuditedDiary)[];
  readonly found: Detections;
}

/** One person's share of an audit, as plain data. */
interface PersonAudit {
  readonly id: string;
  readonly hasBoluses: boolean;
  readonly sensorDays: number;
  /** Absent for someone who logged no meals. */
  readonly findings?: DiaryFindings;
}

/** Compares each meal diary with the glucose and the boluses, and says which entries and which days to trust. */
export function auditDiary(found: Detections, criteria: AuditCriteria): Audit {
  const audits = found.people.map((person) => auditPerson(person, criteria));
  const audit = combine(audits, found, criteria);
  const withDiary = found.people.filter((_, index) => audits[index].findings);
  const people = withDiary.map((person, index) => ({ ...person, ...audit.people[index], recording: person.recording }));
  return { ...audit, people, found };
}

const auditTask = defineTask({
  name: 'audit',
  start: ({ choice, criteria }: { choice: DetectorChoice; criteria: AuditCriteria }) =>
    detecting(choice, (person) => auditPerson(person, criteria)),
});

/** The same, and it keeps no readings. */
export function* auditCohort(
  cohort: Cohort,
  { onProgress, ...choice }: DetectorChoice & Progress,
  criteria: AuditCriteria,
): Plan<AuditFindings> {
  const detector = detectorFor(choice.detector, choice);
  const { people, warnings } = gatherDetected(yield* cohort.map(auditTask, { choice, criteria }, { onProgress }));
  return combine(people, { detector, warnings }, criteria);
}

function auditPerson(person: PersonDetections, criteria: AuditCriteria): PersonAudit {
  const { recording, grid } = person;
  const facts = { id: recording.id, hasBoluses: recording.boluses.times.length > 0, sensorDays: coveredDays(grid) };
  if (!hasLoggedMeals(recording)) return facts;
  const meals = auditMeals(person, criteria);
  const days = gradeDays(grid, meals);
  const segments = trustworthySegments(grid, meals, days, criteria.shortestSegment);
  return { ...facts, findings: { meals, days, segments } };
}

function combine(audits: readonly PersonAudit[], found: AuditFindings['found'], options: AuditCriteria): AuditFindings {
  const withDiary = audits.filter((audit): audit is Required<PersonAudit> => audit.findings !== undefined);
  if (withDiary.length === 0) {
    throw new DataError(
      'No meals are logged, so there is no diary to audit. Load a meal diary together with the readings.',
    );
  }
  const withoutDiary = audits.filter(({ findings }) => !findings);
  const withoutBoluses = withDiary.filter(({ hasBoluses }) => !hasBoluses);
  return {
    kind: 'audit',
    options,
    summary: summarise(withDiary),
    people: withDiary.map((audit) => ({ recording: { id: audit.id }, ...audit.findings, summary: summarise([audit]) })),
    found,
    warnings: [
      ...found.warnings,
      ...warnAbout(withoutDiary, 'These people logged no meals, so they are not in the audit'),
      ...warnAbout(withoutBoluses, 'These people have no boluses in their files, so the audit used only their glucose'),
    ],
  };
}

function summarise(audits: readonly Required<PersonAudit>[]): AuditSummary {
  const verdicts = { confirmed: 0, unlogged: 0, mistimed: 0, 'no-response': 0, unverified: 0 };
  const grades = { trusted: 0, doubtful: 0, unreliable: 0, unknown: 0 };
  const people = audits.map(({ findings }) => findings);
  const meals = people.flatMap((person) => person.meals);
  for (const { verdict } of meals) verdicts[verdict]++;
  for (const { grade } of people.flatMap((person) => person.days)) grades[grade]++;
  const trustworthyMinutes = sum(people.flatMap(({ segments }) => segments.map(({ from, to }) => to - from)));
  return {
    verdicts,
    lackingBolus: meals.filter((meal) => meal.lacksBolus).length,
    grades,
    trustworthyPercent: percent(trustworthyMinutes / MINUTES_PER_DAY, sum(audits.map(({ sensorDays }) => sensorDays))),
  };
}
