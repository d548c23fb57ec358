import { countOrigins, warnOfAcceptedLabels } from '../../assessment/meal-origins';
import { fingerprintsOf } from '../../detectors/fingerprints';
import { resolveOptions } from '../../detectors/parameters';
import type { Dataset } from '../../formats/dataset';
import { mentionOption } from '../../messages';
import type { Progress } from '../../progress';
import { runPlan, type Plan } from '../../tasks';
import { countsOf, bySplit, cleanDays, type DayCounts, type BySplit, type CleanedDays } from './cleaning';
import type { Day } from './examples';
import type { Fit } from './fit';
import { Fitter, STEPS_PER_FIT, type FitRequest } from './fitter';
import { byPerson, personFolds, stratifiedFolds, type Fold } from './folds';
import { ENSEMBLE_TRAINING_PARAMETERS, type EnsembleTrainingSettings, type Hyperparameters } from './parameters';
import { logLossOf, predict, scoreFolds, type Predictions, type Validation } from './scores';
import { bestOf, combine, drawCandidates, type SearchCandidate } from './search';

const FEW_MEALS = 30;
/** Percent of rows. The paper's simulated days have 13. */
const RARE_POSITIVES = 8;

export interface EnsembleTrainingOptions extends Partial<EnsembleTrainingSettings>, Progress {}

export interface EnsembleTraining extends Fit {
  readonly kind: 'ensemble-training';
  /** As they were asked for, defaults included. */
  readonly options: EnsembleTrainingSettings;
  /** Those of the model: the given ones, unless the search found better. */
  readonly hyperparameters: Hyperparameters;
  /** What was trained on, held out, and dropped by cleaning. */
  readonly amounts: BySplit<DayCounts>;
  readonly subjects: CleanedDays['subjects'];
  /** Empty with no search. The first is the given hyperparameters. */
  readonly search: readonly SearchCandidate[];
  /** Cross-validation within the training days. */
  readonly validation: Validation | null;
  /** The model itself on the held-out days, with one fold per person. */
  readonly heldOut: Validation | null;
  readonly warnings: readonly string[];
}

/** Trains the three classifiers of `ensemble` to find the logged meals that had no bolus. */
export function trainEnsemble(data: Dataset, options: EnsembleTrainingOptions = {}): EnsembleTraining {
  return runPlan(planEnsembleTraining(data, options));
}

export function* planEnsembleTraining(data: Dataset, options: EnsembleTrainingOptions): Plan<EnsembleTraining> {
  const { onProgress, ...given } = options;
  const settings = resolveOptions(ENSEMBLE_TRAINING_PARAMETERS, given);

  // The features take a moment and the fits take minutes, so only the fits advance the progress.
  const cleaned = cleanDays(data, settings, (_done, _total, activity) => onProgress?.(0, STEPS_PER_FIT, activity));
  const { training, heldOut, subjects } = cleaned;
  const folds = foldsFor(training, settings);
  const candidates = settings.searchDraws > 0 ? drawCandidates(settings) : [];
  const searchFolds = candidates.length > 0 ? stratifiedFolds(training, settings.seed) : [];
  const fitter = new Fitter(training, candidates.length * searchFolds.length + folds.length + 1, onProgress);

  const search: SearchCandidate[] = [];
  yield* fitter.fit(
    candidates.flatMap((hyperparameters, index) =>
      crossPredict(
        searchFolds,
        { ...settings, ...hyperparameters },
        `Hyperparameter search ${index + 1} of ${candidates.length}`,
        (predictions) => search.push({ hyperparameters, logLoss: logLossOf(predictions) }),
      ),
    ),
  );
  const hyperparameters = search.length > 0 ? bestOf(search) : combine(() => settings);
  const chosen = { ...settings, ...hyperparameters };
  let validation: Validation | null = null;
  const fits = yield* fitter.fit([
    ...crossPredict(folds, chosen, 'Cross-validation', (predictions) => (validation = scoreFolds(folds, predictions))),
    { name: 'Training', settings: chosen, without: [] },
  ]);
  const fit = fits[fits.length - 1];

  const amounts = bySplit((split) => countsOf(cleaned[split]));
  const heldOutFolds = byPerson(heldOut).map((days) => ({ name: days[0].recording.id, days }));
  return {
    kind: 'ensemble-training',
    ...fit,
    model: { ...fit.model, trainedOn: fingerprintsOf(training) },
    options: settings,
    hyperparameters,
    amounts,
    subjects,
    search,
    validation,
    heldOut: heldOut.length > 0 ? scoreFolds(heldOutFolds, new Map(predict(fit.model, heldOut))) : null,
    warnings: [
      ...data.warnings,
      ...warnOfAcceptedLabels(countOrigins(data.recordings.flatMap(({ carbs }) => carbs))),
      ...cleaned.warnings,
      ...caveats(settings, amounts.training, fit),
    ],
  };
}

/** The fits in which each fold is predicted by a model of all the other days. `onDone` is called after the last. */
function crossPredict(
  folds: readonly Fold[],
  settings: EnsembleTrainingSettings,
  purpose: string,
  onDone: (predictions: Predictions) => void,
): FitRequest[] {
  const predicted: ReturnType<typeof predict>[] = [];
  return folds.map(({ days }, index) => ({
    name: `${purpose}, fold ${index + 1} of ${folds.length}`,
    settings,
    without: days,
    onFit({ model }) {
      if (predicted.push(predict(model, days)) === folds.length) onDone(new Map(predicted.splice(0).flat()));
    },
  }));
}

function foldsFor(days: readonly Day[], { validation, seed }: EnsembleTrainingSettings): Fold[] {
  if (validation === 'none') return [];
  return validation === 'five-fold' ? stratifiedFolds(days, seed) : personFolds(days);
}

function caveats(settings: EnsembleTrainingSettings, amount: DayCounts, { converged }: Fit): string[] {
  const { unannouncedMeals, positives, rows } = amount;
  const { validation, heldOutDays, searchDraws, leastPositives, mostEpochs } = settings;
  const share = Math.max((100 * positives) / rows, leastPositives);
  return [
    unannouncedMeals < FEW_MEALS &&
      `The training data have few unannounced meals (${unannouncedMeals}), so the model may be unreliable.`,
    share < RARE_POSITIVES &&
      `Only ${share.toFixed(1)} % of the samples follow an unannounced meal, so the classifiers may never vote for one. ` +
        `If that happens, set ${mentionOption('leastPositives')} to 25.`,
    !converged &&
      `The neural network's loss was still falling at epoch ${mostEpochs}. Raise ${mentionOption('mostEpochs')} to let it converge.`,
    validation === 'none' &&
      heldOutDays === 0 &&
      `The model has not been scored. Set ${mentionOption('validation')} or ${mentionOption('heldOutDays')}.`,
    validation !== 'none' &&
      searchDraws > 0 &&
      'The hyperparameter search used the same days as the cross-validation, so that score is slightly optimistic. ' +
        'The score on held-out days is not affected.',
  ].filter((caveat) => caveat !== false);
}
