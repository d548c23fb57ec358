import { sum } from 'simple-statistics';
import { detectorFor, type Detections, type PersonDetections } from '../../detectors/detect';
import type { Detection } from '../../detectors/detector';
import { DataError } from '../../errors';
import type { Progress } from '../../progress';
import { coveredDays } from '../../recording/grid';
import { hasLoggedMeals, type Recording } from '../../recording/recording';
import { MINUTES_PER_DAY } from '../../recording/time';
import { defineTask, type Plan } from '../../tasks';
import type { Cohort } from '../cohort';
import { compress, decompress, type Compressed } from '../compressed';
import { detecting, gatherDetected, type DetectorChoice } from '../detection-tasks';
import { countOrigins, poolOrigins, warnOfAcceptedLabels, type MealOrigins } from '../meal-origins';
import { percent } from '../statistics';
import { warnAbout } from '../warn-about';
import { gradeDays, trustworthySegments, type AuditedDay, type Grade, type Segment } from './days';
import { withoutRejected } from './decisions';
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
interface PersonAudit<Findings> {
  readonly id: string;
  readonly hasBoluses: boolean;
  readonly sensorDays: number;
  readonly mealOrigins: MealOrigins;
  /** Absent for someone who logged no meals. */
  readonly diary?: { readonly findings: Findings; readonly summary: AuditSummary; readonly segmentMinutes: number };
}

/** Compares each meal diary with the glucose and the boluses, and says which entries and which days to trust. */
export function auditDiary(found: Detections, criteria: AuditCriteria): Audit {
  const audits = found.people.map((person) => auditPerson(person, criteria, (findings) => findings));
  const audit = combine(audits, found, criteria, (findings) => findings);
  const withDiary = found.people.filter((_, index) => audits[index].diary);
  const people = withDiary.map((person, index) => ({
    ...person,
    ...audit.people[index],
    recording: person.recording,
    // Programs rely on these two fields in an audit, so they are NaN where the detector estimates no grams.
    detections: person.detections.map((detection): Detection => ({ carbs: NaN, carbsRange: [NaN, NaN], ...detection })),
  }));
  return { ...audit, people, found };
}

const auditTask = defineTask({
  name: 'audit',
  start: ({ choice, criteria }: { choice: DetectorChoice; criteria: AuditCriteria }) =>
    detecting(choice, (person) => auditPerson(person, criteria, compress)),
});

/** The same. It keeps no readings, and a person's findings are decompressed whenever they are read. */
export function* auditCohort(
  cohort: Cohort,
  { onProgress, ...choice }: DetectorChoice & Progress,
  criteria: AuditCriteria,
): Plan<AuditFindings> {
  const detector = detectorFor(choice.detector, choice);
  const { people, warnings } = gatherDetected(
    yield* cohort.map(auditTask, { choice, criteria }, { onProgress }),
    detector,
  );
  return combine<Compressed<DiaryFindings>>(people, { detector, warnings }, criteria, decompress);
}

function auditPerson<Findings>(
  person: PersonDetections,
  criteria: AuditCriteria,
  store: (findings: DiaryFindings) => Findings,
): PersonAudit<Findings> {
  const { recording, grid } = person;
  const facts = {
    id: recording.id,
    hasBoluses: recording.boluses.times.length > 0,
    sensorDays: coveredDays(grid),
    mealOrigins: countOrigins(recording.carbs),
  };
  if (!hasLoggedMeals(recording)) return facts;
  const meals = withoutRejected(auditMeals(person, criteria), recording.decisions);
  const days = gradeDays(grid, meals);
  const segments = trustworthySegments(grid, meals, days, criteria.shortestSegment);
  const findings = { meals, days, segments };
  const segmentMinutes = sum(segments.map(({ from, to }) => to - from));
  const summary = {
    ...countFindings(findings),
    trustworthyPercent: percent(segmentMinutes / MINUTES_PER_DAY, facts.sensorDays),
  };
  return { ...facts, diary: { findings: store(findings), summary, segmentMinutes } };
}

function combine<Findings>(
  audits: readonly PersonAudit<Findings>[],
  found: AuditFindings['found'],
  options: AuditCriteria,
  open: (findings: Findings) => DiaryFindings,
): AuditFindings {
  const withDiary = audits.filter((audit): audit is Required<PersonAudit<Findings>> => audit.diary !== undefined);
  if (withDiary.length === 0) {
    throw new DataError(
      'No meals are logged, so there is no diary to audit. Load a meal diary together with the readings.',
    );
  }
  const withoutDiary = audits.filter(({ diary }) => !diary);
  const withoutBoluses = withDiary.filter(({ hasBoluses }) => !hasBoluses);
  return {
    kind: 'audit',
    options,
    summary: summarise(withDiary),
    people: withDiary.map(({ id, diary: { findings, summary } }) => ({
      recording: { id },
      get meals() {
        return open(findings).meals;
      },
      get days() {
        return open(findings).days;
      },
      get segments() {
        return open(findings).segments;
      },
      summary,
    })),
    found,
    warnings: [
      ...found.warnings,
      ...warnOfAcceptedLabels(poolOrigins(withDiary.map(({ mealOrigins }) => mealOrigins))),
      ...warnAbout(withoutDiary, 'These people logged no meals, so they are not in the audit'),
      ...warnAbout(withoutBoluses, 'These people have no boluses in their files, so the audit used only their glucose'),
    ],
  };
}

function countFindings({ meals, days }: DiaryFindings): Omit<AuditSummary, 'trustworthyPercent'> {
  const verdicts = { confirmed: 0, unlogged: 0, mistimed: 0, 'no-response': 0, unverified: 0 };
  const grades = { trusted: 0, doubtful: 0, unreliable: 0, unknown: 0 };
  for (const { verdict } of meals) verdicts[verdict]++;
  for (const { grade } of days) grades[grade]++;
  return { verdicts, lackingBolus: meals.filter((meal) => meal.lacksBolus).length, grades };
}

function summarise(audits: readonly Required<PersonAudit<unknown>>[]): AuditSummary {
  const summaries = audits.map(({ diary }) => diary.summary);
  const segmentDays = sum(audits.map(({ diary }) => diary.segmentMinutes)) / MINUTES_PER_DAY;
  return {
    verdicts: sumByKey(summaries.map(({ verdicts }) => verdicts)),
    lackingBolus: sum(summaries.map(({ lackingBolus }) => lackingBolus)),
    grades: sumByKey(summaries.map(({ grades }) => grades)),
    trustworthyPercent: percent(segmentDays, sum(audits.map(({ sensorDays }) => sensorDays))),
  };
}

function sumByKey<Key extends string>(parts: readonly Readonly<Record<Key, number>>[]): Record<Key, number> {
  const totals: Record<Key, number> = { ...parts[0] };
  for (const key of Object.keys(totals) as Key[]) totals[key] = sum(parts.map((part) => part[key]));
  return totals;
}
