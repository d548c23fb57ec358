import type { PersonDetections } from '../detectors/detect';
import type { Timing } from '../detectors/detector';
import { coveredDays } from '../recording/grid';
import type { Time } from '../recording/time';
import type { Protocol } from './protocols/protocol';
import type { Tally } from './score';

/** Without a diary every alarm would be called false, which says nothing of the detector. */
export function isScorable({ recording }: Pick<PersonDetections, 'recording'>): boolean {
  return recording.carbs.length > 0;
}

export function alarmsOf({ detections }: PersonDetections): Time[] {
  return detections.map((detection) => detection.time);
}

/** Holds a person's detections, or other `alarms` in their place, against that person's diary. */
export function judge(person: PersonDetections, protocol: Protocol, timing: Timing, alarms = alarmsOf(person)): Tally {
  const { carbs, boluses } = person.recording;
  return { ...protocol.judge(carbs, alarms, timing, boluses.times), days: coveredDays(person.grid) };
}
