import type { MeansOverPeople } from '../assessment/breakdown';
import { protocols } from '../assessment/protocols/registry';
import type { Rates, Score, RateQuartiles } from '../assessment/score';
import type { EvaluationScores } from '../assessment/evaluate';
import { describeAcceptedLabels, isOnlyFromReview } from '../assessment/meal-origins';
import type { MeanAndDeviation } from '../assessment/statistics';
import { WHY_NO_SHIFTED, baselineRows, clockNote, describeBaselines } from './baselines';
import { carbErrorBlocks } from './carb-errors';
import { caveatsOf } from './caveats';
import { note, view, warningBlocks } from './display';
import type { TableBlock, Tile, View } from './format/view';
import { scoreCharts } from './person-charts';
import { HOW_TO_SCORE_LOGGED_DAYS, areAllThin, describeThinDiaries } from './thin-diaries';
import { formatQuantity, count, formatNumber, medianAndQuartiles, people } from './words';

interface RateColumn {
  readonly rate: keyof Rates;
  readonly label: string;
  readonly decimals: number;
}

const RATE_COLUMNS: readonly RateColumn[] = [
  { rate: 'recall', label: 'Recall, %', decimals: 0 },
  { rate: 'precision', label: 'Precision, %', decimals: 0 },
  { rate: 'f1', label: 'F1, %', decimals: 1 },
  { rate: 'fpPerDay', label: 'False alarms per day', decimals: 2 },
  { rate: 'medianDelay', label: 'Median delay, min', decimals: 0 },
  { rate: 'medianGramsMissed', label: 'Median size of missed meals, g', decimals: 0 },
];
export const RATE_LABELS = RATE_COLUMNS.map((column) => column.label);

/** Completes a sentence that begins with the detector's name. */
export function describeScore({ tp, fn, fp, recall, fpPerDay, days }: Score, protocol: string, who = ''): string {
  const { mealNoun = 'logged meal' } = protocols[protocol];
  const falseAlarms = days >= 1 ? `${formatNumber(fpPerDay, 1)} false alarms per day` : count(fp, 'false alarm');
  if (tp + fn === 0)
    return `raised ${falseAlarms}. There was no meal to find, because no diary entry counts as a meal under the ${protocol} protocol.`;
  return `found ${formatNumber(tp)} of ${count(tp + fn, mealNoun)}${who} (recall ${formatQuantity(recall, '%')}), with ${falseAlarms}.`;
}

export function describeEvaluation(scores: EvaluationScores): string {
  const thin = describeThinDiaries(scores);
  if (thin === undefined) return describeScores(scores);
  if (!areAllThin(scores)) return `${describeScores(scores)} ${thin}`;
  return `${thin} ${scores.detector.name} ${describeUnjudged(scores.pooled)}${describeOptimism(scores)}`;
}

/** A sentence to append, if any meals were accepted from a detector. */
function describeOptimism({ mealOrigins }: Pick<EvaluationScores, 'mealOrigins'>): string {
  const accepted = describeAcceptedLabels(mealOrigins);
  return accepted === undefined ? '' : ` The score is optimistic, because ${accepted}.`;
}

/** Completes a sentence that begins with the detector's name, where the diary is too thin to score. */
export function describeUnjudged({ tp, fn, fp }: Score): string {
  const others = `${count(fp, 'detection')} with no entry, which may be meals that were not logged`;
  return tp + fn === 0
    ? `made ${others}.`
    : `found ${formatNumber(tp)} of ${count(tp + fn, 'logged meal')}, and made ${others}.`;
}

function describeScores({
  detector,
  subjects,
  unscored,
  pooled,
  chance,
  protocol,
  mealOrigins,
}: EvaluationScores): string {
  const who = subjects.length + unscored.length > 1 ? ` in ${people(subjects.length)}` : '';
  const counts = `${detector.name} ${describeScore(pooled, protocol, who)}`;
  if (pooled.recall === null) return counts;
  const unreviewed = isOnlyFromReview(mealOrigins)
    ? ' Detections that you have not accepted count as false alarms.'
    : '';
  return `${counts} F1 is ${formatQuantity(pooled.f1, '%')} under the ${protocol} protocol. ${describeBaselines(pooled.f1, chance)}${describeOptimism({ mealOrigins })}${unreviewed}`;
}

