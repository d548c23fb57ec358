import { DataError, messageOf } from '../../../errors';
import { groupBy, sampleEvenly } from '../../collections';
import { lineAt } from '../long-runs';
import { NotDataError, tabulate, type Table } from '../table';
import { nestedFields, wholeFields, type Field } from './fields';
import { outline } from './outline';
import { withPairsAsRecords } from './pairs';
import {
  PERSON_LABEL,
  findRecordLists,
  isVendorRecord,
  joinLists,
  type JsonRecord,
  type RecordList,
} from './record-lists';

/** Tells a damaged export, which is an error, from an unrelated settings file, which is merely not data. */
const DATA_KEYS = /"(sgv|cbg|created_at|glucose|uploadId|blood_glucose|valueQuantity|ValueInMgPerDl)"/;
const NEUTRAL_KEY =
  /^(data|(record|item|reading|egv|event|value|result|measurement|row|point|sample)s?|entries|list)$/i;

export function looksLikeJson(text: string): boolean {
  return /^\s*(\/\/.*\n\s*)?(\[\s*([{[\]]|$)|\{\s*(["}]|$))/.test(text);
}

/**
 * A table for each list of records, by its name. The text is one value, or one after another as `mongoexport` writes
 * them. Several lists are named like the sheets of a workbook, since only their keys may say what they hold, or whose.
 */
export function parseJson(text: string, file: string): [name: string, table: Table][] {
  const { roots, path } = outline(text, file);
  const values = roots.map(({ start, end }): unknown => {
    try {
      return parseLeniently(text.slice(start, end));
    } catch (error) {
      const position = /position (\d+)/.exec(messageOf(error))?.[1];
      const stop = end === undefined ? text.trimEnd().length : start + Number(position);
      const place = { file, line: Number.isNaN(stop) ? undefined : lineAt(text, stop) };
      const ErrorClass = DATA_KEYS.test(text) ? DataError : NotDataError;
      throw new ErrorClass('The JSON is damaged or incomplete. Export it again.', place);
    }
  });

  const lists = findRecordLists(values.map(withPairsAsRecords), path);
  if (lists.length === 0) throw new NotDataError('The JSON contains no records.', { file });

  const ofVendor = new Set(
    lists.filter(({ records }) => sampleEvenly(records).some(({ object }) => isVendorRecord(object))),
  );
  const tables = [
    ...joinVendorLists([...ofVendor]).map((list) => ({
      list,
      fieldsOf: ({ object }: JsonRecord) => wholeFields(object),
    })),
    ...lists.filter((list) => !ofVendor.has(list)).map((list) => ({ list, fieldsOf: allFields })),
  ];
  return tables.map(({ list, fieldsOf }) => {
    const name = tables.length > 1 || keyNamesQuantity(list) ? [file, ...list.keys].join('/') : file;
    const records = list.records.map((record) => ({ line: record.line, fields: fieldsOf(record) }));
    return [name, { syntax: 'json', rows: tabulate(records, name) }];
  });
}

/** A vendor's records refer to those of its other lists, so the lists of one person make one table. */
function joinVendorLists(lists: readonly RecordList[]): RecordList[] {
  const traces = lists.filter(({ records }) => records.some(({ object }) => 'sgv' in object || object.type === 'cbg'));
  const parentOf = ({ keys }: RecordList): string => keys.slice(0, -1).join('/');
  const keysArePeople = new Set(traces.map(parentOf)).size < traces.length;
  const pieces = lists.flatMap(({ keys, records }) =>
    [...groupBy(records, personOf)].map(([person, own]) => ({
      keys: person ? [person] : keysArePeople ? keys : keys.slice(0, -1),
      records: own,
    })),
  );
  return joinLists(pieces);
}

/** As in `{"heart_rate": [{"time": ..., "value": 70}]}`. */
function keyNamesQuantity({ keys, records }: RecordList): boolean {
  return ['value', 'v', 'qty'].some((key) => key in records[0].object) && !NEUTRAL_KEY.test(keys.at(-1) ?? 'data');
}

/** The record's own fields come last, so they replace inherited ones of the same name. */
function* allFields({ object, inherited }: JsonRecord): Generator<Field> {
  // A date around the record is needed only beside a time of day.
  yield* inherited.filter(([label]) => label !== 'date' || Object.values(object).some(isTimeOfDay));
  yield* nestedFields(object);
}

function isTimeOfDay(value: unknown): boolean {
  return typeof value === 'string' && /^\d\d?:\d\d(:\d\d)?( ?[ap]m)?$/i.test(value);
}

function personOf({ inherited }: JsonRecord): string {
  return inherited.find(([label]) => label === PERSON_LABEL)?.[1] ?? '';
}

/** Python writes NaN for a missing number, and an edit by hand leaves a comma behind. */
function parseLeniently(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    const invalidTokens = /("[^"\\]*(?:\\.[^"\\]*)*")|(NaN|-?Infinity)|,(?=\s*[\]}])/g;
    return JSON.parse(
      json.replace(invalidTokens, (_, string?: string, number?: string) => string ?? (number ? 'null' : ' ')),
    );
  }
}
