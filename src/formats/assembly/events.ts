import type { Time } from '../../recording/time';
import { toWholeSecond } from '../cells/timestamp';
import { byTime, type ImportedEntry } from './imported-entry';

/** Two uploaders round the time of one event differently. */
const SAME_EVENT_MINUTES = 1;
/** A rate that ends this shortly before the next is taken to last until then. */
const TOLERANCE_MINUTES = 1;

/**
 * In time order, and each event once. Two real meals can have the same time. A duplicate has the same amount too, and
 * either comes from another file or device, or has nothing to distinguish it from the first.
 */
export function withoutDuplicates(events: readonly ImportedEntry[]): ImportedEntry[] {
  const kept: ImportedEntry[] = [];
  const recent = new Map<string, ImportedEntry>();
  for (const event of events.toSorted(byTime)) {
    const key = `${event.kind} ${event.value.toFixed(3)}`;
    const earlier = recent.get(key);
    const isSameDevice = earlier?.source === event.source && earlier.device === event.device;
    const isSameEvent = earlier !== undefined && event.time - earlier.time <= (isSameDevice ? 0 : SAME_EVENT_MINUTES);
    if (isSameEvent && (!isSameDevice || (earlier.detail?.identity ?? '') === (event.detail?.identity ?? ''))) {
      event.source.count('skipped', 'a duplicate of another entry', event.line);
      continue;
    }
    if (isSameEvent) event.source.count('flagged', 'the same time and amount as another entry', event.line);
    recent.set(key, event);
    kept.push(event);
  }
  return kept;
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
