/** The edits file: JSON Lines, so that a change is one line of a diff and a fault has a line. See docs/review.md. */
import * as v from 'valibot';
import { DataError } from '../../errors';
import { mentionOption } from '../../messages';
import { MOST_GRAMS, isDecision, timeOfEdit, type Edit, type Meal } from '../../recording/edits';
import { DETECTOR_ID } from '../../recording/origin';
import { FINDINGS } from '../../recording/recording';
import { MILLISECONDS_PER_MINUTE, formatTime, startOfDay, type Time } from '../../recording/time';
import { groupBy } from '../collections';
import type { SourceFile } from '../dataset';
import type { Identity, SampledReading } from './identity';

const HEADER = { format: 'prandial-edits', version: 1 } as const;
/** What a decoder gives for invalid bytes. A diary's own food may hold it, so it is written as an escape. */
const UNDECODED = '\uFFFD';
export const HOW_TO_IGNORE = `set ${mentionOption('edits')} to off`;

export interface PersonEdits extends Identity {
  /** Counted from 1. What is not written yet has none. */
  readonly line?: number;
  readonly edits: readonly { readonly edit: Edit; readonly line?: number }[];
}

export interface EditsFile {
  readonly name: string;
  /** It is named after a data file that is not being read, so it may well be about other people. */
  readonly optional?: boolean;
  readonly people: readonly PersonEdits[];
}

const toTime = (text: string): Time => Date.parse(`${text}Z`) / MILLISECONDS_PER_MINUTE;
/** By hand, a time is often written with a space, or without its seconds. */
const inFull = (text: string): string => text.replace(' ', 'T').replace(/T\d\d:\d\d$/, '$&:00');
const isTime = (text: string): boolean => !Number.isNaN(toTime(text)) && formatTime(toTime(text)) === text;

