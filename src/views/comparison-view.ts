import type { Interval } from '../assessment/comparison/bootstrap';
import type { Comparison, ComparisonRow, ComparisonScores, RowScores } from '../assessment/comparison/compare';
import { protocols } from '../assessment/protocols/registry';
import { joinEntries } from '../recording/meals';
import { clock } from '../detectors/clock';
import { bestBaselineF1, profileCharts, rankingCharts } from './comparison-charts';
import { detectionMarks } from './detection-marks';
import { note, view, warningBlocks, type ViewOptions } from './display';
import type { Block, TableBlock, View } from './format/view';
import { plainTrace, traceBlock } from './trace-block';
import { NO_VALUE, formatNumber, formatQuantity, pValue } from './words';

/** One table of all the detectors, what each is good at, and their alarms as lanes under one trace. */
export function comparisonView(comparison: Comparison | ComparisonScores, options: ViewOptions): View {
  const { protocol, rows, warnings }: ComparisonScores = comparison;
  const findings = [
    ...rows.filter((row) => row.isBest).map(describeBest),
    `The scores follow the ${protocol} protocol.`,
  ];
  const caveats = new Set(rows.flatMap((row) => row.evaluation.found.detector.caveat ?? []));
  const timings = [...new Set(rows.map((row) => row.timing))];
  const rules = new Set(timings.map((timing) => protocols[protocol].describe(timing)));

  return view('comparison', { findings: findings.join(' ') }, [
    rankingCharts(rows),
    ranking(comparison),
    comparison.over !== null && note(describeTests(comparison)),
    ...[...caveats].map(note),
    ...warningBlocks(warnings),
    profileCharts(rows),
    holdsReadings(comparison) && lanes(comparison.rows, options),
    ...[...rules].map((rule, index) => note(rules.size > 1 ? `For ${timings[index]} detectors: ${rule}` : rule)),
  ]);
}

function holdsReadings(comparison: ComparisonScores): comparison is Comparison {
  return 'people' in comparison.rows[0].evaluation;
}

function describeBest(row: RowScores): string {
  const { label, timing } = row;
  const { found, pooled } = row.evaluation;
  const f1 = formatQuantity(pooled.f1, '%');
  if (found.detector.id === clock.id)
    return `No ${timing} detector is better than alarms at fixed times, whose F1 is ${f1}.`;
  if (!pooled.f1) return `No ${timing} detector found a logged meal.`;
  return `The best ${timing} detector is ${label}, with an F1 of ${f1} (best baseline: ${formatQuantity(bestBaselineF1(row), '%')}).`;
}

function ranking({ rows }: ComparisonScores): TableBlock {
  const withInterval = (value: number | null, interval: Interval | null | undefined, decimals: number): string =>
    formatNumber(value, decimals) +
    (interval ? ` [${formatNumber(interval.low, decimals)}, ${formatNumber(interval.high, decimals)}]` : '');
  return {
    type: 'table',
    columns: [
      'Detector',
      'Online or retrospective',
      'F1, %',
      'p value',
      'F1 of day-shifted alarms, %',
      'F1 of fixed times, %',
      'Recall, %',
      'False alarms per day',
      'Median delay, min',
    ],
    rows: rows.map(({ label, timing, intervals, againstBest, evaluation: { pooled, chance } }) => [
      label,
      timing,
      withInterval(pooled.f1, intervals?.f1, 1),
      againstBest ? pValue(againstBest.adjustedP) : NO_VALUE,
      formatNumber(chance.shifted?.f1, 1),
      formatNumber(chance.clock.f1, 1),
      withInterval(pooled.recall, intervals?.recall, 0),
      withInterval(pooled.fpPerDay, intervals?.fpPerDay, 1),
      formatNumber(pooled.medianDelay),
    ]),
  };
}

function describeTests({ over, resamples, rows }: ComparisonScores): string {
  const tests = [...new Set(rows.flatMap(({ againstBest }) => againstBest?.test ?? []))];
  const testing = `Each p value compares a detector's F1 with that of the best detector of its kind, online or retrospective (${tests.join(' or ')} test, with Holm's correction).`;
  return `The brackets hold 95\u00a0% confidence intervals, from ${formatNumber(resamples)} bootstrap resamples of the ${over ?? ''}. ${tests.length > 0 ? testing : ''}`.trim();
}

function lanes(rows: readonly ComparisonRow[], options: ViewOptions): Block | false {
  const { found } = rows[0].evaluation;
  return traceBlock(found.people, options, (person) => {
    const isSamePerson = (other: typeof person): boolean => other.recording === person.recording;
    return {
      // Courses of one meal would be drawn over each other.
      ...plainTrace({ ...person.recording, carbs: joinEntries(person.recording.carbs) }, options),
      caption: `The detections of each detector for ${person.recording.id}`,
      lanes: rows.map(({ label, evaluation }) => ({
        label,
        // Details for ten detectors would outweigh the trace.
        detections: detectionMarks(
          evaluation.found.people.find(isSamePerson)?.detections ?? [],
          evaluation.people.find(isSamePerson),
        ).map(({ time, outcome }) => ({ time, outcome })),
      })),
    };
  });
}
