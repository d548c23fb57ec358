import { MINUTES_PER_DAY, MINUTES_PER_HOUR, formatTime, minuteOfDay, startOfDay } from '../../recording/time';
import { maxBy } from '../collections';
import type { TableImport } from '../table-import';
import { DATE_ORDERS, type DateOrder } from '../options';
import { toTime, toWholeSecond, type Timestamp } from './timestamp';

export interface TimestampCell {
  readonly timestamp: Timestamp;
  readonly text: string;
  readonly line: number;
}

const NAMES: Readonly<Record<DateOrder, string>> = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** A few typing errors must not rule out the right order. */
const TOLERATED_SHARE = 0.02;
/** One night with readings on both sides of midnight, or two pairs of days that follow each other. */
const DECISIVE_MARGIN = 2;

/**
 * Settles the order of dates such as 03/04/25: by the dates that cannot exist, then by which order makes the days
 * consecutive, then by hints in the file. If none of these decides, it asks.
 */
export function findDateOrder(dates: readonly TimestampCell[], tableImport: TableImport, hint?: DateOrder): DateOrder {
  const chosen = DATE_ORDERS.find((order) => order === tableImport.use('dateOrder'));
  if (chosen) return chosen;

  const candidates = DATE_ORDERS.map((order) => ({
    order,
    times: dates.map(({ timestamp }) => toTime(timestamp, order)).filter(Number.isFinite),
  }));
  const mostValid = maxBy(candidates, ({ times }) => times.length).times.length;
  const possible = candidates.filter(({ times }) => times.length >= (1 - TOLERATED_SHARE) * mostValid);
  if (possible.length === 1 || mostValid === 0) return possible[0].order;

  const scores = new Map(possible.map((candidate) => [candidate, continuity(candidate.times)]));
  const top = Math.max(...scores.values());
  const continuous = possible.filter((candidate) => (scores.get(candidate) ?? 0) > top - DECISIVE_MARGIN);
  if (continuous.length === 1) {
    tableImport.note(`Dates were read ${NAMES[continuous[0].order]}, because the days are then consecutive.`);
    return continuous[0].order;
  }

  // A two-digit year in front is too rare to be worth a question.
  const usual = continuous.filter(({ order }) => order !== 'ymd');
  const earlier = tableImport.dateOrder === 'ymd' ? undefined : tableImport.dateOrder;
  const likely = earlier ?? hint ?? (/^\d+\./.test(dates[0].text) ? 'dmy' : undefined);
  if (likely && continuous.some(({ order }) => order === likely)) return likely;
  const ambiguous = dates.find(({ timestamp }) => new Set(usual.map(({ order }) => toTime(timestamp, order))).size > 1);
  if (!ambiguous) return usual[0].order;

  const choices = usual.map(({ order }) => {
    const time = toTime(ambiguous.timestamp, order);
    return {
      value: order,
      label: `${Number.isNaN(time) ? 'No such date' : formatTime(time).slice(0, 10)} (${NAMES[order]})`,
    };
  });
  const question = `The date order is ambiguous: is "${ambiguous.text}" day first or month first?`;
  return tableImport.ask({ option: 'dateOrder', question, choices }, ambiguous.line);
}

/**
 * A spreadsheet that expects the other order converts the dates up to the 12th, day for month, and leaves the rest as
 * text. `converted` are the indices of the converted times. They are corrected if the days are then consecutive.
 */
export function undoSwappedDates(times: Float64Array, converted: readonly number[], tableImport: TableImport): void {
  if (converted.length === 0) return;
  const swapped = times.slice();
  for (const index of converted.filter((each) => isFinite(times[each]))) {
    const [year, month, day] = formatTime(times[index]).slice(0, 10).split('-').map(Number);
    const midnight = toTime({ date: [year, day, month], isOrdered: true }, 'ymd');
    if (Number.isNaN(midnight)) return;
    swapped[index] = toWholeSecond(midnight + minuteOfDay(times[index]));
  }
  const [before, after] = [times, swapped].map((each) => continuity(each.filter(Number.isFinite)));
  if (after < before + DECISIVE_MARGIN) return;
  times.set(swapped);
  tableImport.warn(
    'Day and month were swapped in the dates up to the 12th of each month, probably by a spreadsheet program. They were swapped back.',
  );
}

function continuity(times: ArrayLike<number>): number {
  const sorted = Float64Array.from(times).sort();
  let score = 0;
  for (let index = 1; index < sorted.length; index++) {
    if (startOfDay(sorted[index]) - startOfDay(sorted[index - 1]) !== MINUTES_PER_DAY) continue;
    score += sorted[index] - sorted[index - 1] <= MINUTES_PER_HOUR ? DECISIVE_MARGIN : 1;
  }
  return score;
}

/** The order that a header such as `Date (dd/mm/yyyy)` or a date such as `25/03/2024` in a title shows. */
export function dateOrderIn(text: string): DateOrder | undefined {
  if (/\b(dd|tt)\W?mm/i.test(text)) return 'dmy';
  if (/\bmm\W?dd/i.test(text) && !/y\W?mm/i.test(text)) return 'mdy';
  for (const [, first, second] of text.matchAll(/(?<![\d/.-])(\d\d?)[-/.](\d\d?)[-/.]\d{2,4}/g)) {
    if (Number(first) > 12) return 'dmy';
    if (Number(second) > 12) return 'mdy';
  }
  return undefined;
}
