import type { Validation } from '../training/ensemble/scores';
import type { EnsembleTraining } from '../training/ensemble/train';
import {
  ABOUT_FITTED_CLOCK,
  SHIFTED_LABEL,
  WHY_NO_FITTED_CLOCK,
  WHY_NO_SHIFTED,
  clockLabel,
  losesTo,
} from './baselines';
import { rounded } from './chart-series';
import { chartsBlock, note, view, warningBlocks } from './display';
import type { Block, View } from './format/view';
import { RATE_LABELS, rateCells } from './score-view';
import { assignments, count, formatNumber, formatQuantity } from './words';

const VOTERS: Partial<Record<string, string>> = {
  logistic: 'Logistic regression',
  forest: 'Random forest',
  network: 'Neural network',
  and: 'Vote of all three (and)',
  majority: 'Vote of at least two (majority)',
  or: 'Vote of at least one (or)',
};

/** What the ensemble was fitted to, and how each classifier and each vote scores on days that it did not see. */
export function ensembleTrainingView(training: EnsembleTraining): View {
  const { amounts, options, validation, heldOut, hyperparameters, search, losses } = training;
  const validations = [
    heldOut && { name: `on each person's last ${count(options.heldOutDays, 'day')} (held out)`, scores: heldOut },
    validation && { name: `in ${options.validation} cross-validation`, scores: validation },
  ].filter((one) => one !== null);
  const results = validations.map(({ name, scores }) => describeValidation(name, scores));
  const fitted = `The ensemble was trained on ${count(amounts.training.unannouncedMeals, 'unannounced meal')} in ${count(amounts.training.days, 'day')}.`;
  const loss = { type: 'line' as const, name: 'Loss', x: losses.map((_, epoch) => epoch + 1), y: losses.map(rounded) };

  return view('training', { findings: [fitted, ...results].join(' ') }, [
    ...validations.flatMap(({ name, scores }) => scoreBlocks(name, scores)),
    validations.some(({ scores }) => scores.fittedClock) && note(ABOUT_FITTED_CLOCK),
    ...warningBlocks(training.warnings),
    {
      type: 'table',
      caption: 'How the data was used',
      termsInRows: true,
      columns: ['Use', 'Days', 'Feature rows', 'Rows labelled as a meal', 'Unannounced meals', 'Interpolated samples'],
      rows: Object.entries({ Training: amounts.training, 'Held out': amounts.heldOut, Excluded: amounts.dropped }).map(
        ([use, { days, rows, positives, unannouncedMeals, interpolated }]) => [
          use,
          ...[days, rows, positives, unannouncedMeals, interpolated].map((value) => formatNumber(value)),
        ],
      ),
    },
    chartsBlock({
      title: 'Training loss of the neural network',
      xLabel: 'Epoch',
      xStep: Math.ceil(losses.length / 10),
      yLabel: 'Loss',
      series: [loss],
    }),
    search.length > 0 && {
      type: 'table',
      caption: 'Random search: log loss of each candidate in cross-validation',
      folded: true,
      columns: ['Hyperparameters', ...Object.keys(search[0].logLoss)],
      rows: search.map((tried) => [
        assignments(tried.hyperparameters),
        ...Object.values(tried.logLoss).map((value) => formatNumber(value, 4)),
      ]),
    },
    note(`The model uses these hyperparameters: ${assignments(hyperparameters)}.`),
  ]);
}

function describeValidation(name: string, { pooled: { majority }, fittedClock }: Validation): string {
  const score = `The majority vote has an F1 of ${formatQuantity(majority.f1, '%')} ${name}`;
  if (!fittedClock) return `${score}. There are too few of these days with meals to fit a clock.`;
  const verdict = losesTo(fittedClock, majority.f1) ? ' It does not beat the fitted clock there.' : '';
  return `${score}, where the fitted clock reaches ${formatQuantity(fittedClock.f1, '%')}.${verdict}`;
}

function scoreBlocks(name: string, { pooled, shifted, fittedClock, folds }: Validation): Block[] {
  return [
    {
      type: 'table',
      caption: `Scores ${name}, under the ibrahim protocol`,
      columns: ['Classifier or vote', ...RATE_LABELS],
      rows: [
        ...Object.entries(pooled).map(([voter, score]) => [VOTERS[voter] ?? voter, ...rateCells(score)]),
        ...(fittedClock ? [[clockLabel('fitted clock', fittedClock.times), ...rateCells(fittedClock)]] : []),
        ...(shifted ? [[`${SHIFTED_LABEL} of the majority vote`, ...rateCells(shifted)]] : []),
      ],
    },
    ...(fittedClock ? [] : [note(WHY_NO_FITTED_CLOCK)]),
    ...(shifted ? [] : [note(WHY_NO_SHIFTED)]),
    {
      type: 'table',
      caption: `F1 of each subset ${name}, %`,
      folded: true,
      columns: ['Subset', ...Object.keys(pooled)],
      rows: folds.map((fold) => [fold.name, ...Object.values(fold.scores).map((score) => formatNumber(score.f1, 1))]),
    },
  ];
}
