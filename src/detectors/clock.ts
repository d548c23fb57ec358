import { MINUTES_PER_DAY, MINUTES_PER_HOUR, startOfDay } from '../recording/time';
import { defineDetector } from './define';

/** An alarm is set this far ahead, so that it falls on the minute however seldom the sensor reads. */
const LOOK_AHEAD_MINUTES = 15;

/** The baseline. Its score comes only from regular mealtimes and from the width of the protocol's window. */
export const clock = defineDetector({
  id: 'clock',
  name: 'Clock',
  citation: 'This baseline raises alarms at fixed times of day, and does not use the glucose readings.',
  parameters: {
    times: {
      default: '09:30 14:00 20:00',
      pattern: /^(([01]?\d|2[0-3]):[0-5]\d([\s,]+|$))+$/,
      expected: 'times of day, such as 09:30 14:00',
      label: 'Alarm times',
      meaning: 'An alarm is raised at each of these times, every day.',
    },
  },
  presets: {
    'four-a-day': { times: '10:00 14:00 19:00 21:30' },
    mealtimes: { times: '08:00 12:45 18:30' },
  },
  start({ times }) {
    const minutesOfDay = Array.from(
      times.matchAll(/(\d+):(\d+)/g),
      ([, hours, minutes]) => Number(hours) * MINUTES_PER_HOUR + Number(minutes),
    );
    let due = Infinity;
    const firstAfter = (time: number): number =>
      Math.min(...minutesOfDay.map((minute) => startOfDay(time - minute) + MINUTES_PER_DAY + minute));

    return ({ time, held, restarted }) => {
      // An alarm time that passed while the sensor was off is skipped.
      if (restarted) due = firstAfter(time - 1 / 60);
      if (held || time + LOOK_AHEAD_MINUTES < due) return false;
      const alarm = { time: due };
      due = firstAfter(due);
      return alarm;
    };
  },
});
