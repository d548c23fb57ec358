import { UsageError } from '../../errors';
import { defineTrainedDetector } from '../define';
import type { Detector } from '../detector';
import { TRAINING_DATA_CAVEAT } from '../fingerprints';
import { startInStages } from '../stages';
import { OnlineEstimator } from './online-estimator';
import { SENSITIVITY, estimate, thresholdAt } from './estimate';
import { checkOnlineModel, type Calibration, type OnlineModel } from './model';
import { lazyMethod } from './method';
import { Trigger, candidateOf } from './trigger';

/** The `prandial` detector, made from a model. */
export function onlineDetector(modelOf: () => OnlineModel): Detector {
  const method = lazyMethod(modelOf);
  const calibrationFor = (extra: 'none' | 'diary' | 'insulin'): Calibration => {
    const learned = extra === 'none' ? modelOf() : modelOf()[extra];
    if (!learned)
      throw new UsageError('This model was trained without insulin data. Set the parameter `extra` to none or diary.');
    return learned.calibration;
  };

  return defineTrainedDetector(modelOf, {
    id: 'prandial',
    name: 'Prandial',
    citation: "This is Prandial's own method: a recurrent network with a time-of-day prior. See docs/model-card.md.",
    caveat: TRAINING_DATA_CAVEAT,
    parameters: {
      sensitivity: SENSITIVITY,
      extra: {
        default: 'none',
        choices: ['none', 'diary', 'insulin'],
        label: 'Extra input',
        meaning: 'Besides glucose and time, the detector can use the meals logged on earlier days, or the boluses.',
      },
    },
    signals: {
      evidence: {
        label: 'Evidence of a meal',
        threshold: ({ sensitivity, extra }) => [thresholdAt(sensitivity, calibrationFor(extra))],
      },
      habit: { label: 'Time-of-day prior', unit: '×', secondary: true },
    },
    withModel(json) {
      const model = checkOnlineModel(json);
      return onlineDetector(() => model);
    },
    readsCarbs: ({ extra }) => extra === 'diary',
    warn: ({ boluses }, { extra }) =>
      extra === 'insulin' && boluses.times.length === 0
        ? 'No boluses are recorded, so most meals will be missed. Set the parameter `extra` to none.'
        : undefined,

    start: startInStages({
      dependsOn: ['extra'],
      extract({ extra }) {
        const bolusFactors = extra === 'insulin' ? modelOf().insulin?.factors : undefined;
        const estimator = new OnlineEstimator(method(), bolusFactors);
        return (sample) => estimator.step(sample);
      },
      decide({ sensitivity, extra }) {
        const calibration = calibrationFor(extra);
        const trigger = new Trigger(thresholdAt(sensitivity, calibration), method().halfLifeMinutes);
        return (posterior, signals) => {
          const { time, evidence, allowsAlarm } = posterior;
          signals.evidence = evidence;
          signals.habit = posterior.priorFactor;
          return trigger.step(time, evidence, allowsAlarm) && estimate(candidateOf(posterior), calibration);
        };
      },
    }),
  });
}
