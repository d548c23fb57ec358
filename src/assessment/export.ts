/** Scores as CSV. Rates are in percent, and delays in minutes. */
import { expectResult } from '../errors';
import { writeCsv, type CsvCell } from '../formats/write-csv';
import type { Interval } from './comparison/bootstrap';
import type { ComparisonScores } from './comparison/compare';
import type { Evaluation, EvaluationScores } from './evaluate';
import { rounded } from './events-csv';
import type { Score } from './score';

const SCORE_FIELDS = {
  days: 'days',
  tp: 'tp',
  fn: 'fn',
  fp: 'fp',
  late: 'late',
  excused: 'excused',
  recall: 'recall',
  precision: 'precision',
  f1: 'f1',
  fp_per_day: 'fpPerDay',
  median_delay: 'medianDelay',
  median_minutes_off: 'medianMinutesOff',
  median_grams_missed: 'medianGramsMissed',
} as const satisfies Record<string, keyof Score>;
const SCORE_COLUMNS = Object.keys(SCORE_FIELDS);
const PERSON_COLUMNS = ['id', 'detector', 'protocol', ...SCORE_COLUMNS];

/** The text of a CSV file with a row for each person. For a comparison, each detector has such rows. */
export function writeScoresCsv(result: Evaluation | ComparisonScores): string {
  if ((result as Partial<ComparisonScores> | undefined)?.kind !== 'comparison')
    expectResult(result, 'evaluation', 'writeScoresCsv takes the result of evaluate() or compare()');
  if (result.kind === 'evaluation') return writeSubjectScores(result);
  const rows = result.rows.flatMap(({ label, evaluation }) => personRows(evaluation, label));
  return writeCsv(PERSON_COLUMNS, rows);
}

export function writeSubjectScores(scores: EvaluationScores): string {
  return writeCsv(PERSON_COLUMNS, personRows(scores, scores.detector.id));
}

/** The text of a CSV file with a row for each detector: its pooled score, intervals, p value and baselines. */
export function writeComparisonCsv(comparison: ComparisonScores): string {
  expectResult(comparison, 'comparison', 'writeComparisonCsv takes the result of compare()');
  const ends = (interval?: Interval | null): CsvCell[] => [rounded(interval?.low), rounded(interval?.high)];
  const columns = [
    ...['detector', 'timing', 'protocol', 'people', ...SCORE_COLUMNS],
    ...['recall', 'f1', 'fp_per_day'].flatMap((rate) => [`${rate}_low`, `${rate}_high`]),
    ...['p_adjusted', 'f1_fitted_clock', 'f1_shifted', 'f1_clock'],
  ];
  const rows = comparison.rows.map(({ label, timing, intervals, againstBest, evaluation }) => [
    ...[label, timing, comparison.protocol, evaluation.subjects.length, ...scoreCells(evaluation.pooled)],
    ...[intervals?.recall, intervals?.f1, intervals?.fpPerDay].flatMap(ends),
    againstBest ? Number(againstBest.adjustedP.toPrecision(4)) : undefined,
    ...(['fittedClock', 'shifted', 'clock'] as const).map((baseline) => rounded(evaluation.chance[baseline]?.f1)),
  ]);
  return writeCsv(columns, rows);
}

function personRows({ subjects, protocol }: EvaluationScores, detector: string): CsvCell[][] {
  return subjects.map((subject) => [subject.id, detector, protocol, ...scoreCells(subject)]);
}

function scoreCells(score: Score): CsvCell[] {
  return Object.values(SCORE_FIELDS).map((field) => rounded(score[field]));
}
