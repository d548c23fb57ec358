import type { PersonDetections } from '../detectors/detect';
import type { Timing } from '../detectors/detector';
import { startOfDay, type Time } from '../recording/time';
import { coveredDaysBetween } from './counts';
import { daysWithoutInsulin } from './insulin-days';
import { withOutcome } from './protocols/match';
import type { Matches, Protocol } from './protocols/protocol';

export interface MatchedPerson extends PersonDetections, Matches {
  /** Of the sensor data that are scored. */
  readonly days: number;
  /** The midnights that begin the days that the protocol cannot score. */
  readonly unscoredDays: readonly Time[];
}

export function alarmsOf({ detections }: PersonDetections): Time[] {
  return detections.map((detection) => detection.time);
}

/** Matches a person's detections, or other `alarms` in their place, with that person's logged meals. */
export function matchDetections(
  person: PersonDetections,
  protocol: Protocol,
  timing: Timing,
  alarms = alarmsOf(person),
): MatchedPerson {
  const { carbs, boluses } = person.recording;
  const matches = protocol.match(carbs, alarms, timing, boluses.times);
  const unscoredDays = protocol.needsInsulin ? daysWithoutInsulin(person.recording) : [];
  const days = coveredDaysBetween({ grid: person.grid, unscoredDays }, -Infinity, Infinity);
  return { ...person, ...(unscoredDays.length > 0 ? withoutDays(matches, unscoredDays) : matches), days, unscoredDays };
}

/** A true alarm counts with its meal, though it may come after midnight. */
function withoutDays({ meals, alarms }: Matches, midnights: readonly Time[]): Matches {
  const days = new Set(midnights);
  const isScored = ({ time }: { time: Time }): boolean => !days.has(startOfDay(time));
  const answers = new Set(meals.filter(isScored).map(({ alarm }) => alarm));
  return {
    meals: meals.map((meal) => (isScored(meal) ? meal : withOutcome(meal, 'unscored'))),
    alarms: alarms.map((alarm, index) =>
      answers.has(index) || (alarm.outcome === 'false' && isScored(alarm)) ? alarm : { ...alarm, outcome: 'excused' },
    ),
  };
}
