import { clock } from '../detectors/clock';
import { detectInRecording, settingsFor } from '../detectors/detect';
import type { Timing } from '../detectors/detector';
import type { Settings } from '../detectors/parameters';
import type { Time } from '../recording/time';
import type { FittedClock } from './fitted-clock/fit';
import { alarmsOf, matchDetections, type MatchedPerson } from './match-detections';
import type { Protocol } from './protocols/protocol';
import { pool, quartilesOverPeople, countMatches, type Baseline, type DetailedCounts } from './score';
import { shiftByDays } from './shift';

/** What the protocol gives to alarms that know nothing of the glucose. */
export interface Chance {
  /** The same alarms on other days, with counts averaged over the shifts. Null with under two days a person. */
  readonly shifted: Baseline | null;
  /** The `clock` detector, and the times at which it fired. */
  readonly clock: Baseline & { readonly times: string };
  /** Up to six times a day, fitted on alternate days of these data and scored on the others. Null with too few days. */
  readonly fittedClock: FittedClock | null;
}

/** One person's part in the chance level. */
export interface ChanceCounts {
  readonly shifted: readonly DetailedCounts[];
  readonly clock: DetailedCounts;
}

export function countChance(person: MatchedPerson, protocol: Protocol, timing: Timing): ChanceCounts {
  const fixedTimes = detectInRecording(person.recording, clock, clockSettings(protocol, timing), person.grid);
  const count = (alarms: Time[]): DetailedCounts =>
    countMatches(matchDetections(person, protocol, timing, alarms), person.days);
  const shifted = shiftByDays(alarmsOf(person), person.grid, (midnight) => !person.unscoredDays.includes(midnight));
  return { shifted: shifted.map(count), clock: count(alarmsOf(fixedTimes)) };
}

export function chanceLevel(
  people: readonly ChanceCounts[],
  fittedClock: FittedClock | null,
  protocol: Protocol,
  timing: Timing,
): Chance {
  return {
    shifted: shiftedBaseline(people.map(({ shifted }) => shifted)),
    clock: {
      ...baseline(people.map((person) => [person.clock])),
      times: String(clockSettings(protocol, timing).times),
    },
    fittedClock,
  };
}

/** From the counts of each person's shifted copies. Null if nobody has any. */
export function shiftedBaseline(people: readonly (readonly DetailedCounts[])[]): Baseline | null {
  const shifts = people.filter((copies) => copies.length > 0);
  return shifts.length > 0 ? baseline(shifts) : null;
}

function clockSettings(protocol: Protocol, timing: Timing): Settings {
  return settingsFor(clock, { preset: protocol.clockPreset(timing) });
}

/** Each person comes with the same number of copies. */
function baseline(people: readonly (readonly DetailedCounts[])[]): Baseline {
  const total = pool(people.flat());
  const copies = people[0].length;
  return {
    ...total,
    tp: total.tp / copies,
    fn: total.fn / copies,
    fp: total.fp / copies,
    late: total.late / copies,
    excused: total.excused / copies,
    gramsMissed: total.gramsMissed / copies,
    days: total.days / copies,
    overPeople: quartilesOverPeople(people.map(pool)),
  };
}
