import type { DisturbancePoint } from '../assessment/tuning/disturbance';
import { precisionRecallCurves } from '../assessment/tuning/curves';
import { describeObjective } from '../assessment/tuning/objective';
import type { CohortScores, Tuning } from '../assessment/tuning/tune';
import { superTwisting } from '../detectors/super-twisting';
import { superTwisting2019 } from '../detectors/super-twisting-2019';
import { baselineRows, clockNote, describeBaselines, shownClock } from './baselines';
import { caveatsOf } from './caveats';
import { meanLine, rounded, roundedOrNull } from './chart-series';
import { chartsBlock, note, view, warningBlocks, type ViewOptions } from './display';
import type { Chart, PointSeries } from './format/chart';
import type { TableBlock, View } from './format/view';
import { tuningChart } from './person-charts';
import { scaleOf } from './scale';
import { RATE_LABELS, rateCells } from './score-view';
import { assignments, count, formatNumber, formatQuantity } from './words';

const MOST_TRIALS_LISTED = 200;

/** The best settings, what they score on data that the search did not see, and Faccioli's two figures. */
export function tuningView(tuning: Tuning, options: ViewOptions): View {
  const { detector, protocol, objective, perPerson, best, trials, before, fitted, heldOut, subjects } = tuning;
  const choice = perPerson
    ? `${detector.name} was tuned for each person.`
    : `${detector.name} scores best with ${assignments(best.values)}.`;
  const result = heldOut
    ? `On held-out ${heldOut.over}, F1 is ${formatQuantity(heldOut.pooled.f1, '%', 1)} under the ${protocol} protocol. Before tuning it was ${formatQuantity(before.pooled.f1, '%', 1)}.`
    : 'There is too little data to check this result on held-out data.';
  const isNoGain = objective.mostFalseAlarms === null && heldOut && (heldOut.pooled.f1 ?? 0) <= (before.pooled.f1 ?? 0);
  const advice = isNoGain ? 'Tuning did not improve F1, so keep the original settings.' : choice;
  const { pooled, chance } = heldOut ?? fitted;
  const baselines = heldOut ? ` ${describeBaselines(pooled.f1, chance, 1)}` : '';
  const hasBound = [superTwisting.id, superTwisting2019.id].includes(detector.id);
  const row = (name: string, scores: CohortScores['pooled']): string[] => [name, ...rateCells(scores)];

  return view('tuning', { findings: `${advice} ${result}${baselines}` }, [
    {
      type: 'table',
      termsInRows: true,
      columns: [`Scores under the ${protocol} protocol`, ...RATE_LABELS],
      rows: [
        ...(heldOut
          ? [row(`Tuned, on held-out ${heldOut.over} (${heldOut.folds}-fold cross-validation)`, heldOut.pooled)]
          : []),
        row('Tuned, on the tuning data (optimistic)', fitted.pooled),
        row('Before tuning', before.pooled),
        ...baselineRows(chance).map((baseline) => row(baseline.name, baseline)),
      ],
    },
    note(
      `The search tried ${count(trials.length, 'combination')} of settings to find the highest ${describeObjective(objective)}.` +
        (isNoGain ? ` On the tuning data, ${choice}` : '') +
        (heldOut ? ' The held-out score is the one to expect on new data.' : ''),
    ),
    clockNote([chance]),
    ...caveatsOf(tuning).map(note),
    ...warningBlocks(tuning.warnings),
    chartsBlock(curveChart(tuning), hasBound && disturbanceChart(tuning, options)),
    hasBound && note('Use the plot of the disturbance to choose the parameter “bound”.'),
    subjects.length > 1 && tuningChart(subjects),
    subjects.length > 1 && subjectTable(tuning),
    trialTable(tuning),
  ]);
}

/** Faccioli 2022, figure 3. */
function curveChart(tuning: Tuning): Chart {
  const { trials, best, fitted } = tuning;
  const space = byEffectOnRecall(tuning);
  const curves = precisionRecallCurves(space, trials, best);
  const clock = shownClock(fitted.chance);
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
    title: `Precision and recall as ${space[0].parameter} varies${second ? `, with one curve for each value of ${second}` : ''}`,
    xLabel: 'Recall, %',
    yLabel: 'Precision, %',
    series: [
      ...curves.map(({ fixed, points }) => series('curve', second ? String(fixed[second]) : 'Settings tried', points)),
      {
        type: 'points',
        name: `Baseline: ${clock.name}`,
        x: [rounded(clock.recall ?? 0)],
        y: [roundedOrNull(clock.precision)],
      },
      series('rings', 'Best settings', [best]),
    ],
  };
}

/** The searched parameters, the strongest first. A curve along one that changes little would be only a dot. */
function byEffectOnRecall({ space, trials, best }: Tuning): Tuning['space'] {
  const effectOf = (parameter: string): number => {
    const recalls = trials
      .filter(({ values }) =>
        space.every(({ parameter: other }) => other === parameter || values[other] === best.values[other]),
      )
      .map(({ recall }) => recall ?? 0);
    return Math.max(...recalls) - Math.min(...recalls);
  };
  return space.toSorted((a, b) => effectOf(b.parameter) - effectOf(a.parameter));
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
    xLabel: 'Time from the meal or from midnight, min',
    xStep: 60,
    yLabel: `Disturbance, ${unit}`,
    series: [series('After meals', disturbance.afterMeals), series('At night', disturbance.nights)],
  };
}

function subjectTable({ subjects, space, perPerson }: Tuning): TableBlock {
  const names = perPerson ? space.map((axis) => axis.parameter) : [];
  return {
    type: 'table',
    caption: 'Scores by person',
    folded: !perPerson,
    columns: ['Person', ...names, 'F1 before tuning, %', 'F1 on held-out data, %', 'F1 on the tuning data, %'],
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
    caption: 'Settings tried, sorted by F1 on all the data',
    folded: true,
    columns: [...names, 'F1, %', 'Recall, %', 'Precision, %', 'False alarms per day'],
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
