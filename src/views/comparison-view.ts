import type { Interval } from '../assessment/comparison/bootstrap';
import type { Comparison, ComparisonRow, ComparisonScores, RowScores } from '../assessment/comparison/compare';
import { protocols } from '../assessment/protocols/registry';
import { joinEntries } from '../recording/meals';
import { clock } from '../detectors/clock';
import { clockNameOf, clockNote, describeMissingClock, losesTo, shownClock } from './baselines';
import { caveatsOfAll } from './caveats';
import { profileCharts, rankingCharts } from './comparison-charts';
import { detectionMarks } from './detection-marks';
import { note, view, warningBlocks, type ViewOptions } from './display';
import type { Block, TableBlock, View } from './format/view';
import { HOW_TO_SCORE_LOGGED_DAYS, areAllThin, describeThinDiaries } from './thin-diaries';
import { plainTrace, traceBlock } from './trace-block';
import { NO_VALUE, formatNumber, formatQuantity, pValue } from './words';

/** One table of all the detectors, what each is good at, and their alarms as lanes under one trace. */
export function comparisonView(comparison: Comparison | ComparisonScores, options: ViewOptions): View {
  const { protocol, rows, warnings }: ComparisonScores = comparison;
  const chances = rows.map(({ evaluation }) => evaluation.chance);
  const timings = [...new Set(rows.map((row) => row.timing))];
  const thin = describeThinDiaries(rows[0].evaluation);
  const rankings = [
    ...timings.map((timing) => describeRanking(rows.filter((row) => row.timing === timing))),
    ...describeMissingClock(chances),
  ];
  const findings = [
    ...(areAllThin(rows[0].evaluation) ? [] : rankings),
    ...(thin === undefined ? [] : [thin, HOW_TO_SCORE_LOGGED_DAYS]),
    `The scores follow the ${protocol} protocol.`,
  ];
  const rules = new Set(timings.map((timing) => protocols[protocol].describe(timing)));

  return view('comparison', { findings: findings.join(' ') }, [
    rankingCharts(rows),
    ranking(comparison),
    comparison.over !== null && note(describeTests(comparison)),
    clockNote(chances),
    ...caveatsOfAll(rows).map(note),
    ...warningBlocks(warnings),
    profileCharts(rows),
    holdsReadings(comparison) && lanes(comparison.rows, options),
    ...[...rules].map((rule, index) => note(rules.size > 1 ? `For ${timings[index]} detectors: ${rule}` : rule)),
  ]);
}

function holdsReadings(comparison: ComparisonScores): comparison is Comparison {
  return 'people' in comparison.rows[0].evaluation;
}

/** `rows` are of one timing, and the best is first. */
function describeRanking(rows: readonly RowScores[]): string {
  const [{ label, timing, evaluation: best }] = rows;
  if (!best.pooled.f1) return `No ${timing} detector found a logged meal.`;
  const baseline = shownClock(best.chance);
  const { name, f1 } = baseline;
  const scores = `an F1 of ${formatQuantity(best.pooled.f1, '%')} (${name}: ${formatQuantity(f1, '%')})`;
  const leader = isClock(rows[0])
    ? `No ${timing} detector is better than ${label}, which does not use the glucose readings and has ${scores}.`
    : `The best ${timing} detector is ${label}, with ${scores}.`;

  if (losesTo(baseline, best.pooled.f1)) return `${leader} No ${timing} detector beats the ${name}.`;
  const losers = rows.filter((row) => !isClock(row) && losesTo(baseline, row.evaluation.pooled.f1));
  if (losers.length === 0) return leader;
  return `${leader} ${losers.length > 1 ? 'These do' : 'This does'} not beat the ${name}: ${losers.map((row) => row.label).join(', ')}.`;
}

function isClock({ evaluation }: RowScores): boolean {
  return evaluation.found.detector.id === clock.id;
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
      `F1 of ${clockNameOf(rows.map(({ evaluation }) => evaluation.chance))}, %`,
      'F1 of day-shifted alarms, %',
      'Recall, %',
      'False alarms per day',
      'Median delay, min',
    ],
    rows: rows.map(({ label, timing, intervals, againstBest, evaluation: { pooled, chance } }) => [
      label,
      timing,
      withInterval(pooled.f1, intervals?.f1, 1),
      againstBest ? pValue(againstBest.adjustedP) : NO_VALUE,
      formatNumber(shownClock(chance).f1, 1),
      formatNumber(chance.shifted?.f1, 1),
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
        // Details for so many detectors would outweigh the trace.
        detections: detectionMarks(
          evaluation.found.people.find(isSamePerson)?.detections ?? [],
          evaluation.people.find(isSamePerson),
        ).map(({ time, outcome }) => ({ time, outcome })),
      })),
    };
  });
}
