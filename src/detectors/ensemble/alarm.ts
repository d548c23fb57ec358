import { MINUTES_PER_HOUR, minuteOfDay, type Time } from '../../recording/time';
import type { ParameterTable, SettingsOf } from '../parameters';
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
    meaning: 'Whether all three classifiers, two or one must vote for a meal.',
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
    meaning: 'How many times in a row the vote must pass.',
  },
  pause: { default: 90, range: [0, 720], unit: 'min', meaning: 'The least time between two alarms.' },
  daytimeOnly: { default: true, meaning: 'No alarm from 23:00 to 06:00.' },
  bolusSilence: { default: 180, range: [0, 720], unit: 'min', meaning: 'No alarm for this long after a bolus.' },
} as const satisfies ParameterTable;

export type AlarmSettings = SettingsOf<typeof ALARM_PARAMETERS>;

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

/** The counter and the guards of section 2.4. A streak of passed votes raises one alarm, as soon as it may. */
export class AlarmCounter {
  private streak = 0;
  private isAnswered = false;
  private lastAlarm = -Infinity;

  constructor(private readonly settings: AlarmSettings) {}

  /** `now` is later than the row where that was interpolated. */
  step(passed: boolean, { followsOn, lastBolus }: FeatureRow, now: Time): boolean {
    const { persistence, pause, daytimeOnly, bolusSilence } = this.settings;
    if (!passed || !followsOn) [this.streak, this.isAnswered] = [0, false];
    if (passed) this.streak++;
    if (this.streak < persistence || this.isAnswered) return false;

    // A streak that begins in the pause is more of the same meal, whereas the guards only put an alarm off.
    if ((daytimeOnly && !isDaytime(now)) || (bolusSilence > 0 && now - lastBolus <= bolusSilence)) return false;
    this.isAnswered = true;
    if (now - this.lastAlarm < pause) return false;
    this.lastAlarm = now;
    return true;
  }
}
