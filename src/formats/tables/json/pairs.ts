/** A series is often stored without labels, as `[[time, value], …]` or as `{time: value, …}`. */
import { parseTimestamp } from '../../cells/timestamp';
import { hasTime, isObject } from './fields';

const EPOCH_TIME = /^1\d{9}(\d{3})?$/;

/** Turns each such series into records of `time` and `value`, whose meaning the keys around them must then give. */
export function withPairsAsRecords(value: unknown): unknown {
  if (Array.isArray(value)) {
    const items = value as unknown[];
    if (items.length > 1 && items.every(isPair)) return items.map(toRecord);
    return isObject(items[0]) && isRecord(items[0]) ? items : items.map(withPairsAsRecords);
  }
  // The rows of a table from pandas have their labels in `columns`.
  if (!isObject(value) || 'columns' in value) return value;
  const entries = Object.entries(value);
  if (entries.length > 1 && entries.every(isPair)) return entries.map(toRecord);
  return Object.fromEntries(entries.map(([key, inner]) => [key, withPairsAsRecords(inner)]));
}

/** An object with a time and a list may be a day, which holds a series. */
function isRecord(object: Readonly<Record<string, unknown>>): boolean {
  return hasTime(object) && !Object.values(object).some(Array.isArray);
}

function isPair(item: unknown): item is [unknown, unknown] {
  if (!Array.isArray(item) || item.length !== 2 || (typeof item[1] === 'object' && item[1] !== null)) return false;
  const time = String(item[0]);
  return EPOCH_TIME.test(time) || (time.includes(':') && parseTimestamp(time)?.date !== undefined);
}

function toRecord([time, value]: readonly [unknown, unknown]): unknown {
  return { time, value };
}
