import { MINUTES_PER_HOUR, minuteOfDay, startOfDay, type Time } from '../recording/time';
import { RateFilter } from '../signal/rate-filter';
import {
  DISTURBANCE_FILTER_MINUTES,
  DisturbanceEstimator,
  SuperTwistingObserver,
  levantGains,
  printedGains,
} from '../signal/super-twisting-observer';
import { defineDetector } from './define';
import { PAUSE } from './pause';
import { startInStages } from './stages';

const SMALLEST_BOUND = 0.0001;
const NIGHT_ENDS = 6 * MINUTES_PER_HOUR;
const SHORTEST_NIGHT_MINUTES = 3 * MINUTES_PER_HOUR;

/** Faccioli 2022, section 2.1: at a meal, glucose rises and accelerates faster than the observer can track. */
export const superTwisting = defineDetector({
  id: 'super-twisting',
  name: 'Super-twisting',
  citation: 'Faccioli et al., Comput Methods Programs Biomed 2022;219:106736.',
  parameters: {
    residualThreshold: {
      default: 2,
      range: [0, 100],
      unit: 'mg/dL',
      meaning: "The residual, which is glucose minus the observer's estimate, must be above this (ThRes).",
    },
    rateThreshold: {
      default: 1.4,
      range: [0, 10],
      unit: 'mg/dL/min',
      meaning: 'The rate of change of glucose, estimated by a Kalman filter, must be above this (ThDer).',
    },
    bound: {
      default: 0.01,
      range: [SMALLEST_BOUND, 10],
      unit: 'mg/dL/min²',
      label: 'Disturbance bound',
      meaning: 'The observer tracks glucose while its second derivative is below this bound (L).',
    },
    boundFrom: {
      default: 'fixed',
      choices: ['fixed', 'first-night'],
      label: 'Source of the bound',
      meaning: 'With first-night, the largest disturbance of the first night becomes the bound after that night.',
    },
    timeConstant: {
      default: DISTURBANCE_FILTER_MINUTES,
      range: [5, 240],
      unit: 'min',
      label: 'Filter time constant',
      meaning:
        'A low-pass filter smooths the disturbance with this time constant (τ). It changes the alarms only with first-night.',
    },
    gains: {
      default: 'levant',
      choices: ['levant', 'printed'],
      label: 'Observer gains',
      meaning: "Levant's gains are k1 = 1.5 √L and k2 = 1.1 L. The paper prints them swapped.",
    },
    pause: PAUSE,
    calibrationSilence: {
      default: 30,
      range: [0, 720],
      unit: 'min',
      label: 'Pause after a calibration',
      meaning: 'No alarm is raised for this long after a calibration.',
    },
  },
  presets: {
    // The paper gives no thresholds, only the rule that they maximise F1. With its L, on our cohort, that is at 0.
    paper: { boundFrom: 'first-night', residualThreshold: 0, rateThreshold: 0 },
  },
  signals: {
    residual: { label: 'Residual', unit: 'mg/dL', threshold: 'residualThreshold' },
    rate: { label: 'Rate of change', unit: 'mg/dL/min', threshold: 'rateThreshold' },
    disturbance: { label: 'Disturbance', unit: 'mg/dL/min²', secondary: true },
    bound: { label: 'Disturbance bound L', unit: 'mg/dL/min²', row: 'disturbance', secondary: true },
  },
  start: startInStages({
    dependsOn: ['bound', 'boundFrom', 'timeConstant', 'gains'],
    extract(settings, { stepMinutes }) {
      const gainsFor = settings.gains === 'levant' ? levantGains : printedGains;
      const firstNight = settings.boundFrom === 'first-night' ? new FirstNight(stepMinutes) : undefined;
      let bound = settings.bound;
      let gains = gainsFor(bound);
      let observer: SuperTwistingObserver;
      let estimator: DisturbanceEstimator;
      let filter: RateFilter;

      return ({ time, glucose, held, restarted, lastCalibration }) => {
        if (restarted) {
          observer = new SuperTwistingObserver(glucose, stepMinutes);
          estimator = new DisturbanceEstimator(glucose, stepMinutes, settings.timeConstant);
          filter = new RateFilter(glucose, stepMinutes);
        } else {
          observer.step(glucose, gains);
          estimator.step(glucose);
          filter.step(glucose);
        }
        const { disturbance } = estimator;
        const learnedBound = firstNight?.step(time, disturbance);
        if (learnedBound !== undefined) {
          bound = learnedBound;
          gains = gainsFor(bound);
        }
        return { time, held, lastCalibration, residual: observer.residual, rate: filter.rate, disturbance, bound };
      };
    },
    // Section 2.1.3.
    decide({ residualThreshold, rateThreshold, pause, calibrationSilence }) {
      let lastAlarm = -Infinity;

      return ({ time, held, lastCalibration, residual, rate, disturbance, bound }, signals) => {
        signals.residual = residual;
        signals.rate = rate;
        signals.disturbance = disturbance;
        signals.bound = bound;
        const isSilent = held || time - lastAlarm < pause || time - lastCalibration < calibrationSilence;
        const isMeal = !isSilent && residual > residualThreshold && rate > rateThreshold;
        if (isMeal) lastAlarm = time;
        return isMeal;
      };
    },
  }),
});

/** Section 3.1: the largest disturbance from midnight to 06:00, on the first night that the sensor half covers. */
class FirstNight {
  private day = NaN;
  private coveredMinutes = 0;
  private largest = 0;
  private isOver = false;

  constructor(private readonly stepMinutes: number) {}

  /** Returns the bound once, on the first sample after that night. */
  step(time: Time, disturbance: number): number | undefined {
    if (this.isOver) return undefined;
    const isNight = minuteOfDay(time) < NIGHT_ENDS;
    if (!isNight || startOfDay(time) !== this.day) {
      this.isOver = this.coveredMinutes >= SHORTEST_NIGHT_MINUTES;
      if (this.isOver) return Math.max(this.largest, SMALLEST_BOUND);
      this.day = startOfDay(time);
      this.coveredMinutes = 0;
      this.largest = 0;
    }
    if (isNight) {
      this.coveredMinutes += this.stepMinutes;
      this.largest = Math.max(this.largest, Math.abs(disturbance));
    }
    return undefined;
  }
}
