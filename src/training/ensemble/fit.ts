import { ENSEMBLE_HEADER, type EnsembleModel } from '../../detectors/ensemble/model';
import { DataError } from '../../errors';
import { fitTanhNetwork } from '../../learning/fit-tanh-network';
import type { LabelledRows } from '../../learning/labelled-rows';
import { fitLogisticRegression } from '../../learning/logistic-regression';
import { fitRandomForest } from '../../learning/random-forest';
import { fitScaling, standardise } from '../../learning/standardise';
import { Random } from '../../signal/random';
import { toRows, type Day, type Example } from './examples';
import type { EnsembleTrainingSettings } from './parameters';

/** The uses of the seed. Each has its own stream, so that changing one classifier leaves the others as they were. */
export const STREAMS = { sample: 1, forest: 2, network: 3, folds: 4, search: 5 } as const;

const SAVED_DIGITS = 6;
/** A fit's length is not known beforehand. Its progress shows a half after this many epochs. */
const HALFWAY_EPOCHS = 30;

/** Called with the share of one fit that is done, from 0 to 1. */
export type FitListener = (share: number, activity: string) => void;

export interface Fit {
  readonly model: EnsembleModel;
  /** The number of rows that it was fitted to. */
  readonly rows: number;
  /** The network's training loss in each epoch. */
  readonly losses: readonly number[];
  /** The loss stopped falling before the epochs ran out. */
  readonly converged: boolean;
}

/** The rows of these days that the classifiers are fitted to. */
export function trainingRows(days: readonly Day[], settings: EnsembleTrainingSettings): LabelledRows {
  const rows = toRows(sampleExamples(days, settings));
  if (!rows.labels.includes(1)) {
    throw new DataError(
      'The training data have no unannounced meal, which is a meal of 30 g or more with no bolus within 30 min. ' +
        'The ensemble learns only from such meals. Add days on which a bolus was missed.',
    );
  }
  if (!rows.labels.includes(0)) {
    throw new DataError(
      'Every training sample is within two hours after an unannounced meal. Add data with periods without meals.',
    );
  }
  return rows;
}

function sampleExamples(days: readonly Day[], { seed, leastPositives, mostRows }: EnsembleTrainingSettings): Example[] {
  const random = new Random(seed, STREAMS.sample);
  let examples = days.flatMap((day) => day.examples);
  const positives = examples.filter((example) => example.label === 1);
  if (100 * positives.length < leastPositives * examples.length) {
    const negatives = random.shuffled(examples.filter((example) => example.label === 0));
    examples = positives.concat(negatives.slice(0, positives.length * (100 / leastPositives - 1)));
  }
  return examples.length > mostRows ? random.shuffled(examples).slice(0, mostRows) : examples;
}

/** Ibrahim 2024, section 2.3: the three classifiers are fitted independently, to the same rows. */
export function fitRows(raw: LabelledRows, settings: EnsembleTrainingSettings, listener?: FitListener): Fit {
  const { seed, mostEpochs } = settings;
  const scaling = fitScaling(raw);
  const rows = { ...raw, features: standardise(raw.features, scaling) };

  listener?.(0, 'logistic regression');
  const logistic = fitLogisticRegression(rows, settings.inverseStrength);
  listener?.(0, 'random forest');
  const forest = fitRandomForest(rows, settings, new Random(seed, STREAMS.forest));
  const { layers, losses, converged } = fitTanhNetwork(
    rows,
    { ...settings, hidden: settings.layers.split('-').map(Number) },
    new Random(seed, STREAMS.network),
    (epoch, loss) => {
      const share = Math.max(epoch / mostEpochs, epoch / (epoch + HALFWAY_EPOCHS));
      listener?.(share, `neural network, epoch ${epoch}, loss ${loss.toFixed(4)}`);
    },
  );
  const model = rounded({ ...ENSEMBLE_HEADER, scaling, logistic, forest, network: layers });
  return { model, rows: rows.labels.length, losses, converged };
}

/** Halves the file. It is done before any scoring, so that the scores are those of the saved model. */
function rounded(model: EnsembleModel): EnsembleModel {
  const round = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Number(value.toPrecision(SAVED_DIGITS)) : value;
  return JSON.parse(JSON.stringify(model, round)) as EnsembleModel;
}
