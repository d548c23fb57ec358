import { clamp } from '../../signal/series';
import { defineDetector } from '../define';
import { PAUSE } from '../pause';
import { startAlongLine } from './along-line';

/** The acceleration is compared with the rate's scale by what it adds to the rate in this time. */
const ACCELERATION_MINUTES = 15;

/** Samadi 2018 without its flag's states: a meal begins when the increase of glucose trend (IGT) passes a threshold. */
export const samadi = defineDetector({
  id: 'samadi',
  name: 'Samadi fuzzy trend (simplified)',
  citation:
    'Simplified from Samadi et al., IEEE J Biomed Health Inform 2017;21:619-627 and Diabetes Technol Ther 2018;20:235-246.',
  caveat:
    "The detector samadi is simplified: a threshold and a pause replace the paper's rules. Its scores are not those of the published method.",
  parameters: {
    rateScale: {
      default: 2.5,
      range: [0.1, 10],
      unit: 'mg/dL/min',
      searched: true,
      meaning: 'A rate of change of this size counts fully as a rise or a fall (γ).',
    },
    trendThreshold: {
      default: 2.23,
      range: [0, 3],
      meaning: 'An alarm is raised when the trend index, which is from -3 to 3, rises above this.',
    },
    pause: PAUSE,
  },
  // Höchsmann's mean tuned values.
  presets: { paper: { rateScale: 1, trendThreshold: 1.33, pause: 120 } },
  signals: {
    trend: { label: 'Trend index', threshold: 'trendThreshold' },
    rate: { label: 'Rate of change', unit: 'mg/dL/min', secondary: true },
    acceleration: { label: 'Acceleration', unit: 'mg/dL/min²', secondary: true },
  },
  start: startAlongLine(5, ({ rateScale, trendThreshold }) => {
    let [first, second, third] = [NaN, NaN, NaN];
    let wasAbove = false;

    return ({ glucose }, signals) => {
      // The derivatives, at the newest value, of the least-squares parabola through the last four.
      const rate = (9 * first - 17 * second - 13 * third + 21 * glucose) / 100;
      const acceleration = (first - second - third + glucose) / 50;
      first = second;
      second = third;
      third = glucose;

      const rising = clamp(rate / rateScale, -1, 1);
      const accelerating = clamp((ACCELERATION_MINUTES * acceleration) / rateScale, -1, 1);
      // With triangular memberships, the weighted mean over the seven shapes reduces to this.
      const trend = 2 * rising + Math.abs(rising) * accelerating;
      signals.trend = trend;
      signals.rate = rate;
      signals.acceleration = acceleration;
      const isMeal = trend > trendThreshold && !wasAbove;
      wasAbove = trend > trendThreshold;
      return isMeal;
    };
  }),
});
