import { RateIncreaseFilter } from '../signal/rate-increase-filter';
import { defineDetector } from './define';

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
      meaning: 'It fires when the last three rates are all above this.',
    },
    twoSampleRate: {
      default: 1.1,
      range: [0, 10],
      unit: 'mg/dL/min',
      searched: true,
      meaning: 'It also fires when the last two rates are both above this.',
    },
    lowestGlucose: {
      default: 100,
      range: [0, 400],
      unit: 'mg/dL',
      meaning: 'Gmin: no alarm unless filtered glucose is above this.',
    },
    timeConstant: { default: 6, range: [0, 60], unit: 'min', meaning: 'τ of the low-pass filter.' },
    spikeLimit: {
      default: 3,
      range: [0.5, 50],
      unit: 'mg/dL/min',
      meaning: 'The fastest change that the spike filter lets through.',
    },
    pause: { default: 90, range: [0, 720], unit: 'min', meaning: 'The least time between two alarms.' },
  },
  presets: {
    paper: { threeSampleRate: 1.7, twoSampleRate: 1.9, lowestGlucose: 0, pause: 120 },
    harvey: { threeSampleRate: 1.5, twoSampleRate: 1.6, lowestGlucose: 130, pause: 0 },
  },
  signals: {
    rate: {
      label: 'Rate',
      unit: 'mg/dL/min',
      threshold: ({ threeSampleRate, twoSampleRate }) => [threeSampleRate, twoSampleRate],
    },
    filtered: { label: 'Filtered glucose', unit: 'mg/dL', threshold: 'lowestGlucose', secondary: true },
  },
  start(settings) {
    let filter: RateIncreaseFilter;
    let lastReading = NaN;
    let lastAlarm = -Infinity;
    let aboveThreeSampleRate = 0;
    let aboveTwoSampleRate = 0;
    let isReported = false;

    return ({ time, glucose, held, restarted }, signals) => {
      // The filter takes uneven steps, and a repeated value would only put a stair into the rate.
      if (held) return false;
      if (restarted) filter = new RateIncreaseFilter(glucose, settings);
      else filter.step(glucose, time - lastReading);
      lastReading = time;
      signals.rate = filter.rate;
      signals.filtered = filter.filtered;

      aboveThreeSampleRate = filter.rate > settings.threeSampleRate ? aboveThreeSampleRate + 1 : 0;
      aboveTwoSampleRate = filter.rate > settings.twoSampleRate ? aboveTwoSampleRate + 1 : 0;
      const isRising =
        filter.filtered > settings.lowestGlucose && (aboveThreeSampleRate >= 3 || aboveTwoSampleRate >= 2);
      const isMeal = isRising && !isReported && time - lastAlarm >= settings.pause;
      isReported = isRising && (isReported || isMeal);
      if (isMeal) lastAlarm = time;
      return isMeal;
    };
  },
});
