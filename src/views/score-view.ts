import type { Baseline, Chance } from '../assessment/chance';
import { protocols } from '../assessment/protocols/registry';
import type { Rates, Score, RateQuartiles } from '../assessment/score';
import type { EvaluationScores } from '../assessment/evaluate';
import { carbErrorBlocks } from './carb-errors';
import { note, view, warningBlocks } from './display';
import type { TableBlock, Tile, View } from './format/view';
import { formatQuantity, count, formatNumber, medianAndQuartiles, people } from './words';

interface Column {
  readonly rate: keyof Rates;
  readonly label: string;
  readonly decimals: number;
}

const RATE_COLUMNS: readonly Column[] = [
  { rate: 'recall', label: 'Recall, %', decimals: 0 },
  { rate: 'precision', label: 'Precision, %', decimals: 0 },
  { rate: 'f1', label: 'F1, %', decimals: 1 },
  { rate: 'fpPerDay', label: 'False alarms a day', decimals: 2 },
  { rate: 'medianDelay', label: 'Median delay, min', decimals: 0 },
  { rate: 'medianGramsMissed', label: 'Median missed meal, g', decimals: 0 },
];
export const RATE_LABELS = RATE_COLUMNS.map((column) => column.label);

/** Completes a sentence that begins with the detector's name. */
export function describeScore({ tp, fn, fp, recall, fpPerDay, days }: Score, protocol: string, who = ''): string {
  const { mealNoun = 'logged meal' } = protocols[protocol];
  const falseAlarms = days >= 1 ? `${formatNumber(fpPerDay, 1)} false alarms a day` : count(fp, 'false alarm');
  if (tp + fn === 0) return `raised ${falseAlarms}, and had nothing to find: no entry counts as a meal by ${protocol}.`;
  return `found ${formatNumber(tp)} of ${count(tp + fn, mealNoun)}${who} (${formatQuantity(recall, '%')}), with ${falseAlarms}.`;
}

export function describeEvaluation({
  detector,
  subjects,
  unscored,
  pooled,
  chance,
  protocol,
}: EvaluationScores): string {
  const who = subjects.length + unscored.length > 1 ? ` of ${people(subjects.length)}` : '';
  const shifted = chance.shifted ? `${formatNumber(chance.shifted.f1)} by chance and ` : '';
  const outcome = `${detector.name} ${describeScore(pooled, protocol, who)}`;
  if (pooled.recall === null) return outcome;
  return `${outcome} F1 is ${formatNumber(pooled.f1)} (${protocol}), against ${shifted}${formatNumber(chance.clock.f1)} for a clock.`;
}

/** The confusion summary, with the chance level beside every score. */
export function scoreView(evaluation: EvaluationScores): View {
  const { protocol, pooled, chance, subjects, detector, byMealOfDay, carbErrors } = evaluation;
  const rivals = [{ name: detector.name, ...pooled, overPeople: evaluation.overPeople }, ...chanceRows(chance)];
  const isCohort = subjects.length > 1;
  const best = rivals.slice(1).reduce((a, b) => ((b.f1 ?? 0) > (a.f1 ?? 0) ? b : a));
  const isNoBetter = pooled.tp + pooled.fn > 0 && (best.f1 ?? 0) >= (pooled.f1 ?? 0) && detector.id !== 'clock';

  return view('score', { title: `Confusion summary, by the ${protocol} protocol` }, [
    { type: 'tiles', tiles: confusionTiles(evaluation) },
    {
      type: 'table',
      columns: [isCohort ? `Pooled over ${people(subjects.length)}` : '', ...RATE_LABELS],
      rows: rivals.map((rival) => [rival.name, ...rateCells(rival)]),
    },
    ...warningBlocks([
      ...(isNoBetter
        ? [`By this protocol, alarms that ignore the glucose score as well or better (F1 ${formatNumber(best.f1, 1)}).`]
        : []),
      ...evaluation.warnings,
    ]),
    isCohort && {
      type: 'table',
      columns: ['Median [IQR] over people', ...RATE_LABELS],
      rows: rivals.map((rival) => [rival.name, ...spreadCells(rival.overPeople)]),
    },
    byMealOfDay !== null && {
      type: 'table',
      columns: ['By meal', 'TP', 'FN', 'FP', ...RATE_LABELS],
      rows: byMealOfDay.map((row) => [
        row.meal,
        ...[row.tp, row.fn, row.fp].map((value) => formatNumber(value)),
        ...rateCells(row),
      ]),
    },
    isCohort && byPerson(evaluation),
    !chance.shifted && note('Shifting the alarms to other days needs two days of readings or more.'),
    note(protocols[protocol].describe(detector.timing)),
    detector.caveat !== undefined && note(detector.caveat),
    ...(carbErrors ? carbErrorBlocks(carbErrors) : []),
  ]);
}

/** The chance levels, named as in every table of scores. */
export function chanceRows({ shifted, clock }: Chance): (Baseline & { readonly name: string })[] {
  return [
    ...(shifted ? [{ name: 'Chance: its alarms on other days', ...shifted }] : []),
    { name: `Chance: a clock at ${clock.times.replaceAll(' ', ', ')}`, ...clock },
  ];
}

function confusionTiles({ pooled: { tp, fn, fp, late, excused, gramsMissed, days } }: EvaluationScores): Tile[] {
  const tiles: (Tile | false)[] = [
    { outcome: 'true', label: 'Found (TP)', value: formatNumber(tp), detail: `of ${count(tp + fn, 'meal')}` },
    {
      outcome: 'missed',
      label: 'Missed (FN)',
      value: formatNumber(fn),
      detail: `${formatQuantity(gramsMissed, 'g')} in all`,
    },
    {
      outcome: 'false',
      label: 'False alarms (FP)',
      value: formatNumber(fp),
      detail: `in ${formatQuantity(days, 'days', 1)}`,
    },
    late > 0 && { outcome: 'late', label: 'Late', value: formatNumber(late), detail: 'among the missed' },
    excused > 0 && {
      outcome: 'excused',
      label: 'Excused',
      value: formatNumber(excused),
      detail: 'neither true nor false',
    },
  ];
  return tiles.filter((tile) => tile !== false);
}

function byPerson({ subjects }: EvaluationScores): TableBlock {
  return {
    type: 'table',
    caption: 'By person',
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

function spreadCells(spread: RateQuartiles): string[] {
  return RATE_COLUMNS.map(({ rate, decimals }) => medianAndQuartiles(spread[rate], decimals));
}
