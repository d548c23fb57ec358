import type { DisturbancePoint } from '../assessment/tuning/disturbance';
import { describeObjective } from '../assessment/tuning/objective';
import type { CohortScores, Tuning } from '../assessment/tuning/tune';
import { meanLine, rounded, roundedOrNull } from './chart-series';
import { chartsBlock, note, view, warningBlocks, type ViewOptions } from './display';
import type { Chart, PointSeries } from './format/chart';
import type { TableBlock, View } from './format/view';
import { scaleOf } from './scale';
import { RATE_LABELS, chanceRows, rateCells } from './score-view';
import { assignments, count, formatNumber } from './words';

const MOST_TRIALS_LISTED = 200;

/** The best settings, what they score on data that the search did not see, and Faccioli's two figures. */
export function tuningView(tuning: Tuning, options: ViewOptions): View {
  const { detector, protocol, objective, perPerson, best, trials, before, fitted, heldOut, subjects } = tuning;
  const choice = perPerson
    ? `${detector.name} was tuned for each person.`
    : `${detector.name} does best with ${assignments(best.values)}.`;
  const result = heldOut
    ? `On held-out ${heldOut.over}, F1 is ${formatNumber(heldOut.pooled.f1, 1)} (${protocol}); before tuning it was ${formatNumber(before.pooled.f1, 1)}.`
    : 'There is too little data to check that on.';
  const isNoGain = objective.mostFalseAlarms === null && heldOut && (heldOut.pooled.f1 ?? 0) <= (before.pooled.f1 ?? 0);
  const { chance } = heldOut ?? fitted;
  const row = (name: string, scores: CohortScores['pooled']): string[] => [name, ...rateCells(scores)];

  return view('tuning', { findings: `${choice} ${result}` }, [
    ...warningBlocks(
      isNoGain ? [`Tuning gained nothing on held-out ${heldOut.over}, so keep the settings as they were.`] : [],
    ),
    {
      type: 'table',
      columns: [`By the ${protocol} protocol`, ...RATE_LABELS],
      rows: [
        ...(heldOut ? [row(`Tuned, on held-out ${heldOut.over} (${heldOut.folds} folds)`, heldOut.pooled)] : []),
        row('Tuned, on the data that chose it', fitted.pooled),
        row('Before tuning', before.pooled),
        ...chanceRows(chance).map((level) => row(level.name, level)),
      ],
    },
    note(
      `${count(trials.length, 'combination')} were tried, for the best ${describeObjective(objective)}. Expect the held-out score on new data.`,
    ),
    detector.caveat !== undefined && note(detector.caveat),
    ...warningBlocks(tuning.warnings),
    chartsBlock(curveChart(tuning), disturbanceChart(tuning, options)),
    subjects.length > 1 && subjectTable(tuning),
    trialTable(tuning),
  ]);
}

/** Faccioli 2022, figure 3. */
function curveChart({ curves, space, best }: Tuning): Chart {
  const second = space.at(1)?.parameter;
  const series = (type: PointSeries['type'], name: string, points: Tuning['trials']): PointSeries => {
    const defined = points.filter((point) => point.precision !== null);
    return {
      type,
      name,
      x: defined.map((point) => rounded(point.recall ?? 0)),
      y: defined.map((point) => roundedOrNull(point.precision)),
      details: defined.map((point) => assignments(point.values)),
    };
  };
  return {
    title: `Precision against recall as ${space[0].parameter} varies${second ? `, a curve for each ${second}` : ''}`,
    xLabel: 'Recall, %',
    yLabel: 'Precision, %',
    series: [
      ...curves.map(({ fixed, points }) => series('curve', second ? String(fixed[second]) : 'Tried', points)),
      series('rings', 'Best', [best]),
    ],
  };
}

/** Faccioli 2022, figure 2. */
function disturbanceChart({ disturbance }: Tuning, options: ViewOptions): Chart {
  const { unit, factor } = scaleOf('mg/dL/min²', options);
  const series = (name: string, points: readonly DisturbancePoint[]): PointSeries =>
    meanLine(
      name,
      points.map((point) => ({ ...point, x: point.minutes })),
      factor,
    );
  return {
    title: 'Estimated disturbance, mean ± SD',
    xLabel: 'Minutes from the meal, or from midnight',
    xStep: 60,
    yLabel: unit,
    series: [series('After meals', disturbance.afterMeals), series('Nights', disturbance.nights)],
  };
}

function subjectTable({ subjects, space, perPerson }: Tuning): TableBlock {
  const names = perPerson ? space.map((axis) => axis.parameter) : [];
  return {
    type: 'table',
    caption: 'By person',
    folded: !perPerson,
    columns: ['Person', ...names, 'F1 before, %', 'F1 held out, %', 'F1 fitted, %'],
    rows: subjects.map(({ id, values, before, heldOut, fitted }) => [
      id,
      ...names.map((name) => String(values[name])),
      ...[before, heldOut, fitted].map((score) => formatNumber(score?.f1, 1)),
    ]),
  };
}

function trialTable({ trials, space }: Tuning): TableBlock {
  const names = space.map((axis) => axis.parameter);
  return {
    type: 'table',
    caption: 'The combinations, by F1 on all the data',
    folded: true,
    columns: [...names, 'F1, %', 'Recall, %', 'Precision, %', 'False alarms a day'],
    rows: trials
      .toSorted((a, b) => (b.f1 ?? 0) - (a.f1 ?? 0))
      .slice(0, MOST_TRIALS_LISTED)
      .map(({ values, f1, recall, precision, fpPerDay }) => [
        ...names.map((name) => String(values[name])),
        ...[f1, recall, precision].map((rate) => formatNumber(rate, 1)),
        formatNumber(fpPerDay, 2),
      ]),
  };
}
