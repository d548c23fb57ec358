import { parseTimestamp } from '../../cells/timestamp';
import { toWords } from '../../cells/words';

export type JsonObject = Readonly<Record<string, unknown>>;
export type Field = readonly [label: string, text: string];

const TIME_WORD = /\b(time|timestamp|date|datetime|t|ts|epoch|minutes?|elapsed)\b/;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The objects in a value that is one, or a list of them. */
export function objectsIn(value: unknown): JsonObject[] {
  return Array.isArray(value) ? (value as unknown[]).flat(Infinity).filter(isObject) : [value].filter(isObject);
}

/** Each field as it is. One that is an object or a list stays JSON. */
export function* wholeFields(record: JsonObject): Generator<Field> {
  for (const [key, value] of Object.entries(record)) yield [key, toCell(value)];
}

/** The fields of an object inside the record are named by their path, as in `glucose.value`. A list stays JSON. */
export function* nestedFields(record: JsonObject, prefix = '', withLists = true): Generator<Field> {
  for (const [key, value] of Object.entries(record)) {
    if (isObject(value) && !wrappedIn(value)) yield* nestedFields(value, `${prefix}${key}.`, withLists);
    else if (withLists || !Array.isArray(value)) yield [prefix + key, toCell(value)];
  }
}

/** Whether a time stands in the object, outside its lists. */
export function hasTime(record: JsonObject): boolean {
  for (const [label, text] of nestedFields(record, '', false)) if (isTime(label, text)) return true;
  return false;
}

export function isTime(label: string, text: string): boolean {
  return /\d/.test(text) && (TIME_WORD.test(toWords(label)) || parseTimestamp(text) !== undefined);
}

export function toCell(value: unknown): string {
  if (value === null) return '';
  if (typeof value === 'string') return value;
  const wrapped = isObject(value) && wrappedIn(value);
  return wrapped ? toCell(value[wrapped]) : JSON.stringify(value);
}

/** MongoDB dumps wrap plain values, as in {"$date": "..."}. */
function wrappedIn(value: JsonObject): string | undefined {
  return Object.keys(value).find((key) => /^\$(date|oid|number)/.test(key));
}
