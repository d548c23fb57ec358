/** Which column of a file of alarms holds what. */
import { AmbiguityError } from '../ambiguity';
import { isMissing, parseNumber } from '../cells/number';
import { parseTimestamp } from '../cells/timestamp';
import { says } from '../cells/words';
import { upperMedian } from '../collections';
import { ABSENT, type Header } from '../readers/header';
import { PlainColumns } from '../readers/plain/columns';
import { listed } from '../readers/plain/layout';
import { filledDown, withoutOverlongRows, withoutRowNames } from '../readers/plain/repairs';
import { ROLES } from '../readers/plain/roles';
import { findTime, type Timing } from '../readers/plain/time';
import type { Section, TimeSource } from '../readers/section';
import type { TableImport } from '../table-import';
import type { Row } from '../tables/row';

const ALARM = /\b(alarms?|alerts?|detect(ed|ions?)|pred(icted|ictions?)?|flag(ged)?|is meal)\b/;
const MEAL_START = /^(estimated|est)?(mealtime|mealstart|mealonset|onset|start)(time)?$/;
const PROBABILITY = /^(meal|alarm)?(probability|proba?|confidence)$|^p(meal)?$/;
const YES = /^(1([.,]0+)?|true|t|yes|y)$/i;
const NO = /^(0([.,]0+)?|false|f|no|n)$/i;

export interface AlarmColumns extends Readonly<
  Record<'id' | 'detector' | 'mealTime' | 'carbs' | 'probability', number>
> {
  /** Only the rows that are alarms. */
  readonly section: Section;
  readonly time: TimeSource;
}

export function namesTime({ words }: Header): boolean {
  return words.some((each) => says(each, 'time') || ALARM.test(each));
}

export function findAlarmColumns(all: Section, tableImport: TableImport): AlarmColumns {
  const { header } = all;
  const aligned = withoutOverlongRows(withoutRowNames(all, tableImport), tableImport);
  const columns = new PlainColumns(aligned, tableImport);
  const named = [ROLES.id, ROLES.group].map((role) => columns.label(role)).find((column) => column !== ABSENT);
  const [detector, probability] = header.columns('detector', PROBABILITY);
  columns.take(named ?? ABSENT, detector, probability);

  const dated = [...header.words.keys()].filter((column) => aligned.sample(column).slice(0, 5).some(isDated));
  const start = header.column(MEAL_START);
  const hasOtherTime = dated.some((column) => column !== start) || header.has('time');
  const isTimeOfDay = aligned.sample(start).length > 0 && !dated.includes(start);
  const mealTime = hasOtherTime && !isTimeOfDay ? start : ABSENT;
  const ofAlarm = dated.filter((column) => ALARM.test(header.words[column]));
  columns.take(mealTime, ...(ofAlarm.length === 1 ? dated.filter((column) => column !== ofAlarm[0]) : []));
  const { section, source: time } = findAlarmTime(aligned, columns, tableImport);

  const id = named ?? unnamedId(header, columns);
  const carbs = columns.label({ names: ROLES.carbs.names.slice(0, 3), exclude: ROLES.carbs.exclude });
  const identified = filledDown(section, id, tableImport);
  const isAlarm = findAlarmTest(identified);
  const alarms = isAlarm ? identified.only(isAlarm, 'not an alarm') : identified;
  return { section: alarms, time, id, detector, mealTime, carbs, probability };
}

function isDated(text: string): boolean {
  return parseTimestamp(text)?.date !== undefined && parseTimestamp(text)?.secondOfDay !== undefined;
}

function findAlarmTime(section: Section, columns: PlainColumns, tableImport: TableImport): Timing {
  const { header } = section;
  const cure = 'Name the column with the times of the alarms "time".';
  try {
    const timing = findTime(section, columns, tableImport);
    return timing ?? tableImport.fail(`No time column was found among ${listed(header)}. ${cure}`, header.line);
  } catch (error) {
    if (error instanceof AmbiguityError) tableImport.fail(`${error.question} ${cure}`, header.line);
    throw error;
  }
}

/** Without a header, a single column beside the time can only be the id. */
function unnamedId({ keys }: Header, columns: PlainColumns): number {
  const free = [...keys.keys()].filter((column) => columns.isFree(column));
  return free.length === 1 && /^column\d$/.test(keys[free[0]]) ? free[0] : ABSENT;
}

/** A table may list every reading with a mark on the alarms, or meals and alarms together as `evaluate` writes them. */
function findAlarmTest(section: Section): ((row: Row) => boolean) | undefined {
  const { header } = section;
  if (header.has('event', 'outcome')) return (row) => row.text(header.column('event')) === 'alarm';
  const isMark = (text: string): boolean => YES.test(text) || NO.test(text) || isMissing(text);
  const holdsMarks = (column: number): boolean =>
    section.sample(column).length > 0 && section.rows.every((row) => isMark(row.text(column)));
  const marks = [ALARM, /^meal$/]
    .map((name) => header.words.findIndex((words, column) => name.test(words) && holdsMarks(column)))
    .find((column) => column !== ABSENT);
  return marks === undefined ? undefined : (row) => YES.test(row.text(marks));
}

/** From 0 to 1. A column is in percent if its usual value is above 1. */
export function probabilityReader(section: Section, column: number): (row: Row) => number | undefined {
  const valueOf = (row: Row): number | undefined => parseNumber(row.text(column).replace(/ ?%$/, ''));
  const isPercent = upperMedian(section.rows.flatMap((row) => valueOf(row) ?? [])) > 1;
  return (row) => {
    const probability = (valueOf(row) ?? NaN) / (isPercent || row.text(column).endsWith('%') ? 100 : 1);
    return probability >= 0 && probability <= 1 ? probability : undefined;
  };
}
