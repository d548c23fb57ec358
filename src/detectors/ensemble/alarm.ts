import { MINUTES_PER_HOUR, minuteOfDay, type Time } from '../../recording/time';
import type { ParameterTable, SettingsOf } from '../parameters';
import { PAUSE } from '../pause';
import type { FeatureRow } from './features';
import type { Probabilities } from './model';

/** Ibrahim 2024, eq. 10-12. */
export const VOTES_NEEDED = { and: 3, majority: 2, or: 1 } as const;

/** Section 2.4. */
export function isDaytime(time: Time): boolean {
  const hour = minuteOfDay(time) / MINUTES_PER_HOUR;
  return hour >= 6 && hour < 23;
}

export const ALARM_PARAMETERS = {
  vote: {
    default: 'majority',
    choices: ['and', 'majority', 'or'],
    label: 'Voting rule',
    meaning: 'A meal needs the votes of all three classifiers (and), of two (majority) or of one (or).',
  },
  probabilityThreshold: {
    default: 0.5,
    range: [0.01, 0.99],
    searched: true,
    meaning: 'A classifier votes for a meal when its probability is above this.',
  },
  persistence: {
    default: 3,
    range: [1, 12],
    integer: true,
    unit: 'samples',
    searched: true,
    meaning: 'The voting rule must be met at this many consecutive samples.',
  },
  pause: PAUSE,
  daytimeOnly: { default: true, meaning: 'If true, no alarm is raised from 23:00 to 06:00.' },
  bolusSilence: {
    default: 180,
    range: [0, 720],
    unit: 'min',
    label: 'Pause after a bolus',
    meaning: 'No alarm is raised for this long after a bolus.',
  },
} as const satisfies ParameterTable;

export type AlarmSettings = SettingsOf<typeof ALARM_PARAMETERS>;

/** What the counter needs to know of a row, besides the vote. */
export type AlarmContext = Pick<FeatureRow, 'isConsecutive' | 'lastBolus'>;

/** As the paper scores recorded data, in its section 3.1. */
export const PUBLISHED_ALARM: AlarmSettings = {
  vote: 'majority',
  probabilityThreshold: 0.5,
  persistence: 3,
  pause: 0,
  daytimeOnly: false,
  bolusSilence: 0,
};

export function countVotes({ logistic, forest, network }: Probabilities, threshold: number): number {
  return Number(logistic > threshold) + Number(forest > threshold) + Number(network > threshold);
}

/**
 * The counter and the safety conditions of section 2.4. Consecutive positive votes raise one alarm, as soon as the
 * conditions allow.
 */
export class AlarmCounter {
  private consecutiveVotes = 0;
  private isReported = false;
  private lastAlarm = -Infinity;

  constructor(private readonly settings: AlarmSettings) {}

  /** `now` is later than the row where that was interpolated. */
  step(passed: boolean, { isConsecutive, lastBolus }: AlarmContext, now: Time): boolean {
    const { persistence, pause, daytimeOnly, bolusSilence } = this.settings;
    if (!passed || !isConsecutive) {
      this.consecutiveVotes = 0;
      this.isReported = false;
    }
    if (passed) this.consecutiveVotes++;
    if (this.consecutiveVotes < persistence || this.isReported) return false;

    // Votes that begin in the pause belong to the same meal, whereas the safety conditions only delay an alarm.
    if ((daytimeOnly && !isDaytime(now)) || (bolusSilence > 0 && now - lastBolus <= bolusSilence)) return false;
    this.isReported = true;
    if (now - this.lastAlarm < pause) return false;
    this.lastAlarm = now;
    return true;
  }
}
