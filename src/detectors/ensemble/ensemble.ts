import type { Time } from '../../recording/time';
import { defineTrainedDetector } from '../define';
import type { Detector, Sample } from '../detector';
import ensembleModel from '../on-demand/ensemble-model';
import { startInStages } from '../stages';
import {
  ALARM_PARAMETERS,
  AlarmCounter,
  PUBLISHED_ALARM,
  VOTES_NEEDED,
  countVotes,
  type AlarmSettings,
  type AlarmContext,
} from './alarm';
import { FEATURES, FeatureStream } from './features';
import { checkEnsembleModel, classifierOf, type Classifier, type EnsembleModel, type Probabilities } from './model';

const INSULIN_ON_BOARD = FEATURES.indexOf('insulinOnBoard');

interface ClassifiedRow extends AlarmContext {
  readonly probabilities: Probabilities;
  readonly insulinOnBoard: number;
  /** The time of the reading that completed the row. */
  readonly knownAt: Time;
}

/**
 * Ibrahim 2024: three classifiers vote on whether a meal without a bolus is under way. The shipped model is made by
 * scripts/train-ensemble.ts, and a test checks it, so that loading it costs nothing more than parsing.
 */
export const ensemble = withModel(ensembleModel);

function withModel(modelOf: () => EnsembleModel): Detector {
  let classifier: Classifier | undefined;
  return defineTrainedDetector(modelOf, {
    id: 'ensemble',
    name: 'Ensemble',
    citation: 'Ibrahim et al., Comput Biol Med 2024;171:108154.',
    caveat:
      'The ensemble detects only meals with no bolus. Every protocol except ibrahim counts the other meals as missed.',
    parameters: ALARM_PARAMETERS,
    presets: {
      paper: PUBLISHED_ALARM,
      // As the paper doses insulin, in its section 2.4.
      and: { ...PUBLISHED_ALARM, vote: 'and', daytimeOnly: true, bolusSilence: 180 },
    },
    signals: {
      logistic: { label: 'Logistic regression probability', threshold: 'probabilityThreshold' },
      forest: { label: 'Random forest probability', row: 'logistic' },
      network: { label: 'Neural network probability', row: 'logistic' },
      votes: { label: 'Votes', threshold: ({ vote }) => [VOTES_NEEDED[vote]] },
      logisticVote: { label: 'Logistic regression vote' },
      forestVote: { label: 'Random forest vote', row: 'logisticVote' },
      networkVote: { label: 'Neural network vote', row: 'logisticVote' },
      insulinOnBoard: { label: 'Insulin on board', unit: 'U', secondary: true },
    },
    withModel(json) {
      const model = checkEnsembleModel(json);
      return withModel(() => model);
    },
    warn: ({ boluses }) =>
      boluses.times.length === 0
        ? "There is no bolus insulin in the data, so the ensemble treats every meal as unannounced. Add the pump's export."
        : undefined,

    start: startInStages({
      dependsOn: [],
      extract: () => classifyRows((classifier ??= classifierOf(modelOf()))),
      decide: voteOnRows,
    }),
  });
}

/** A held sample gives nothing, so that the last vote is kept between readings. */
function classifyRows(classify: Classifier): (sample: Sample) => ClassifiedRow[] | undefined {
  const stream = new FeatureStream();
  return (sample) => {
    const rows = stream.push(sample);
    if (sample.held) return undefined;
    return rows.map(({ features, isConsecutive, lastBolus }) => ({
      probabilities: classify(features),
      insulinOnBoard: features[INSULIN_ON_BOARD],
      knownAt: sample.time,
      isConsecutive,
      lastBolus,
    }));
  };
}

function voteOnRows(settings: AlarmSettings): (rows: ClassifiedRow[], signals: Record<string, number>) => boolean {
  const threshold = settings.probabilityThreshold;
  const votesNeeded = VOTES_NEEDED[settings.vote];
  const counter = new AlarmCounter(settings);
  return (rows, signals) => {
    // While the window fills there is nothing to show.
    if (rows.length === 0) for (const name in signals) signals[name] = NaN;

    let isMeal = false;
    for (const row of rows) {
      const { probabilities } = row;
      const votes = countVotes(probabilities, threshold);
      if (counter.step(votes >= votesNeeded, row, row.knownAt)) isMeal = true;
      signals.logistic = probabilities.logistic;
      signals.forest = probabilities.forest;
      signals.network = probabilities.network;
      signals.votes = votes;
      signals.logisticVote = Number(probabilities.logistic > threshold);
      signals.forestVote = Number(probabilities.forest > threshold);
      signals.networkVote = Number(probabilities.network > threshold);
      signals.insulinOnBoard = row.insulinOnBoard;
    }
    return isMeal;
  };
}
