import type { PersonDetections } from '../detectors/detect';
import type { Timing } from '../detectors/detector';
import { coveredDays } from '../recording/grid';
import type { Time } from '../recording/time';
import type { Matches, Protocol } from './protocols/protocol';

export interface MatchedPerson extends PersonDetections, Matches {
  /** Of sensor data. */
  readonly days: number;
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
  return { ...person, ...protocol.match(carbs, alarms, timing, boluses.times), days: coveredDays(person.grid) };
}
