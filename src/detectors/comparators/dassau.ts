import { AccelerationFilter } from '../../signal/acceleration-filter';
import { defineDetector } from '../define';
import { PAUSE } from '../pause';
import { startAlongLine } from './along-line';

const VOTES_NEEDED = { '2-of-3': 2, '3-of-4': 3 } as const;
const VOTING_MINUTES = 5;
/** The filter's outputs do not count before this. */
const WARM_UP_MINUTES = 10;

/** Dassau 2008, by the equations of Höchsmann 2026: several tests of the rate of change vote once a minute. */
export const dassau = defineDetector({
  id: 'dassau',
  name: 'Dassau voting',
  citation: 'Dassau et al., Diabetes Care 2008;31:295-300, as described by Höchsmann et al., Sci Rep 2026;16:15714.',
  parameters: {
    vote: {
      default: '2-of-3',
      choices: ['2-of-3', '3-of-4'],
      label: 'Votes needed',
      meaning: 'The raw rate, the filtered rate and the acceleration vote. With 3-of-4, the Kalman rate votes too.',
    },
    rateThreshold: {
      default: 1.41,
      range: [0, 10],
      unit: 'mg/dL/min',
      meaning: 'A rate of change votes for a meal when it is above this.',
    },
    accelerationThreshold: {
      default: 0.4,
      range: [0, 5],
      unit: 'mg/dL/min²',
      meaning: 'The acceleration of glucose votes for a meal when it is above this.',
    },
    highestRate: {
      default: 5,
      range: [0, 20],
      unit: 'mg/dL/min',
      label: 'Maximum rate',
      meaning: 'With 3-of-4, the Kalman rate votes only if it is below this.',
    },
    lowestGlucose: {
      default: 100,
      range: [0, 400],
      unit: 'mg/dL',
      label: 'Minimum glucose',
      meaning: 'With 3-of-4, the Kalman rate votes only if the filtered glucose is above this.',
    },
    pause: PAUSE,
  },
  presets: {
    '3-of-4': { vote: '3-of-4', rateThreshold: 1.01, accelerationThreshold: 0.2 },
    // These two are Höchsmann's mean tuned values. That study gives no acceleration for 2 of 3.
    paper: { rateThreshold: 1.18, accelerationThreshold: 0.2, pause: 120 },
    'paper-3-of-4': {
      vote: '3-of-4',
      rateThreshold: 1.01,
      accelerationThreshold: 0.21,
      highestRate: 3.94,
      lowestGlucose: 100.6,
      pause: 120,
    },
  },
  signals: {
    votes: { label: 'Votes', threshold: ({ vote }) => [VOTES_NEEDED[vote]] },
    filteredRate: { label: 'Filtered rate', unit: 'mg/dL/min', threshold: 'rateThreshold' },
    rawRate: { label: 'Raw rate', unit: 'mg/dL/min', row: 'filteredRate' },
    acceleration: { label: 'Acceleration', unit: 'mg/dL/min²', threshold: 'accelerationThreshold', secondary: true },
    kalmanRate: { label: 'Kalman rate', unit: 'mg/dL/min', threshold: 'rateThreshold', secondary: true },
  },
  start: startAlongLine(1, ({ vote, rateThreshold, accelerationThreshold, highestRate, lowestGlucose }) => {
    const needed = VOTES_NEEDED[vote];
    const hasKalmanVote = vote === '3-of-4';
    const raw = new BackwardDifference();
    const filtered = new BackwardDifference();
    let filter: AccelerationFilter;
    let minute = 0;
    let minutesWithVotes = 0;

    return ({ glucose }, signals) => {
      if (minute === 0) filter = new AccelerationFilter(glucose);
      else filter.step(glucose);
      const isWarm = minute++ >= WARM_UP_MINUTES;
      const level = isWarm ? filter.level : NaN;
      const rate = isWarm ? filter.rate : NaN;
      const acceleration = isWarm ? filter.acceleration : NaN;
      const rawRate = raw.step(glucose);
      const filteredRate = filtered.step(level);
      const votes =
        Number(rawRate > rateThreshold) +
        Number(filteredRate > rateThreshold) +
        Number(acceleration > accelerationThreshold) +
        Number(hasKalmanVote && rate > rateThreshold && rate < highestRate && level > lowestGlucose);
      signals.votes = votes;
      signals.rawRate = rawRate;
      signals.filteredRate = filteredRate;
      signals.kalmanRate = rate;
      signals.acceleration = acceleration;
      minutesWithVotes = votes >= needed ? minutesWithVotes + 1 : 0;
      return minutesWithVotes === VOTING_MINUTES;
    };
  }),
});

/** The three-point backward difference, per step. It is NaN until there are three values. */
class BackwardDifference {
  private last = NaN;
  private beforeLast = NaN;

  step(value: number): number {
    const rate = (3 * value - 4 * this.last + this.beforeLast) / 2;
    this.beforeLast = this.last;
    this.last = value;
    return rate;
  }
}
