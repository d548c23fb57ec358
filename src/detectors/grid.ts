import { RateIncreaseFilter } from '../signal/rate-increase-filter';
import { defineDetector } from './define';
import { PAUSE } from './pause';
import { startInStages } from './stages';

/** The Glucose Rate Increase Detector: a meal is a filtered rate that stays high for two or three readings. */
export const grid = defineDetector({
  id: 'grid',
  name: 'GRID',
  citation: 'Harvey et al., J Diabetes Sci Technol 2014;8:307-320, and its variant in Mejia Gamarra et al., 2020.',
  parameters: {
    threeSampleRate: {
      default: 0.9,
      range: [0, 10],
      unit: 'mg/dL/min',
      searched: true,
      label: 'Three-sample rate threshold',
      meaning: 'An alarm is raised when the last three rates of change are all above this.',
    },
    twoSampleRate: {
      default: 1.1,
      range: [0, 10],
      unit: 'mg/dL/min',
      searched: true,
      label: 'Two-sample rate threshold',
      meaning: 'An alarm is also raised when the last two rates of change are both above this.',
    },
    lowestGlucose: {
      default: 100,
      range: [0, 400],
      unit: 'mg/dL',
      label: 'Minimum glucose',
      meaning: 'An alarm is raised only if the filtered glucose is above this (Gmin).',
    },
    timeConstant: {
      default: 6,
      range: [0, 60],
      unit: 'min',
      label: 'Filter time constant',
      meaning: 'The low-pass filter smooths glucose with this time constant (τ).',
    },
    spikeLimit: {
      default: 3,
      range: [0.5, 50],
      unit: 'mg/dL/min',
      meaning: 'The spike filter limits the rate of change of glucose to this.',
    },
    pause: PAUSE,
  },
  presets: {
    paper: { threeSampleRate: 1.7, twoSampleRate: 1.9, lowestGlucose: 0, pause: 120 },
    harvey: { threeSampleRate: 1.5, twoSampleRate: 1.6, lowestGlucose: 130, pause: 0 },
  },
  signals: {
    rate: {
      label: 'Rate of change',
      unit: 'mg/dL/min',
      threshold: ({ threeSampleRate, twoSampleRate }) => [threeSampleRate, twoSampleRate],
    },
    filtered: { label: 'Filtered glucose', unit: 'mg/dL', threshold: 'lowestGlucose', secondary: true },
  },
  start: startInStages({
    dependsOn: ['timeConstant', 'spikeLimit'],
    extract(settings) {
      let filter: RateIncreaseFilter;
      let lastReading = NaN;

      return ({ time, glucose, held, restarted }) => {
        // The filter takes uneven steps, and a repeated value would only distort the rate.
        if (held) return undefined;
        if (restarted) filter = new RateIncreaseFilter(glucose, settings);
        else filter.step(glucose, time - lastReading);
        lastReading = time;
        return { time, rate: filter.rate, filtered: filter.filtered };
      };
    },
    decide({ threeSampleRate, twoSampleRate, lowestGlucose, pause }) {
      let lastAlarm = -Infinity;
      let aboveThreeSampleRate = 0;
      let aboveTwoSampleRate = 0;
      let isReported = false;

      return ({ time, rate, filtered }, signals) => {
        signals.rate = rate;
        signals.filtered = filtered;
        aboveThreeSampleRate = rate > threeSampleRate ? aboveThreeSampleRate + 1 : 0;
        aboveTwoSampleRate = rate > twoSampleRate ? aboveTwoSampleRate + 1 : 0;
        const isRising = filtered > lowestGlucose && (aboveThreeSampleRate >= 3 || aboveTwoSampleRate >= 2);
        const isMeal = isRising && !isReported && time - lastAlarm >= pause;
        isReported = isRising && (isReported || isMeal);
        if (isMeal) lastAlarm = time;
        return isMeal;
      };
    },
  }),
});
