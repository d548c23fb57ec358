import type { Time } from '../../recording/time';
import { toWholeSecond } from '../cells/stamp';
import { byTime, type Entry } from '../entry';

/** Two uploaders round the time of one event differently. */
const SAME_EVENT_MINUTES = 1;
/** A rate that ends this shortly before the next is taken to reach it. */
const SEAM_MINUTES = 1;

/**
 * In time order, and each event once. Time alone is no key, since two real meals can share one: a double has the same
 * amount too, and either comes from another file or device, or has nothing to tell it from the first.
 */
export function withoutDoubles(events: readonly Entry[]): Entry[] {
  const kept: Entry[] = [];
  const recent = new Map<string, Entry>();
  for (const event of events.toSorted(byTime)) {
    const key = `${event.kind} ${event.value.toFixed(3)}`;
    const earlier = recent.get(key);
    const isOwn = earlier?.source === event.source && earlier.device === event.device;
    const isTwin = earlier !== undefined && event.time - earlier.time <= (isOwn ? 0 : SAME_EVENT_MINUTES);
    if (isTwin && (!isOwn || (earlier.detail?.identity ?? '') === (event.detail?.identity ?? ''))) {
      event.source.count('skipped', 'a duplicate of another entry', event.line);
      continue;
    }
    if (isTwin) event.source.count('flagged', 'the same time and amount as another entry', event.line);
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
export function toBasalRates(entries: readonly Entry[]): Rate[] {
  const rates: Rate[] = [];
  const set = (time: Time, value: number | undefined): void => {
    if (value === undefined) return;
    if (rates.at(-1)?.time === time) rates.pop();
    if (rates.at(-1)?.value !== value) rates.push({ time, value });
  };

  let scheduled: number | undefined;
  let temporary: Entry | undefined;
  const endOf = ({ time, detail }: Entry): Time => toWholeSecond(time + Math.max(0, detail?.minutes ?? 0));
  const expireBefore = (time: Time): void => {
    if (!temporary || endOf(temporary) + SEAM_MINUTES >= time) return;
    const after = scheduled ?? (temporary.detail?.basal === 'dose' ? 0 : undefined);
    if (after === undefined && time < Infinity) {
      temporary.source.note('The scheduled basal rate is not given, so each rate stands until the next.');
    }
    set(endOf(temporary), after);
    temporary = undefined;
  };
  const rateOf = ({ value, detail }: Entry): number | undefined =>
    detail?.basal === 'percent' ? scheduled && (scheduled * value) / 100 : value;

  for (const entry of entries.toSorted(byTime)) {
    expireBefore(entry.time);
    if (entry.detail?.minutes !== undefined) temporary = entry;
    else scheduled = entry.value;
    if (temporary && temporary !== entry && endOf(temporary) <= entry.time + SEAM_MINUTES) temporary = undefined;
    const rate = rateOf(temporary ?? entry);
    if (rate === undefined) entry.source.count('ignored', 'a percentage of a basal rate that is not given', entry.line);
    set(entry.time, rate);
  }
  expireBefore(Infinity);
  return rates;
}
