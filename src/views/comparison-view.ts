import type { Interval } from '../assessment/comparison/bootstrap';
import type { Comparison, ComparisonRow } from '../assessment/comparison/compare';
import { protocols } from '../assessment/protocols/registry';
import { joinEntries } from '../recording/meals';
import { clock } from '../detectors/clock';
import { chanceF1, profileCharts, rankingCharts } from './comparison-charts';
import { detectionMarks } from './detection-marks';
import { note, view, warningBlocks, type ViewOptions } from './display';
import type { Block, TableBlock, View } from './format/view';
import { plainTrace, traceBlock } from './trace-block';
import { NO_VALUE, formatNumber, pValue } from './words';

/** One table of all the detectors, what each is good at, and their alarms as lanes under one trace. */
export function comparisonView(comparison: Comparison, options: ViewOptions): View {
  const { protocol, rows, warnings } = comparison;
  const winners = rows
    .filter((row) => row.isBest)
    .map((row) => {
      const { label, timing } = row;
      const { found, pooled } = row.evaluation;
      if (found.detector.id === clock.id)
        return `No ${timing} detector beats the clock, with F1 ${formatNumber(pooled.f1)}.`;
      if (!pooled.f1) return `No ${timing} detector found a logged meal.`;
      return `The best ${timing} detector is ${label}, with F1 ${formatNumber(pooled.f1)} against ${formatNumber(chanceF1(row))} by chance.`;
    });
  const caveats = new Set(rows.flatMap((row) => row.evaluation.found.detector.caveat ?? []));
  const timings = [...new Set(rows.map((row) => row.timing))];
  const rules = new Set(timings.map((timing) => protocols[protocol].describe(timing)));

  return view('comparison', { findings: `${winners.join(' ')} Scored by the ${protocol} protocol.` }, [
    rankingCharts(rows),
    ranking(comparison),
    comparison.over !== null && note(describeTests(comparison)),
    ...[...caveats].map(note),
    ...warningBlocks(warnings),
    profileCharts(rows),
    lanes(rows, options),
    ...[...rules].map((rule, index) => note(rules.size > 1 ? `For ${timings[index]} detectors: ${rule}` : rule)),
  ]);
}

function ranking({ rows }: Comparison): TableBlock {
  const within = (value: number | null, interval: Interval | null | undefined, decimals: number): string =>
    formatNumber(value, decimals) +
    (interval ? ` [${formatNumber(interval.low, decimals)}, ${formatNumber(interval.high, decimals)}]` : '');
  return {
    type: 'table',
    columns: [
      'Detector',
      'Timing',
      'F1, %',
      'p',
      'Chance F1: shifted',
      'Chance F1: clock',
      'Recall, %',
      'False alarms a day',
      'Delay, min',
    ],
    rows: rows.map(({ label, timing, intervals, againstBest, evaluation: { pooled, chance } }) => [
      label,
      timing === 'online' ? 'online' : 'retro',
      within(pooled.f1, intervals?.f1, 1),
      againstBest ? pValue(againstBest.adjustedP) : NO_VALUE,
      formatNumber(chance.shifted?.f1, 1),
      formatNumber(chance.clock.f1, 1),
      within(pooled.recall, intervals?.recall, 0),
      within(pooled.fpPerDay, intervals?.fpPerDay, 1),
      formatNumber(pooled.medianDelay),
    ]),
  };
}

function describeTests({ over, resamples, rows }: Comparison): string {
  const tests = [...new Set(rows.flatMap(({ againstBest }) => againstBest?.test ?? []))];
  const testing = `p tests F1 against the best of the same timing (${tests.join(' or ')}, with Holm's correction).`;
  return `In brackets: 95\u00a0% intervals, from ${formatNumber(resamples)} resamples of ${over ?? ''}. ${tests.length > 0 ? testing : ''}`.trim();
}

function lanes(rows: readonly ComparisonRow[], options: ViewOptions): Block | false {
  const { found } = rows[0].evaluation;
  return traceBlock(found.people, options, (person) => {
    const isTheirs = (other: typeof person): boolean => other.recording === person.recording;
    return {
      // Courses of one meal would be drawn over each other.
      ...plainTrace({ ...person.recording, carbs: joinEntries(person.recording.carbs) }, options),
      caption: `Every detector on ${person.recording.id}`,
      lanes: rows.map(({ label, evaluation }) => ({
        label,
        // Details for ten detectors would outweigh the trace.
        detections: detectionMarks(
          evaluation.found.people.find(isTheirs)?.detections ?? [],
          evaluation.people.find(isTheirs),
        ).map(({ time, outcome }) => ({ time, outcome })),
      })),
    };
  });
}
