import { ExplicitSuperTwisting } from '../signal/explicit-super-twisting';
import { levantGains, printedGains } from '../signal/super-twisting-observer';
import { defineDetector } from './define';
import { PAUSE } from './pause';
import { startInStages } from './stages';

/** Sala-Mira 2019, section 2.5: the first super-twisting detector, with an explicit observer and Euler's derivative. */
export const superTwisting2019 = defineDetector({
  id: 'super-twisting-2019',
  name: 'Super-twisting (2019)',
  citation: 'Sala-Mira et al., J Process Control 2019;78:68-77.',
  parameters: {
    residualThreshold: {
      default: 15,
      range: [0, 100],
      unit: 'mg/dL',
      searched: true,
      meaning: "The residual, which is glucose minus the observer's estimate, must be above this.",
    },
    rateThreshold: {
      default: 0.5,
      range: [0, 10],
      unit: 'mg/dL/min',
      searched: true,
      meaning: 'The rate of change of glucose must be above this.',
    },
    bound: {
      default: 0.01,
      range: [0.0001, 10],
      unit: 'mg/dL/min²',
      searched: true,
      label: 'Disturbance bound',
      meaning: 'The observer tracks glucose while its second derivative is below this bound (f⁺).',
    },
    gains: {
      default: 'levant',
      choices: ['levant', 'printed'],
      label: 'Observer gains',
      meaning: "Levant's gains are k1 = 1.5 √f⁺ and k2 = 1.1 f⁺. The paper prints them swapped.",
    },
    rateSpan: {
      default: 45,
      range: [5, 120],
      unit: 'min',
      label: 'Rate interval',
      meaning: 'The rate of change is the backward difference over this interval.',
    },
    substeps: {
      default: 5,
      range: [1, 100],
      integer: true,
      meaning: 'The observer takes this many integration steps per sample.',
    },
    timeConstant: {
      default: 5,
      range: [0, 60],
      unit: 'min',
      label: 'Filter time constant',
      meaning: 'The low-pass filter smooths the residual with this time constant (τ).',
    },
    pause: PAUSE,
  },
  presets: {
    // The paper gives no values. These are tuned as its own were, on virtual patients in closed loop.
    paper: { bound: 0.003, timeConstant: 15, residualThreshold: 16, rateThreshold: 0.7, rateSpan: 5, pause: 210 },
    // The same, but the rate may be taken over several steps, because sensor noise dominates a single step.
    simulator: { bound: 0.0033, timeConstant: 0, residualThreshold: 16, rateThreshold: 0.52, rateSpan: 60, pause: 200 },
  },
  signals: {
    residual: { label: 'Residual', unit: 'mg/dL', threshold: 'residualThreshold' },
    rate: { label: 'Rate of change', unit: 'mg/dL/min', threshold: 'rateThreshold' },
  },
  start: startInStages({
    dependsOn: ['bound', 'gains', 'rateSpan', 'substeps', 'timeConstant'],
    extract(settings, { stepMinutes }) {
      const gains = (settings.gains === 'levant' ? levantGains : printedGains)(settings.bound);
      const span = stepMinutes * Math.round(settings.rateSpan / stepMinutes);
      let observer: ExplicitSuperTwisting;

      return ({ time, glucose, held, restarted, before }) => {
        if (restarted)
          observer = new ExplicitSuperTwisting(glucose, stepMinutes, settings.substeps, settings.timeConstant);
        else observer.step(glucose, gains);
        return { time, held, residual: observer.residual, rate: (glucose - before(span)) / span };
      };
    },
    // Section 2.5.2.
    decide({ residualThreshold, rateThreshold, pause }) {
      let lastAlarm = -Infinity;

      return ({ time, held, residual, rate }, signals) => {
        signals.residual = residual;
        signals.rate = rate;
        const isSilent = held || time - lastAlarm < pause;
        const isMeal = !isSilent && residual > residualThreshold && rate > rateThreshold;
        if (isMeal) lastAlarm = time;
        return isMeal;
      };
    },
  }),
});
