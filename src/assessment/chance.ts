import { clock } from '../detectors/clock';
import { detectInRecording, settingsFor, type PersonDetections } from '../detectors/detect';
import type { Timing } from '../detectors/detector';
import type { Settings } from '../detectors/parameters';
import type { Time } from '../recording/time';
import { alarmsOf, judge } from './judge';
import type { Protocol } from './protocols/protocol';
import { pool, spreadOf, toLedger, type Ledger, type Score, type Spread } from './score';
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

/** One person's part in the chance level. */
export interface ChanceLedgers {
  readonly shifted: readonly Ledger[];
  readonly clock: Ledger;
}

export function chanceLedgers(person: PersonDetections, protocol: Protocol, timing: Timing): ChanceLedgers {
  const ticks = detectInRecording(person.recording, clock, clockSettings(protocol, timing), person.grid);
  const ledgerOf = (alarms: Time[]): Ledger => toLedger(judge(person, protocol, timing, alarms));
  return { shifted: shiftByDays(alarmsOf(person), person.grid).map(ledgerOf), clock: ledgerOf(alarmsOf(ticks)) };
}

export function chanceLevel(people: readonly ChanceLedgers[], protocol: Protocol, timing: Timing): Chance {
  const shifts = people.map(({ shifted }) => shifted).filter((copies) => copies.length > 0);
  return {
    shifted: shifts.length > 0 ? baseline(shifts) : null,
    clock: {
      ...baseline(people.map((person) => [person.clock])),
      times: String(clockSettings(protocol, timing).times),
    },
  };
}

function clockSettings(protocol: Protocol, timing: Timing): Settings {
  return settingsFor(clock, { preset: protocol.clockPreset(timing) });
}

/** Each person comes with the same number of copies. */
function baseline(people: readonly (readonly Ledger[])[]): Baseline {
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
    overPeople: spreadOf(people.map(pool)),
  };
}