/** The confusion summary, with the baselines beside every score. */
export function scoreView(evaluation: EvaluationScores): View {
  const { protocol, pooled, chance, subjects, detector, byMealOfDay, meansOverPeople, carbErrors } = evaluation;
  const scored = [{ name: detector.name, ...pooled, overPeople: evaluation.overPeople }, ...baselineRows(chance)];
  const isCohort = subjects.length > 1;
  const best = scored.slice(1).reduce((a, b) => ((b.f1 ?? 0) > (a.f1 ?? 0) ? b : a));
  const isNoBetter =
    !areAllThin(evaluation) &&
    pooled.tp + pooled.fn > 0 &&
    (best.f1 ?? 0) >= (pooled.f1 ?? 0) &&
    detector.id !== 'clock';

  return view(
    'score',
    {
      title: `Confusion summary (${protocol} protocol)`,
      ...(areAllThin(evaluation) && { findings: describeThinDiaries(evaluation) }),
    },
    [
      { type: 'tiles', tiles: confusionTiles(evaluation) },
      {
        type: 'table',
        termsInRows: true,
        columns: [isCohort ? `Pooled over ${people(subjects.length)}` : 'Detector or baseline', ...RATE_LABELS],
        rows: scored.map((row) => [row.name, ...rateCells(row)]),
      },
      ...warningBlocks([
        ...(isNoBetter
          ? [
              `The detector is no better than chance under this protocol. A baseline that does not use the glucose readings reaches an F1 of ${formatQuantity(best.f1, '%', 1)}.`,
            ]
          : []),
        ...evaluation.warnings,
      ]),
      isCohort && {
        type: 'table',
        termsInRows: true,
        columns: ['Median [IQR] over people', ...RATE_LABELS],
        rows: scored.map((row) => [row.name, ...quartileCells(row.overPeople)]),
      },
      byMealOfDay !== null && {
        type: 'table',
        columns: ['Meal', 'TP', 'FN', 'FP', ...RATE_LABELS],
        rows: byMealOfDay.map((row) => [
          row.meal,
          ...[row.tp, row.fn, row.fp].map((value) => formatNumber(value)),
          ...rateCells(row),
        ]),
      },
      byMealOfDay !== null &&
        meansOverPeople !== null &&
        meansByMeal([...byMealOfDay, { meal: 'all meals', meansOverPeople }], isCohort),
      isCohort && scoreCharts(subjects),
      isCohort && byPerson(evaluation),
      evaluation.thinDiaries.length > 0 && note(HOW_TO_SCORE_LOGGED_DAYS),
      clockNote([chance]),
      !chance.shifted && note(WHY_NO_SHIFTED),
      note(protocols[protocol].describe(detector.timing)),
      ...caveatsOf(evaluation).map(note),
      ...(carbErrors ? carbErrorBlocks(carbErrors) : []),
    ],
  );
}

function confusionTiles(scores: EvaluationScores): Tile[] {
  const { tp, fn, fp, late, excused, gramsMissed, days } = scores.pooled;
  const tiles: (Tile | false)[] = [
    { outcome: 'true', label: 'Found meals (TP)', value: formatNumber(tp), detail: `of ${count(tp + fn, 'meal')}` },
    {
      outcome: 'missed',
      label: 'Missed meals (FN)',
      value: formatNumber(fn),
      detail: `${formatQuantity(gramsMissed, 'g')} of carbs in total`,
    },
    {
      outcome: areAllThin(scores) ? 'unjudged' : 'false',
      label: areAllThin(scores) ? 'Detections with no entry (FP)' : 'False alarms (FP)',
      value: formatNumber(fp),
      detail: `in ${formatQuantity(days, 'days', 1)} of readings`,
    },
    late > 0 && {
      outcome: 'late',
      label: 'Late detections',
      value: formatNumber(late),
      detail: 'their meals count as missed',
    },
    excused > 0 && {
      outcome: 'excused',
      label: 'Not counted',
      value: formatNumber(excused),
      detail: 'detections that are neither true nor false',
    },
  ];
  return tiles.filter((tile) => tile !== false);
}

/** Mejia Gamarra 2020, table 3. */
function meansByMeal(
  rows: readonly { meal: string; meansOverPeople: MeansOverPeople }[],
  isCohort: boolean,
): TableBlock {
  const cell = (value: MeanAndDeviation | null, decimals: number): string =>
    formatNumber(value?.mean, decimals) +
    (value && isCohort ? ` ± ${formatNumber(value.standardDeviation, decimals)}` : '');
  return {
    type: 'table',
    columns: [
      isCohort ? 'Mean ± SD over people' : 'Meal',
      'Recall, %',
      'False alarms per day',
      'Mean timing error, min',
    ],
    rows: rows.map(({ meal, meansOverPeople: { recall, fpPerDay, meanMinutesOff } }) => [
      meal,
      cell(recall, 1),
      cell(fpPerDay, 2),
      cell(meanMinutesOff, 1),
    ]),
  };
}

function byPerson({ subjects }: EvaluationScores): TableBlock {
  return {
    type: 'table',
    caption: 'Scores by person',
    folded: true,
    columns: ['Person', 'Days', 'TP', 'FN', 'FP', ...RATE_LABELS],
    rows: subjects.map((subject) => [
      subject.id,
      ...[subject.days, subject.tp, subject.fn, subject.fp].map((value) => formatNumber(value)),
      ...rateCells(subject),
    ]),
  };
}

export function rateCells(rates: Rates): string[] {
  return RATE_COLUMNS.map(({ rate, decimals }) => formatNumber(rates[rate], decimals));
}

function quartileCells(quartiles: RateQuartiles): string[] {
  return RATE_COLUMNS.map(({ rate, decimals }) => medianAndQuartiles(quartiles[rate], decimals));
}
