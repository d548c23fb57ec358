/** Finds the records in JSON of any shape. They are the objects with a time, in the lists that have most of them. */
import { sum } from 'simple-statistics';
import { parseTimestamp } from '../../cells/timestamp';
import { toKey } from '../../cells/words';
import { groupBy, sampleEvenly } from '../../collections';
import { hasTime, isObject, isTime, nestedFields, objectsIn, toCell, type Field, type JsonObject } from './fields';
import type { JsonPath } from './outline';

export interface JsonRecord {
  readonly object: JsonObject;
  readonly line: number;
  /** The person, the date and the unit, where the objects around the record give them. */
  readonly inherited: readonly Field[];
  /** What the objects around it call themselves, as in `{"type": "heart_rate", "samples": [...]}`. */
  readonly names?: readonly string[];
}

export interface RecordList {
  /** The keys that lead to it. If its records have names, those replace the last key. */
  readonly keys: readonly string[];
  readonly records: readonly JsonRecord[];
}

export const PERSON_LABEL = 'patient_id';
const SAMPLE_SIZE = 20;
/** Lists of these are not lists of people, so their ids are not the ids of people. */
const PARTS_OF_ONE_TRACE = /session|day|week|sensor|device|page|segment|period/i;
const OTHER_LISTS = /entry|record|result|stream|series|metric/i;

/** Lists without times, such as those of devices and settings, are left out unless there are no others. */
export function findRecordLists(roots: readonly unknown[], path: JsonPath): RecordList[] {
  const records = objectsIn(roots).map((object, index) => ({ object, line: path.lines.at(index) ?? 1, inherited: [] }));
  const lists = listsIn({ keys: [], records }, path, roots.length > 1 || Array.isArray(roots[0]));
  const timed = lists.filter((list) => isTimed(list.records.map(({ object }) => object)));
  // Lists under dates, one for each day, are one list.
  return joinLists((timed.length > 0 ? timed : lists).flatMap(splitByName));
}

/** Those with the same keys become one. */
export function joinLists(lists: readonly RecordList[]): RecordList[] {
  const groups = groupBy(lists, ({ keys }) => JSON.stringify(keys));
  return [...groups.values()].map((group) => ({ keys: group[0].keys, records: group.flatMap((list) => list.records) }));
}

function splitByName({ keys, records }: RecordList): RecordList[] {
  const groups = groupBy(records, ({ names = [] }) => names.join('/'));
  return [...groups].map(([name, own]) => ({ keys: name === '' ? keys : [...keys.slice(0, -1), name], records: own }));
}

function listsIn(list: RecordList, path: JsonPath, isList: boolean): RecordList[] {
  const { keys, records } = list;
  if (records.length === 0) return [];
  const sample = sampleEvenly(records, SAMPLE_SIZE).map(({ object }) => object);
  if (records.length === 1) {
    const unusual = recordsOfColumns(records[0]) ?? recordsOfMap(records[0], path);
    if (unusual) return [{ keys, records: unusual }];
  }
  const inside = sum(sample.map(countTimedRecords));
  const isRecordList = isTimed(sample) ? inside <= (isList ? sample.length : 0) : isList && inside === 0;
  if (isRecordList || sample.some(isVendorRecord)) return isList || keys.length === 0 ? [list] : [];

  const members = records.flatMap((record) => {
    const inherited = inheritance(record, keys, records.length > 1);
    const names = [...(record.names ?? []), ...(records.length > 1 ? nameOf(record.object, keys, inherited) : [])];
    return Object.entries(record.object).map(([key, value]) => ({ key, value, inherited, names, line: record.line }));
  });
  const found = [...groupBy(members, ({ key }) => key)].flatMap(([key, group]) => {
    const childPath = path.child(key);
    const isDate = parseTimestamp(key)?.date !== undefined;
    let index = 0;
    const children = group.flatMap(({ value, inherited, names, line }) =>
      objectsIn(value).map((object) => ({
        object,
        line: childPath.lines.at(index++) ?? line,
        names,
        inherited: isDate ? [...inherited, ['date', key] as const] : inherited,
      })),
    );
    const isChildList = group.some(({ value }) => Array.isArray(value));
    return listsIn({ keys: isDate ? keys : [...keys, key], records: children }, childPath, isChildList);
  });
  return found.length === 0 && keys.length === 0 ? [list] : found;
}

/** Nightscout's and Tidepool's. What lies inside them is settings and predictions, which their readers know. */
export function isVendorRecord(record: JsonObject): boolean {
  const hasAny = (...keys: readonly string[]): boolean => keys.some((key) => key in record);
  return (
    hasAny('sgv', 'defaultProfile', 'uploadId') ||
    (hasAny('created_at') && hasAny('eventType', 'enteredBy', 'openaps', 'loop', 'pump', 'uploader')) ||
    (hasAny('time') &&
      hasAny('type') &&
      hasAny('deviceTime', 'timezoneOffset', 'nutrition', 'origin', 'guid', 'carbInput', 'deliveryType'))
  );
}

