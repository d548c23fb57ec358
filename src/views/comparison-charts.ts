import type { Chance } from '../assessment/chance';
import type { RowScores } from '../assessment/comparison/compare';
import type { RecallBin } from '../assessment/comparison/profile';
import { clock } from '../detectors/clock';
import { detectors } from '../detectors/registry';
import { clockNameOf, shownClock } from './baselines';
import { boxOf, roundedOrNull } from './chart-series';
import { chartsBlock } from './display';
import type { ChartsBlock, PointSeries } from './format/chart';
import { count } from './words';

const MOST_WITHOUT_CHOICE = 5;
const BEST_SHOWN = { online: 3, retrospective: 1 } as const;

/** Each detector's F1 beside its baselines, and its delays. */
export function rankingCharts(rows: readonly RowScores[]): ChartsBlock {
  const values = (valueOf: (row: RowScores) => number | null | undefined): (number | null)[] =>
    rows.map((row) => roundedOrNull(valueOf(row) ?? null));
  const x = rows.map((row) => row.label);
  const scores: PointSeries = {
    type: 'points',
    name: rows.some((row) => row.intervals) ? 'F1, with 95 % confidence interval' : 'F1',
    x,
    y: values((row) => row.evaluation.pooled.f1),
    spread: { low: values((row) => row.intervals?.f1?.low), high: values((row) => row.intervals?.f1?.high) },
  };
  const chances = rows.map(({ evaluation }) => evaluation.chance);
  const baseline = (name: string, f1Of: (chance: Chance) => number | null | undefined): PointSeries => ({
    type: 'points',
    name,
    x,
    y: values(({ evaluation }) => f1Of(evaluation.chance)),
  });
  const baselines = [
    baseline(`Baseline: ${clockNameOf(chances)}`, (chance) => shownClock(chance).f1),
    baseline('Baseline: day-shifted alarms', ({ shifted }) => shifted?.f1),
  ].filter(({ y }) => y.some((f1) => f1 !== null));
  return chartsBlock(
    {
      title: 'F1 of each detector and of its baselines',
      xLabel: 'Detector',
      yLabel: 'F1, %',
      horizontal: true,
      series: [scores, ...baselines],
    },
    {
      title: 'Detection delay',
      xLabel: 'Detector',
      yLabel: 'Time from the logged meal to its detection, min',
      horizontal: true,
      series: [{ type: 'boxes', name: 'Delay', boxes: rows.flatMap((row) => boxOf(row.label, row.delays)) }],
    },
  );
}

/** What each detector is good at. Of many detectors, only a few are drawn at first. */
export function profileCharts(rows: readonly RowScores[]): ChartsBlock {
  if (rows.length <= MOST_WITHOUT_CHOICE) return chartsOfProfiles(rows);
  const shown = rows.filter((row) => isShownAtFirst(row, rows));
  const series = rows.map((row) => ({ name: row.label, shown: shown.includes(row) }));
  // The first series get the colours that are easiest to tell apart.
  const shownFirst = [...new Set([...shown, ...rows])];
  return { ...chartsOfProfiles(shownFirst), choice: { label: 'Detectors in the next three charts', series } };
}

/** The best few, the baseline and the user's own detectors. `rows` are ranked. */
function isShownAtFirst(row: RowScores, rows: readonly RowScores[]): boolean {
  const { id } = row.evaluation.found.detector;
  if (id === clock.id || !Object.hasOwn(detectors, id)) return true;
  const peers = rows.filter(
    ({ timing, evaluation }) => timing === row.timing && evaluation.found.detector.id !== clock.id,
  );
  return peers.indexOf(row) < BEST_SHOWN[row.timing];
}

function chartsOfProfiles(rows: readonly RowScores[]): ChartsBlock {
  const recallBy = (binsOf: (row: RowScores) => readonly RecallBin[]): PointSeries[] =>
    rows.map((row) => {
      const bins = binsOf(row).filter(({ meals }) => meals > 0);
      return {
        type: 'curve',
        name: row.label,
        x: bins.map(({ from, to }) => (to === null ? `${from}+` : `${from}–${to}`)),
        y: bins.map((bin) => roundedOrNull(bin.recall)),
        details: bins.map(({ meals }) => count(meals, 'meal')),
      };
    });
  const operating = rows.map(({ label, operatingCurve }): PointSeries => ({
    type: operatingCurve.length > 1 ? 'curve' : 'points',
    name: label,
    x: operatingCurve.map((point) => roundedOrNull(point.fpPerDay) ?? 0),
    y: operatingCurve.map((point) => roundedOrNull(point.recall)),
    details: operatingCurve.map(({ factor }) => (factor === 1 ? 'current thresholds' : `thresholds × ${factor}`)),
  }));
  const chances = new Map(rows.map(({ timing, evaluation }) => [timing, evaluation.chance]));
  const baselines = [...chances].map(([timing, chance]): PointSeries => {
    const { name, fpPerDay, recall } = shownClock(chance);
    return {
      type: 'rings',
      name: `Baseline: ${name}${chances.size > 1 ? ` (${timing})` : ''}`,
      x: [roundedOrNull(fpPerDay) ?? 0],
      y: [roundedOrNull(recall)],
    };
  });
  const yLabel = 'Recall, %';
  return chartsBlock(
    {
      title: 'Recall and false alarms per day at different thresholds',
      xLabel: 'False alarms per day',
      yLabel,
      wide: true,
      series: [...operating, ...baselines],
    },
    { title: 'Recall by meal size', xLabel: 'Logged carbs, g', yLabel, series: recallBy((row) => row.recallBySize) },
    { title: 'Recall by time of day', xLabel: 'Hour of the day', yLabel, series: recallBy((row) => row.recallByHour) },
  );
}
