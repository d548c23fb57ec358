import type { Validation } from '../training/ensemble/scores';
import type { EnsembleTraining } from '../training/ensemble/train';
import { rounded } from './chart-series';
import { chartsBlock, note, view, warningBlocks } from './display';
import type { TableBlock, View } from './format/view';
import { RATE_LABELS, rateCells } from './score-view';
import { assignments, count, formatNumber } from './words';

const VOTES: Partial<Record<string, string>> = {
  and: 'and: all three',
  majority: 'majority: any two',
  or: 'or: any one',
};

/** What the ensemble was fitted to, and how each classifier and each vote scores on days that it did not see. */
export function ensembleTrainingView(training: EnsembleTraining): View {
  const { amounts, options, validation, heldOut, hyperparameters, search, losses } = training;
  const checks = [
    heldOut && { name: `each person's last ${count(options.heldOutDays, 'day')}`, scores: heldOut },
    validation && { name: `${options.validation} validation`, scores: validation },
  ].filter((check) => check !== null);
  const results = checks.map(
    ({ name, scores }) => `On ${name}, the majority vote has F1 ${formatNumber(scores.pooled.majority.f1)}.`,
  );
  const fitted = `The ensemble was trained on ${count(amounts.training.unannouncedMeals, 'unannounced meal')} in ${count(amounts.training.days, 'day')}.`;
  const loss = { type: 'line' as const, name: 'Loss', x: losses.map((_, epoch) => epoch + 1), y: losses.map(rounded) };

  return view('training', { findings: [fitted, ...results].join(' ') }, [
    ...checks.flatMap(({ name, scores }) => scoreTables(name, scores)),
    checks.length > 0 &&
      note('These scores come with no chance level. For one, evaluate the saved model on other data.'),
    ...warningBlocks(training.warnings),
    {
      type: 'table',
      caption: 'The data',
      columns: ['Use', 'Days', 'Rows', 'Rows of a meal', 'Unannounced meals', 'Interpolated samples'],
      rows: Object.entries({ Training: amounts.training, 'Held out': amounts.heldOut, Dropped: amounts.dropped }).map(
        ([use, { days, rows, positives, unannouncedMeals, interpolated }]) => [
          use,
          ...[days, rows, positives, unannouncedMeals, interpolated].map((value) => formatNumber(value)),
        ],
      ),
    },
    chartsBlock({
      title: "The network's training",
      xLabel: 'Epoch',
      xStep: Math.ceil(losses.length / 10),
      yLabel: 'Loss',
      series: [loss],
    }),
    search.length > 0 && {
      type: 'table',
      caption: 'The random search, by out-of-fold log loss',
      folded: true,
      columns: ['Hyperparameters', ...Object.keys(search[0].logLoss)],
      rows: search.map((tried) => [
        assignments(tried.hyperparameters),
        ...Object.values(tried.logLoss).map((value) => formatNumber(value, 4)),
      ]),
    },
    note(`Hyperparameters: ${assignments(hyperparameters)}.`),
  ]);
}

function scoreTables(name: string, { pooled, folds }: Validation): TableBlock[] {
  return [
    {
      type: 'table',
      caption: `On ${name}, by the ibrahim protocol`,
      columns: ['Voter', ...RATE_LABELS],
      rows: Object.entries(pooled).map(([voter, score]) => [VOTES[voter] ?? voter, ...rateCells(score)]),
    },
    {
      type: 'table',
      caption: 'F1 in each part of that, %',
      folded: true,
      columns: ['Part', ...Object.keys(pooled)],
      rows: folds.map((fold) => [fold.name, ...Object.values(fold.scores).map((score) => formatNumber(score.f1, 1))]),
    },
  ];
}
