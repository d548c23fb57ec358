import type { Audit, AuditFindings, AuditSummary } from '../assessment/audit/audit';
import type { AuditedMeal } from '../assessment/audit/findings';
import { note, view, warningBlocks, type ViewOptions } from './display';
import { AUDIT_FINDINGS, OUTCOME_LABELS, type EventOutcome } from './format/outcome';
import type { MealMark } from './format/trace';
import type { TableBlock, Tile, View } from './format/view';
import { glucoseText } from './scale';
import { plainTrace, traceBlock, withEntryDetails } from './trace-block';
import { seconds } from './trace-series';
import { formatQuantity, count, formatNumber, formatMinute, people as peopleCount } from './words';

const PEOPLE_IN_ONE_LIST = 25;

/** What is wrong with the diary, a calendar of the days to trust, and the trace that shows why. */
export function auditView(audited: Audit | AuditFindings, options: ViewOptions): View {
  const { summary, people, found, warnings } = audited;
  const isCohort = people.length > 1;

  return view(
    'audit',
    {
      findings: `${isCohort ? `The diaries of ${peopleCount(people.length)} were audited. ` : ''}${describeSummary(summary)}`,
    },
    [
      { type: 'tiles', tiles: verdictTiles(summary) },
      holdsReadings(audited) &&
        traceBlock(audited.people, options, ({ recording, meals, days, segments, summary: own }) => ({
          ...plainTrace(recording, options),
          ...(isCohort && { caption: `${recording.id}: ${describeSummary(own)}` }),
          meals: withEntryDetails(
            meals.map((meal) => mealMark(meal, options)),
            recording,
          ),
          audit: {
            days: days.map(({ day, grade, loggedMeals, faults, coveragePercent }) => ({
              midnight: seconds(day),
              grade,
              detail: `${count(loggedMeals, 'logged meal')}, ${count(faults, 'diary error')}, sensor coverage ${formatQuantity(coveragePercent, '%')}.`,
            })),
            segments: segments.map(({ from, to }) => [seconds(from), seconds(to)]),
          },
        })),
      isCohort && byPerson(audited),
      ...warningBlocks(warnings),
      note(
        `The glucose rises were found by the detector ${found.detector.id}. A finding can be wrong, so check it with the person who kept the diary.`,
      ),
    ],
  );
}

function holdsReadings(audited: AuditFindings): audited is Audit {
  return 'people' in audited.found;
}

function verdictTiles({ verdicts, lackingBolus }: AuditSummary): Tile[] {
  const tile = (outcome: EventOutcome, meals: number, detail: string): Tile => ({
    outcome,
    label: OUTCOME_LABELS[outcome],
    value: formatNumber(meals),
    detail,
  });
  return [
    tile('confirmed', verdicts.confirmed, `${formatNumber(verdicts.unverified)} more could not be verified`),
    tile('unlogged', verdicts.unlogged, 'a glucose rise or a bolus has no diary entry'),
    tile('mistimed', verdicts.mistimed, 'another time is suggested for each'),
    tile('no-response', verdicts['no-response'], 'a meal is logged, but glucose did not rise'),
    tile('no-bolus', lackingBolus, 'no bolus is recorded near the meal'),
  ];
}

function describeSummary({ grades, trustworthyPercent }: AuditSummary): string {
  const graded = grades.trusted + grades.doubtful + grades.unreliable;
  if (graded === 0) return 'No day has enough readings to be graded.';
  return (
    `${formatNumber(grades.trusted)} of ${count(graded, 'day')} can be trusted (${formatNumber(grades.doubtful)} doubtful, ` +
    `${formatNumber(grades.unreliable)} unreliable). ${formatQuantity(trustworthyPercent, '%')} of the readings are in trustworthy segments.`
  );
}

export function mealMark(meal: AuditedMeal, options: ViewOptions): MealMark {
  const { verdict, time, grams, suggestedTime, response, lacksBolus, evidence } = meal;
  const isPlausible = verdict === 'confirmed' || verdict === 'unverified';
  const outcome = isPlausible && lacksBolus ? 'no-bolus' : verdict;
  const detail = [
    suggestedTime !== undefined && `probably eaten at ${formatMinute(suggestedTime).slice(-5)}`,
    response !== null && `glucose rise of ${glucoseText(response, options)}`,
    evidence?.dose !== undefined && `bolus of ${formatQuantity(evidence.dose.units, 'U', 1)}`,
    lacksBolus && !isPlausible && 'no bolus',
  ].filter((part) => part !== false);
  return {
    time: seconds(time),
    grams: grams && Math.round(grams),
    outcome,
    ...(outcome !== 'confirmed' && { detail: detail.join('; ') }),
  };
}

function byPerson({ people }: AuditFindings): TableBlock {
  return {
    type: 'table',
    caption: 'Findings by person',
    columns: [
      'Person',
      'Trusted days',
      'Doubtful days',
      'Unreliable days',
      ...AUDIT_FINDINGS.map((finding) => OUTCOME_LABELS[finding]),
      'Readings in trustworthy segments, %',
    ],
    rows: people.map(({ recording, summary: { grades, verdicts, lackingBolus, trustworthyPercent } }) => [
      recording.id,
      ...[grades.trusted, grades.doubtful, grades.unreliable].map((days) => formatNumber(days)),
      ...[verdicts.unlogged, verdicts.mistimed, verdicts['no-response'], lackingBolus, trustworthyPercent].map(
        (value) => formatNumber(value),
      ),
    ]),
  };
}

/** Every finding, for where there is no plot to lead to them. A large cohort gets several tables. */
export function* findingsViews({ people }: AuditFindings, options: ViewOptions): Iterable<View> {
  for (let start = 0; start < people.length; start += PEOPLE_IN_ONE_LIST) {
    yield findingsView(people.slice(start, start + PEOPLE_IN_ONE_LIST), options);
  }
}

function findingsView(people: AuditFindings['people'], options: ViewOptions): View {
  const rows = people.flatMap(({ recording, meals }) =>
    meals.flatMap((meal) => {
      const { outcome, grams, detail = '' } = mealMark(meal, options);
      return ['confirmed', 'unverified'].includes(outcome)
        ? []
        : [[recording.id, formatMinute(meal.time), OUTCOME_LABELS[outcome], formatNumber(grams), detail]];
    }),
  );
  return view('findings', {}, [
    rows.length > 0 && { type: 'table', columns: ['Person', 'Time', 'Finding', 'Carbs, g', 'Details'], rows },
  ]);
}
