import { clock } from '../detectors/clock';
import { detectInRecording, settingsFor, type PersonDetections } from '../detectors/detect';
import type { Timing } from '../detectors/detector';
import { alarmsOf, judge } from './judge';
import type { Protocol } from './protocols/protocol';
import { score, spreadOf, type Score, type Spread, type Tally } from './score';
import { shiftByDays } from './shift';

export interface Baseline extends Score {
  readonly overPeople: Spread;
}

/** What the protocol gives to alarms that know nothing of the glucose. */
export interface Chance {
  /** The same alarms on other days, with counts averaged over the shifts. Null with under two days a person. */
  readonly shifted: Baseline | null;
  /** The `clock` detector, and the times at which it fired. */
  readonly clock: Baseline & { readonly times: string };
}

export function chanceLevel(people: readonly PersonDetections[], protocol: Protocol, timing: Timing): Chance {
  const settings = settingsFor(clock, { preset: protocol.clockPreset(timing) });
  const ticks = people.map(({ recording, grid }) => [
    judge(detectInRecording(recording, clock, settings, grid), protocol, timing),
  ]);
  const shifts = people
    .map((person) =>
      shiftByDays(alarmsOf(person), person.grid).map((alarms) => judge(person, protocol, timing, alarms)),
    )
    .filter((copies) => copies.length > 0);
  return {
    shifted: shifts.length > 0 ? baseline(shifts) : null,
    clock: { ...baseline(ticks), times: String(settings.times) },
  };
}

/** Each person comes with the same number of copies. */
function baseline(people: readonly (readonly Tally[])[]): Baseline {
  const total = score(people.flat());
  const copies = people[0].length;
  return {
    ...total,
    tp: total.tp / copies,
    fn: total.fn / copies,
    fp: total.fp / copies,
    late: total.late / copies,
    gramsMissed: total.gramsMissed / copies,
    days: total.days / copies,
    overPeople: spreadOf(people.map(score)),
  };
}
