import type { Time } from '../../recording/time';
import { toWholeSecond } from '../cells/timestamp';
import { concatenate, splitWhere } from '../collections';
import { TIDY } from '../tidy';
import { areSecondsApart } from './copies';
import { byTime, type ImportedEntry } from './imported-entry';

/** Two uploaders round the time of one event differently. */
const SAME_EVENT_MINUTES = 1;
/** A meal has few foods with the same carbs. The limit keeps a file of equal rows from taking quadratic time. */
const EVENTS_COMPARED = 8;
/** A rate that ends this shortly before the next is taken to last until then. */
const TOLERANCE_MINUTES = 1;

/**
 * In time order, and each event once. Two real meals can have the same time. A duplicate has the same amount too, and
 * either comes from another file or device, or has nothing to distinguish it from the first.
 */
export function withoutDuplicates(events: readonly ImportedEntry[]): ImportedEntry[] {
  const groups = splitWhere(
    events.toSorted(byTime),
    (earlier, later) => later.time - earlier.time > SAME_EVENT_MINUTES,
  );
  return concatenate(groups.map((group) => (group.length === 1 ? group : withoutCloseDuplicates(group))));
}

function withoutCloseDuplicates(events: readonly ImportedEntry[]): ImportedEntry[] {
  const kept: ImportedEntry[] = [];
  const recent = new Map<string, ImportedEntry[]>();
  for (const event of events) {
    const key = `${event.kind} ${event.value.toFixed(3)}`;
    const equal = recent.get(key) ?? [];
    const original = equal.find((earlier) => isDuplicate(earlier, event));
    if (original) {
      original.takeFoodFrom(event);
      event.source.count('skipped', 'a duplicate of another entry', event.line);
      continue;
    }
    if (equal.at(-1)?.time === event.time)
      event.source.count('flagged', 'the same time and amount as another entry', event.line);
    recent.set(key, [...equal.slice(1 - EVENTS_COMPARED), event]);
    kept.push(event);
  }
  return kept;
}

/** Of two events of one kind and amount. */
function isDuplicate(earlier: ImportedEntry, later: ImportedEntry): boolean {
  if (earlier.source !== later.source || earlier.device !== later.device)
    return later.time - earlier.time <= SAME_EVENT_MINUTES;
  // A tidy file is taken as it is, so that it reads back as it was written.
  if (later.source.format === TIDY ? later.time > earlier.time : !areSecondsApart(earlier, later)) return false;
  const [food, otherFood] = [earlier.detail?.food, later.detail?.food];
  if (food && otherFood && food !== otherFood) return false;
  // A vendor numbers its rows, not its events, so the numbers tell two apart only where the times cannot.
  const isNumbered = later.source.isVendorExport && later.time > earlier.time && /^[\d.,]+$/.test(identityOf(later));
  return isNumbered || identityOf(earlier) === identityOf(later);
}

function identityOf({ detail }: ImportedEntry): string {
  return detail?.identity ?? '';
}

export interface Rate {
  readonly time: Time;
  readonly value: number;
}

/** The changes of the basal rate. A temporary rate lasts its time, and the scheduled rate then returns. */
export function toBasalRates(entries: readonly ImportedEntry[]): Rate[] {
  const rates: Rate[] = [];
  const set = (time: Time, value: number | undefined): void => {
    if (value === undefined) return;
    if (rates.at(-1)?.time === time) rates.pop();
    if (rates.at(-1)?.value !== value) rates.push({ time, value });
  };

  let scheduled: number | undefined;
  let temporary: ImportedEntry | undefined;
  const endOf = ({ time, detail }: ImportedEntry): Time => toWholeSecond(time + Math.max(0, detail?.minutes ?? 0));
  const expireBefore = (time: Time): void => {
    if (!temporary || endOf(temporary) + TOLERANCE_MINUTES >= time) return;
    const after = scheduled ?? (temporary.detail?.basal === 'dose' ? 0 : undefined);
    if (after === undefined && time < Infinity) {
      temporary.source.note(
        'The file has no scheduled basal rate, so each rate is assumed to last until the next one.',
      );
    }
    set(endOf(temporary), after);
    temporary = undefined;
  };
  const rateOf = ({ value, detail }: ImportedEntry): number | undefined =>
    detail?.basal === 'percent' ? scheduled && (scheduled * value) / 100 : value;

  for (const entry of entries.toSorted(byTime)) {
    expireBefore(entry.time);
    if (entry.detail?.minutes !== undefined) temporary = entry;
    else scheduled = entry.value;
    if (temporary && temporary !== entry && endOf(temporary) <= entry.time + TOLERANCE_MINUTES) temporary = undefined;
    const rate = rateOf(temporary ?? entry);
    if (rate === undefined)
      entry.source.count(
        'ignored',
        'a temporary basal rate in percent, with no scheduled rate in the file',
        entry.line,
      );
    set(entry.time, rate);
  }
  expireBefore(Infinity);
  return rates;
}
