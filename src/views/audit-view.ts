import type { Audit, AuditSummary } from '../assessment/audit/audit';
import type { AuditedMeal } from '../assessment/audit/findings';
import { note, view, warningBlocks, type ViewOptions } from './display';
import type { Outcome } from './format/outcome';
import type { MealMark } from './format/trace';
import type { TableBlock, Tile, View } from './format/view';
import { glucoseText } from './scale';
import { plainTrace, traceBlock } from './trace-block';
import { seconds } from './trace-series';
import { formatQuantity, count, formatNumber, formatMinute, people as peopleCount } from './words';

/** What is wrong with the diary, a calendar of the days to trust, and the trace that shows why. */
export function auditView(audited: Audit, options: ViewOptions): View {
  const { summary, people, found, warnings } = audited;
  const isCohort = people.length > 1;

  return view(
    'audit',
    { findings: `${isCohort ? `Over ${peopleCount(people.length)}, ` : ''}${describeSummary(summary)}` },
    [
      { type: 'tiles', tiles: verdictTiles(summary) },
      traceBlock(people, options, ({ recording, meals, days, segments, summary: own }) => ({
        ...plainTrace(recording, options),
        ...(isCohort && { caption: `${recording.id}: ${describeSummary(own)}` }),
        meals: meals.map((meal) => mealMark(meal, options)),
        audit: {
          days: days.map(({ day, grade, loggedMeals, faults, coveragePercent }) => ({
            midnight: seconds(day),
            grade,
            detail: `${formatNumber(loggedMeals)} logged, ${count(faults, 'fault')}, ${formatQuantity(coveragePercent, '%')} covered.`,
          })),
          segments: segments.map(({ from, to }) => [seconds(from), seconds(to)]),
        },
      })),
      isCohort && byPerson(audited),
      ...warningBlocks(warnings),
      note(
        `The rises were found by ${found.detector.id}. Each finding is a likelihood, to check with the person, and not a fact.`,
      ),
    ],
  );
}

function verdictTiles({ verdicts, lackingBolus }: AuditSummary): Tile[] {
  const tile = (outcome: Outcome, label: string, meals: number, detail: string): Tile => ({
    outcome,
    label,
    value: formatNumber(meals),
    detail,
  });
  return [
    tile('confirmed', 'Confirmed', verdicts.confirmed, `and ${formatNumber(verdicts.unverified)} unverified`),
    tile('unlogged', 'Probably not logged', verdicts.unlogged, 'a rise or a bolus, with no entry'),
    tile('mistimed', 'At the wrong time', verdicts.mistimed, 'each with a suggested time'),
    tile('no-response', 'No response', verdicts['no-response'], 'logged, with no rise'),
    tile('no-bolus', 'No bolus', lackingBolus, 'eaten with no insulin near'),
  ];
}

function describeSummary({ grades, trustworthyPercent }: AuditSummary): string {
  const graded = grades.trusted + grades.doubtful + grades.unreliable;
  if (graded === 0) return 'No day has enough readings to be graded.';
  return (
    `${formatNumber(grades.trusted)} of ${count(graded, 'day')} can be trusted, ${formatNumber(grades.doubtful)} are doubtful and ` +
    `${formatNumber(grades.unreliable)} unreliable. ${formatQuantity(trustworthyPercent, '%')} of the readings lie in trustworthy segments.`
  );
}

function mealMark(meal: AuditedMeal, options: ViewOptions): MealMark {
  const { verdict, time, grams, suggestedTime, response, lacksBolus, evidence: sign } = meal;
  const isSound = verdict === 'confirmed' || verdict === 'unverified';
  const outcome = isSound && lacksBolus ? 'no-bolus' : verdict;
  const detail = [
    suggestedTime !== undefined && `probably at ${formatMinute(suggestedTime).slice(-5)}`,
    response !== null && `rise of ${glucoseText(response, options)}`,
    sign?.dose !== undefined && `bolus of ${formatQuantity(sign.dose.units, 'U', 1)}`,
    lacksBolus && !isSound && 'no bolus',
  ].filter((part) => part !== false);
  return {
    time: seconds(time),
    grams: grams && Math.round(grams),
    outcome,
    ...(outcome !== 'confirmed' && { detail: detail.join('; ') }),
  };
}

function byPerson({ people }: Audit): TableBlock {
  return {
    type: 'table',
    caption: 'By person',
    columns: [
      'Person',
      'Trusted days',
      'Doubtful',
      'Unreliable',
      'Not logged',
      'Wrong time',
      'No response',
      'No bolus',
      'Trustworthy, %',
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

/** Every finding in one list, for where there is no plot to lead to them. */
export function findingsView({ people }: Audit, options: ViewOptions): View {
  const rows = people.flatMap(({ recording, meals }) =>
    meals.flatMap((meal) => {
      const { outcome, grams, detail = '' } = mealMark(meal, options);
      return ['confirmed', 'unverified'].includes(outcome)
        ? []
        : [[recording.id, formatMinute(meal.time), outcome, formatNumber(grams), detail]];
    }),
  );
  return view('findings', {}, [
    rows.length > 0 && { type: 'table', columns: ['Person', 'Time', 'Finding', 'Carbs, g', 'Detail'], rows },
  ]);
}
