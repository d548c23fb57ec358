import { defineDetector } from '../define';
import type { Detector } from '../detector';
import { ALARM_PARAMETERS, AlarmCounter, PUBLISHED_ALARM, VOTES_NEEDED, countVotes } from './alarm';
import { FEATURES, FeatureStream } from './features';
import { checkEnsembleModel, classifierOf, type EnsembleModel } from './model';
import shipped from './model.json';

const INSULIN_ON_BOARD = FEATURES.indexOf('insulinOnBoard');

/**
 * Ibrahim 2024: three classifiers vote on whether a meal without a bolus is under way. The shipped model is made by
 * scripts/train-ensemble.ts, and a test checks it, so that importing it costs nothing more than parsing.
 */
export const ensemble = withModel(shipped as EnsembleModel);

function withModel(model: EnsembleModel): Detector {
  return defineDetector({
    id: 'ensemble',
    name: 'Ensemble',
    citation: 'Ibrahim et al., Comput Biol Med 2024;171:108154.',
    caveat: 'ensemble looks only for meals with no bolus. Any protocol but ibrahim counts the others as missed.',
    parameters: ALARM_PARAMETERS,
    presets: {
      paper: PUBLISHED_ALARM,
      // As the paper doses insulin, in its section 2.4.
      and: { ...PUBLISHED_ALARM, vote: 'and', daytimeOnly: true, bolusSilence: 180 },
    },
    signals: {
      logistic: { label: 'Regression probability', threshold: 'probabilityThreshold' },
      forest: { label: 'Forest probability', row: 'logistic' },
      network: { label: 'Network probability', row: 'logistic' },
      votes: { label: 'Votes', threshold: ({ vote }) => [VOTES_NEEDED[vote]] },
      logisticVote: { label: 'Regression vote' },
      forestVote: { label: 'Forest vote', row: 'logisticVote' },
      networkVote: { label: 'Network vote', row: 'logisticVote' },
      insulinOnBoard: { label: 'Insulin on board', unit: 'U', secondary: true },
    },
    withModel: (given) => withModel(checkEnsembleModel(given)),
    warn: ({ boluses }) =>
      boluses.times.length === 0
        ? "There is no bolus insulin in the data, so the ensemble takes every meal for unannounced. Add the pump's export."
        : undefined,

    start(settings) {
      const { vote, probabilityThreshold: threshold } = settings;
      const stream = new FeatureStream();
      const classify = classifierOf(model);
      const counter = new AlarmCounter(settings);

      return (sample, signals) => {
        const rows = stream.push(sample);
        // While the window fills there is nothing to show. Between readings, the last vote stands.
        if (rows.length === 0 && !sample.held) for (const name in signals) signals[name] = NaN;

        let isMeal = false;
        for (const row of rows) {
          const probabilities = classify(row.features);
          const votes = countVotes(probabilities, threshold);
          if (counter.step(votes >= VOTES_NEEDED[vote], row, sample.time)) isMeal = true;
          signals.logistic = probabilities.logistic;
          signals.forest = probabilities.forest;
          signals.network = probabilities.network;
          signals.votes = votes;
          signals.logisticVote = Number(probabilities.logistic > threshold);
          signals.forestVote = Number(probabilities.forest > threshold);
          signals.networkVote = Number(probabilities.network > threshold);
          signals.insulinOnBoard = row.features[INSULIN_ON_BOARD];
        }
        return isMeal;
      };
    },
  });
}
