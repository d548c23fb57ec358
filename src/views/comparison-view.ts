import type { Interval } from '../assessment/comparison/bootstrap';
import type { Comparison, ComparisonRow } from '../assessment/comparison/compare';
import type { RecallBin } from '../assessment/comparison/profile';
import { protocols } from '../assessment/protocols/registry';
import { joinEntries } from '../assessment/meals';
import { clock } from '../detectors/clock';
import { boxOf } from './box';
import { note, roundedOrNull, view, warningBlocks, type ViewOptions } from './display';
import type { Chart, PointSeries } from './format/chart';
import type { Block, TableBlock, View } from './format/view';
import { detectionMarks, plainTrace, traceBlock } from './trace-block';
import { NO_VALUE, figure, pValue } from './words';

/** One table of all the detectors, what each is good at, and their alarms as lanes under one trace. */
export function comparisonView(comparison: Comparison, options: ViewOptions): View {
  const { protocol, rows, warnings } = comparison;
  const winners = rows
    .filter((row) => row.isBest)
    .map(({ label, timing, evaluation: { found, pooled, chance } }) => {
      const level = Math.max(chance.clock.f1 ?? 0, chance.shifted?.f1 ?? 0);
      if (found.detector.id === clock.id) return `No ${timing} detector beats the clock, with F1 ${figure(pooled.f1)}.`;
      return `The best ${timing} detector is ${label}, with F1 ${figure(pooled.f1)} against ${figure(level)} by chance.`;
    });
  const caveats = new Set(rows.flatMap((row) => row.evaluation.found.detector.caveat ?? []));
  const timings = [...new Set(rows.map((row) => row.timing))];
  const rules = new Set(timings.map((timing) => protocols[protocol].describe(timing)));

  return view('comparison', { findings: `${winners.join(' ')} Scored by the ${protocol} protocol.` }, [
    ranking(comparison),
    comparison.over !== null && note(describeTests(comparison)),
    ...[...caveats].map(note),
    ...warningBlocks(warnings),
    { type: 'charts', charts: charts(rows) },
    lanes(rows, options),
    ...[...rules].map((rule, index) => note(rules.size > 1 ? `For ${timings[index]} detectors: ${rule}` : rule)),
  ]);
}

function ranking({ rows }: Comparison): TableBlock {
  const within = (value: number | null, interval: Interval | null | undefined, decimals: number): string =>
    figure(value, decimals) +
    (interval ? ` [${figure(interval.low, decimals)}, ${figure(interval.high, decimals)}]` : '');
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
      figure(chance.shifted?.f1, 1),
      figure(chance.clock.f1, 1),
      within(pooled.recall, intervals?.recall, 0),
      within(pooled.fpPerDay, intervals?.fpPerDay, 1),
      figure(pooled.medianDelay),
    ]),
  };
}

function describeTests({ over, resamples, rows }: Comparison): string {
  const tests = [...new Set(rows.flatMap(({ againstBest }) => againstBest?.test ?? []))];
  const testing = `p tests F1 against the best of the same timing (${tests.join(' or ')}, with Holm's correction).`;
  return `In brackets: 95\u00a0% intervals, from ${figure(resamples)} resamples of ${over ?? ''}. ${tests.length > 0 ? testing : ''}`.trim();
}

function charts(rows: readonly ComparisonRow[]): Chart[] {
  const recallBy = (binsOf: (row: ComparisonRow) => readonly RecallBin[]): PointSeries[] =>
    rows.map((row) => {
      const bins = binsOf(row).filter(({ meals }) => meals > 0);
      return {
        type: 'curve',
        name: row.label,
        x: bins.map(({ from, to }) => (to === null ? `${from}+` : `${from}–${to}`)),
        y: bins.map((bin) => roundedOrNull(bin.recall)),
        details: bins.map(({ meals }) => `${meals} meals`),
      };
    });
  const operating = rows.map(({ label, operatingCurve }): PointSeries => ({
    type: operatingCurve.length > 1 ? 'curve' : 'points',
    name: label,
    x: operatingCurve.map((point) => roundedOrNull(point.fpPerDay) ?? 0),
    y: operatingCurve.map((point) => roundedOrNull(point.recall)),
    details: operatingCurve.map(({ factor }) => (factor === 1 ? 'as set' : `thresholds × ${factor}`)),
  }));
  const delays = rows.flatMap((row) => boxOf(row.label, row.delays));
  return [
    {
      title: 'Recall against false alarms, as the thresholds vary',
      xLabel: 'False alarms a day',
      yLabel: 'Recall, %',
      series: operating,
    },
    {
      title: 'From the logged time to the detection',
      xLabel: 'Detector',
      yLabel: 'min',
      series: [{ type: 'boxes', name: 'Delay', boxes: delays }],
    },
    { title: 'Recall by meal size', xLabel: 'g', yLabel: 'Recall, %', series: recallBy((row) => row.recallBySize) },
    {
      title: 'Recall by time of day',
      xLabel: 'Hour',
      yLabel: 'Recall, %',
      series: recallBy((row) => row.recallByHour),
    },
  ];
}

function lanes(rows: readonly ComparisonRow[], options: ViewOptions): Block {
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