function isTimed(objects: readonly JsonObject[]): boolean {
  return sampleEvenly(objects, SAMPLE_SIZE).some(hasTime);
}

/** In the lists inside an object, at any depth. */
function countTimedRecords(object: JsonObject): number {
  const table = columnsOf(object)?.[0][1] ?? mapValuesOf(object);
  if (table) return table.length;
  const counts = Object.values(object).map((value) => {
    const objects = objectsIn(value);
    const own = Array.isArray(value) && isTimed(objects) ? objects.length : 0;
    return own + sum(sampleEvenly(objects, SAMPLE_SIZE).map(countTimedRecords));
  });
  return sum(counts);
}

function inheritance({ object, inherited }: JsonRecord, keys: readonly string[], isOneOfSeveral: boolean): Field[] {
  const parent = keys.at(-1) ?? '';
  const mayBePerson = isOneOfSeveral && !PARTS_OF_ONE_TRACE.test(parent) && !OTHER_LISTS.test(parent);
  const labelOf = ([path, text]: Field): string | undefined => {
    const key = toKey(path);
    if (/(patient|subject|participant|person)(id)?$/.test(key)) return PERSON_LABEL;
    if (key === 'id' && /patient|subject|participant|person/i.test(parent)) return PERSON_LABEL;
    if (mayBePerson && /^(id|user|userid)$/.test(key)) return PERSON_LABEL;
    if (/^(date|day)$/.test(key) && parseTimestamp(text)?.date) return 'date';
    return /^(meta|metadata|header)?(glucose)?units?$/.test(key) ? 'unit' : undefined;
  };
  const fields = new Map(inherited);
  for (const field of nestedFields(object, '', false)) {
    const label = field[1] === '' ? undefined : labelOf(field);
    if (label) fields.set(label, field[1]);
  }
  return [...fields];
}

/** Objects side by side may hold different quantities, or different people. */
function nameOf(object: JsonObject, keys: readonly string[], inherited: readonly Field[]): string[] {
  const isNamedOtherwise =
    PARTS_OF_ONE_TRACE.test(keys.at(-1) ?? '') || inherited.some(([label]) => label === PERSON_LABEL);
  const name = object.type ?? object.kind ?? object.metric ?? (isNamedOtherwise ? undefined : object.name);
  return typeof name === 'string' ? [name] : [];
}

type Column = readonly [label: string, values: readonly unknown[]];

/** A table stored by column: `{"time": [...], "glucose": [...]}`, or as pandas writes it, `{"time": {"0": ...}}`. */
function columnsOf(object: JsonObject): Column[] | undefined {
  const { columns: labels, data: rows } = object;
  const columns =
    Array.isArray(labels) && Array.isArray(rows) && rows.every(Array.isArray)
      ? labels.map((label, index): Column => [toCell(label), rows.map((row: unknown[]) => row[index] ?? null)])
      : Object.entries(object).flatMap(([label, value]): Column[] => {
          const isIndexed = isObject(value) && Object.keys(value).every((key) => /^\d+$/.test(key));
          const values: unknown[] = Array.isArray(value) ? value : isIndexed ? Object.values(value) : [];
          return values.length > 0 && (values[0] === null || typeof values[0] !== 'object') ? [[label, values]] : [];
        });
  const time = columns.find(([label, values]) => values.length > 1 && isTime(label, toCell(values[0])));
  const alongside = columns.filter(([, values]) => values.length === time?.[1].length);
  return alongside.length > 1 ? alongside : undefined;
}

function recordsOfColumns(record: JsonRecord): JsonRecord[] | undefined {
  const columns = columnsOf(record.object);
  const inherited = columns ? inheritance(record, [], false) : [];
  return columns?.[0][1].map((_, index) => {
    const object = Object.fromEntries(columns.map(([label, values]) => [label, values[index]]));
    return { ...record, object, inherited };
  });
}

/** Records under their ids, as Firebase stores them: all with a time, and each key with a digit or a leading dash. */
function mapValuesOf(object: JsonObject): JsonObject[] | undefined {
  const values = Object.values(object);
  if (values.length < 2 || !values.every(isObject) || !Object.keys(object).every((key) => /^-|\d/.test(key)))
    return undefined;
  const sample = sampleEvenly(values, SAMPLE_SIZE);
  return sample.every((value) => hasTime(value) && countTimedRecords(value) === 0) ? values : undefined;
}

function recordsOfMap({ object, line, ...around }: JsonRecord, path: JsonPath): JsonRecord[] | undefined {
  const keys = Object.keys(object);
  return mapValuesOf(object)?.map((value, index) => ({
    object: value,
    line: path.child(keys[index]).lines.at(0) ?? line,
    ...around,
  }));
}
