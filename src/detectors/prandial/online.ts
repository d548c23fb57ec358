import { UsageError } from '../../errors';
import { defineDetector } from '../define';
import type { Detector } from '../detector';
import { Believer, withBoluses } from './believer';
import { SENSITIVITY, estimate, thresholdAt } from './estimate';
import { TRAINED_ON, checkOnlineModel, networksOf, type Calibration, type OnlineModel } from './model';
import { Trigger } from './trigger';

/** The `prandial` detector, made from a model. */
export function onlineDetector(model: OnlineModel): Detector {
  const calibrationFor = (extra: 'none' | 'diary' | 'insulin'): Calibration => {
    const learned = extra === 'none' ? model : model[extra];
    if (!learned) throw new UsageError('This model learned nothing of insulin. Set extra to none or diary.');
    return learned.calibration;
  };

  return defineDetector({
    id: 'prandial',
    name: 'Prandial',
    citation: "Prandial's own: recurrent networks and each person's habits. See docs/model-card.md.",
    caveat: TRAINED_ON,
    parameters: {
      sensitivity: SENSITIVITY,
      extra: {
        default: 'none',
        choices: ['none', 'diary', 'insulin'],
        meaning: 'What it reads besides glucose and time: the meals logged on earlier days, or boluses.',
      },
    },
    signals: {
      evidence: {
        label: 'Evidence of a meal',
        threshold: ({ sensitivity, extra }) => [thresholdAt(sensitivity, calibrationFor(extra))],
      },
      habit: { label: 'Weight of habit', unit: '×', secondary: true },
    },
    withModel: (json) => onlineDetector(checkOnlineModel(json)),
    readsCarbs: ({ extra }) => extra === 'diary',
    warn: ({ boluses }, { extra }) =>
      extra === 'insulin' && boluses.times.length === 0
        ? 'No boluses are recorded, so most meals will be missed. Set extra to none.'
        : undefined,

    start({ sensitivity, extra }) {
      const calibration = calibrationFor(extra);
      const bolusFactors = extra === 'insulin' ? model.insulin?.factors : undefined;
      const believer = new Believer(networksOf(model));
      const trigger = new Trigger(thresholdAt(sensitivity, calibration));

      return (sample, signals) => {
        const belief = believer.step(sample);
        if (!belief) return false;
        const candidate = trigger.step(bolusFactors ? withBoluses(belief, bolusFactors) : belief);
        signals.evidence = trigger.evidence;
        signals.habit = belief.habit;
        return candidate && estimate(candidate, calibration);
      };
    },
  });
}
