import { DataError, messageOf } from '../../errors';
import { enforceLimit } from '../limits';
import { NotDataError, tabulate, type Table } from './table';

type JsonObject = Readonly<Record<string, unknown>>;

/** Tells a damaged export, which is an error, from an unrelated settings file, which is merely not data. */
const DATA_KEYS = /"(sgv|cbg|created_at|glucose|uploadId)"/;

export function looksLikeJson(text: string): boolean {
  return /^\s*(\/\/.*\n\s*)?(\[\s*([{[\]]|$)|\{\s*(["}]|$))/.test(text);
}

/** Reads an array of records, an object of such arrays, or one record after another as `mongoexport` writes them. */
export function parseJson(text: string, file: string): Table {
  const { roots, objectLines } = outline(text, file);
  const values = roots.map(({ start, end }): unknown => {
    try {
      return parseLeniently(text.slice(start, end));
    } catch (error) {
      const position = /position (\d+)/.exec(messageOf(error))?.[1];
      const stop = end === undefined ? text.trimEnd().length : start + Number(position);
      const place = { file, line: Number.isNaN(stop) ? undefined : text.slice(0, stop).split('\n').length };
      const ErrorClass = DATA_KEYS.test(text) ? DataError : NotDataError;
      throw new ErrorClass('The JSON is damaged or incomplete. Export it again.', place);
    }
  });

  const [first] = values;
  const isWrapper = values.length === 1 && isObject(first) && Object.values(first).some(Array.isArray);
  const depth = Array.isArray(first) ? 1 : isWrapper ? 2 : 0;
  const lists = isWrapper ? Object.values(first).filter(Array.isArray) : values;
  const records = lists
    .flat()
    .filter(isObject)
    .map((record, index) => ({ line: objectLines[depth].at(index) ?? 1, fields: fieldsOf(record) }));
  if (records.length === 0) throw new NotDataError('The JSON contains no records.', { file });
  return { syntax: 'json', rows: tabulate(records, file) };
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

interface Outline {
  readonly roots: { start: number; end?: number }[];
  /** By depth, the lines on which objects open that are not the value of a key. */
  readonly objectLines: number[][];
}

/** Finds what `JSON.parse` does not tell: the depth, and where each top-level value and each record begins. */
function outline(text: string, file: string): Outline {
  const { roots, objectLines }: Outline = { roots: [], objectLines: [[], [], []] };
  const open: string[] = [];
  let line = 1;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '\n') line++;
    else if (character === '"') inString = !inString;
    else if (inString) at += Number(character === '\\');
    else if (character === '{' || character === '[') {
      if (open.length === 0) enforceLimit('rows', roots.push({ start: at }), file);
      if (character === '{' && open.at(-1) !== '{')
        enforceLimit('rows', objectLines.at(open.length)?.push(line) ?? 0, file);
      enforceLimit('nesting', open.push(character), file);
    } else if (character === '}' || character === ']') {
      open.pop();
      if (open.length === 0) roots[roots.length - 1].end = at + 1;
    }
  }
  return { roots, objectLines };
}

function* fieldsOf(record: JsonObject): Generator<[string, string]> {
  for (const [key, value] of Object.entries(record)) yield [key, toCell(value)];
}

function toCell(value: unknown): string {
  if (value === null) return '';
  if (typeof value === 'string') return value;
  // MongoDB dumps wrap plain values, as in {"$date": "..."}.
  const wrapped = isObject(value) && Object.entries(value).find(([key]) => key.startsWith('$'));
  return wrapped ? toCell(wrapped[1]) : JSON.stringify(value);
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
