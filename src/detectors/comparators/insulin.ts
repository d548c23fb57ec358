import type { Recording } from '../../recording/recording';
import type { Time } from '../../recording/time';
import type { ParameterTable, SettingsOf } from '../parameters';
import type { Dose } from './along-line';

/** Minutes. It is the peak of rapid-acting insulin in adults, in both Loop and oref0. */
const PEAK = 75;

export const INSULIN_PARAMETERS = {
  insulin: {
    default: 'ignored',
    choices: ['ignored', 'boluses'],
    meaning: 'With boluses, the fall in glucose that they should cause is added to the measured rise.',
  },
  insulinSensitivity: {
    default: 50,
    range: [5, 500],
    unit: 'mg/dL/U',
    meaning: 'One unit of insulin lowers glucose by this much (ISF).',
  },
} as const satisfies ParameterTable;

export function warnOfNoBoluses(
  { boluses }: Pick<Recording, 'boluses'>,
  { insulin }: Pick<SettingsOf<typeof INSULIN_PARAMETERS>, 'insulin'>,
): string | undefined {
  if (insulin === 'ignored' || boluses.times.length > 0) return undefined;
  return 'This person has no boluses, so the detector uses glucose alone.';
}

/** What all boluses so far are doing at one time. */
interface InsulinAction {
  /** U that have acted. */
  readonly absorbed: number;
  /** U that are still to act. */
  readonly onBoard: number;
  /** U/min. */
  readonly activity: number;
}

/**
 * The exponential insulin model of Loop and oref0. It counts the boluses strictly before each time that it is asked
 * about, and those times must not go back.
 */
export function insulinAction(
  boluses: readonly Dose[],
  { durationMinutes: duration, delayMinutes: delay }: { durationMinutes: number; delayMinutes: number },
): (time: Time) => InsulinAction {
  const tau = (PEAK * (1 - PEAK / duration)) / (1 - (2 * PEAK) / duration);
  const rise = (2 * tau) / duration;
  const scale = 1 / (1 - rise + (1 + rise) * Math.exp(-duration / tau));
  let oldest = 0;
  let spent = 0;

  return (time) => {
    while (oldest < boluses.length && time - boluses[oldest].time >= delay + duration) spent += boluses[oldest++].units;
    const action = { absorbed: spent, onBoard: 0, activity: 0 };
    for (let index = oldest; index < boluses.length && boluses[index].time < time; index++) {
      const { units } = boluses[index];
      const age = Math.max(0, time - boluses[index].time - delay);
      const decay = Math.exp(-age / tau);
      const acted = scale * (1 - rise) * ((age ** 2 / (tau * duration * (1 - rise)) - age / tau - 1) * decay + 1);
      action.absorbed += units * acted;
      action.onBoard += units * (1 - acted);
      action.activity += (units * scale * age * (1 - age / duration) * decay) / tau ** 2;
    }
    return action;
  };
}