const TIME = v.pipe(
  v.string(),
  v.transform(inFull),
  v.check(isTime, 'Expected a time such as 2024-03-04T08:00:00'),
  v.transform(toTime),
);
const GLUCOSE = v.pipe(v.number(), v.finite(), v.minValue(0));
const GRAMS = v.pipe(v.number(), v.gtValue(0), v.maxValue(MOST_GRAMS));
const LOGGED = v.strictObject({ time: TIME, grams: v.optional(GRAMS) });
const RESULT = {
  meal: v.strictObject({ ...LOGGED.entries, food: v.optional(v.pipe(v.string(), v.nonEmpty())) }),
  acceptedFrom: v.optional(v.pipe(v.string(), v.regex(DETECTOR_ID, "Expected a detector's id"))),
};
// Strict, because a field that is not understood would be lost when the file is written again.
const EDIT_LINE = v.variant('edit', [
  v.strictObject({ edit: v.literal('add'), ...RESULT }),
  v.strictObject({ edit: v.literal('change'), logged: LOGGED, ...RESULT }),
  v.strictObject({ edit: v.literal('delete'), logged: LOGGED }),
  v.strictObject({ edit: v.picklist(['confirm', 'reject']), finding: v.picklist(FINDINGS), time: TIME }),
]);
const PERSON_LINE = v.strictObject({ person: v.string(), idFrom: v.picklist(['data', 'file name']) });
const DAY_LINE = v.strictObject({
  day: v.pipe(
    v.string(),
    v.check((day) => isTime(`${day}T00:00:00`), 'Expected a date such as 2024-03-04'),
  ),
  glucose: v.record(v.pipe(v.string(), v.regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Expected a time such as 08:00')), GLUCOSE),
});
const HEADER_LINE = v.object({
  format: v.literal(HEADER.format),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
});

export function parseEditsFile({ name, content, optional }: SourceFile): EditsFile {
  const [header, ...lines] = numberedLines(content);
  checkHeader(name, header);
  const people: (PersonEdits & { samples: SampledReading[]; edits: PersonEdits['edits'][number][] })[] = [];
  for (const numbered of lines) {
    const { line } = numbered;
    const json = parseLine(name, numbered);
    const check = <Output>(schema: v.GenericSchema<unknown, Output>): Output => {
      const result = v.safeParse(schema, json, { abortEarly: true });
      if (result.success) return result.output;
      throw damaged(name, line, describeIssue(result.issues[0]));
    };
    const person = people.at(-1);
    if ('person' in json) {
      const { person: id, idFrom } = check(PERSON_LINE);
      people.push({ id, idFrom, line, samples: [], edits: [] });
    } else if (!person) {
      throw damaged(name, line, 'no line above it names a person');
    } else if ('day' in json) {
      const { day, glucose } = check(DAY_LINE);
      for (const [clock, value] of Object.entries(glucose))
        person.samples.push({ time: toTime(`${day}T${clock}:00`), glucose: value });
    } else {
      person.edits.push({ edit: check<Edit>(EDIT_LINE), line });
    }
  }
  return { name, optional, people };
}

interface Line {
  readonly text: string;
  readonly line: number;
}

function numberedLines(content: SourceFile['content']): Line[] {
  const whole = typeof content === 'string' ? content : new TextDecoder().decode(content);
  // Trimming also removes a byte-order mark.
  return whole
    .split(/\r\n?|\n/)
    .map((text, index) => ({ text: text.trim(), line: index + 1 }))
    .filter(({ text }) => text !== '');
}

function parseLine(file: string, { text, line }: Line): object {
  if (/^(<{7}|={7}|>{7})/.test(text)) throw damaged(file, line, 'it is a marker of a merge conflict');
  if (text.includes(UNDECODED) || text.includes('\0'))
    throw new DataError(`This file is not UTF-8 text. Save it as UTF-8, or ${HOW_TO_IGNORE}.`, { file, line });
  try {
    return Object(JSON.parse(text)) as object;
  } catch {
    throw damaged(file, line, 'it is not complete JSON');
  }
}

function checkHeader(file: string, first: Line = { text: '{}', line: 1 }): void {
  const json = parseLine(file, first);
  const { line } = first;
  if (!v.is(HEADER_LINE, json)) {
    const problem = `An edits file must begin with the line ${JSON.stringify(HEADER)}.`;
    throw new DataError(`${problem} Add that line, move the file away, or ${HOW_TO_IGNORE}.`, { file, line });
  }
  if (json.version > HEADER.version) {
    const problem = `These edits are of version ${json.version}, from a newer Prandial.`;
    throw new DataError(`${problem} Update Prandial to use them, or ${HOW_TO_IGNORE}.`, { file, line });
  }
}

function describeIssue(issue: v.BaseIssue<unknown>): string {
  const field = `"${v.getDotPath(issue) ?? 'edit'}"`;
  if (issue.expected === 'never') return `the field ${field} is not known`;
  if (issue.input === undefined) return `the field ${field} is missing`;
  return `at ${field}: ${issue.type === 'check' || issue.type === 'regex' ? issue.message : `Expected ${issue.expected}`}`;
}

function damaged(file: string, line: number, why: string): DataError {
  const cure = `Correct or remove the line, or ${HOW_TO_IGNORE}.`;
  return new DataError(`This line of the edits is damaged (${why}). ${cure}`, { file, line });
}

/** Each person's days and edits are in time order, so the same edits always give the same text. */
export function writeEditsFile(people: readonly PersonEdits[]): string {
  const lines = people.flatMap(({ id, idFrom, samples, edits }) => [
    { person: id, idFrom },
    ...edits
      .map(({ edit }) => edit)
      .sort((a, b) => timeOfEdit(a) - timeOfEdit(b))
      .map(toEditLine),
    ...toDayLines(samples),
  ]);
  return [HEADER, ...lines]
    .map((line) => `${JSON.stringify(line)}\n`)
    .join('')
    .replaceAll(UNDECODED, '\\ufffd');
}

function toEditLine(edit: Edit): object {
  if (isDecision(edit)) return { edit: edit.edit, finding: edit.finding, time: formatTime(edit.time) };
  const write = ({ time, grams, food }: Meal): object => ({ time: formatTime(time), grams, food });
  return {
    edit: edit.edit,
    ...(edit.edit !== 'add' && { logged: write(edit.logged) }),
    ...(edit.edit !== 'delete' && { meal: write(edit.meal), acceptedFrom: edit.acceptedFrom }),
  };
}

function toDayLines(samples: readonly SampledReading[]): object[] {
  const sorted = samples.toSorted((a, b) => a.time - b.time);
  return Array.from(
    groupBy(sorted, ({ time }) => startOfDay(time)),
    ([day, own]) => ({
      day: formatTime(day).slice(0, 10),
      glucose: Object.fromEntries(own.map(({ time, glucose }) => [formatTime(time).slice(11, 16), glucose])),
    }),
  );
}
