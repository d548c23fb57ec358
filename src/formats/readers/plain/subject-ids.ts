/** Finds the column that tells people apart. Left unread, it would make one person of several. */
import { columnName } from '../../column-roles';
import { says } from '../../cells/words';
import type { TableImport } from '../../table-import';
import { unescapeText } from '../../tidy';
import { groupBy } from '../../collections';
import type { Row } from '../../tables/row';
import { ABSENT } from '../header';
import { timeText, type Section, type TimeSource } from '../section';
import type { PlainColumns } from './columns';
import { ROLES, isGeneric, rankColumns } from './roles';

/** A count, a UUID or a database's hexadecimal key. */
const RECORD_NUMBER = /^(\d+(\.0+)?|[\da-f-]{20,})$/i;
const ID_LABEL =
  /\b(id|identifier|code|kennung|pseudonym|initials|who|animal|mouse|rat|pig|volunteer|member|client|wearer)$/;
const ID_OF_THING =
  /\b(rec|record|row|entry|event|device|sensor|transmitter|pump|serial|uploads?|site|cent(er|re)|session|visit|meal|food|bolus|file|source|type|status|error|trend|parent|study|trial|arm|group|day|zone)\b/;
const ROWS_SEARCHED = 2000;
/** With more rows than this, an id in each of them numbers the rows. */
const MOST_PEOPLE_OF_ONE_ROW = 20;

export function findSubjectId(
  section: Section,
  columns: PlainColumns,
  time: TimeSource,
  tableImport: TableImport,
): number {
  const chosen = columns.given('id').at(0) ?? columns.chosen('idColumn');
  if (chosen !== undefined) return chosen;
  const { header } = section;
  const rows = [...section.list.slice(0, ROWS_SEARCHED)];
  const hasReadings = rankColumns(header, ROLES.glucose)
    .flat()
    .some((column) => section.numbers(column).length > 0);
  const namesNoGlucose = rankColumns(header, { names: ROLES.glucose.names.slice(0, -1) }).length === 0;

  const isValueFile = namesNoGlucose && header.words.some(isGeneric);

  const identifiesSubjects = (column: number): boolean => {
    const words = header.words[column];
    const ids = rows.map((row) => row.text(column)).filter(Boolean);
    // In a diary, a name is that of a food or a drug.
    if (words === 'name' && (!hasReadings || (namesNoGlucose && section.sample(column).some(namesQuantity))))
      return false;
    const areRecordNumbers = new Set(ids).size === rows.length && ids.every((id) => RECORD_NUMBER.test(id));
    if (words === 'id' && areRecordNumbers && isValueFile) return false;
    if (says(words, 'subject') || ids.length <= 2 || new Set(ids).size <= 0.9 * rows.length) return true;
    if (new Set(rows.map((row) => timeText(row, time))).size === 1) return true;
    if (ids.every((id) => RECORD_NUMBER.test(id))) return false;
    if (ids.length <= MOST_PEOPLE_OF_ONE_ROW && (!hasReadings || ids.every((id) => !/\d/.test(id)))) return true;
    return (
      ids.length <= MOST_PEOPLE_OF_ONE_ROW &&
      askWhetherId(section, column, 'has a different value in each row', tableImport)
    );
  };
  const named = columns.pick(ROLES.id, undefined, identifiesSubjects);
  return named === ABSENT ? columns.groups(ROLES.group) : named;
}

function namesQuantity(text: string): boolean {
  const words = text.toLowerCase();
  return (
    says(words, 'rapidProduct', 'longProduct', 'otherDrug') ||
    says(words, 'glucose', 'sensor', 'carbs', 'insulin', 'bolus', 'meal', 'mealName', 'otherMeasure')
  );
}

/** Asks about an unread column that looks like ids, by its label or because it separates readings of the same time. */
export function rejectUnreadIds(
  section: Section,
  columns: PlainColumns,
  time: TimeSource,
  glucose: number,
  tableImport: TableImport,
): void {
  const { header } = section;
  const unread = [...header.words.keys()].filter(
    (column) => columns.isFree(column) && new Set(section.sample(column)).size > 1,
  );
  if (unread.length === 0 || tableImport.options.idColumn === 'none') return;
  const readings = [...section.list.slice(0, ROWS_SEARCHED)].filter((row) => row.text(glucose) !== '');
  const shared = [...groupBy(readings, (row) => timeText(row, time)).values()].filter(
    (rows) => distinct(rows, glucose) > 1,
  );
  const sharesTimes = shared.flat().length > readings.length / 2;

  for (const column of unread) {
    const [words, texts] = [header.words[column], section.sample(column)];
    const formsGroups = new Set(texts).size <= texts.length / 2;
    if (!formsGroups || ID_OF_THING.test(words)) continue;
    if (ID_LABEL.test(words) || (says(words, 'subject') && /\bname$/.test(words)))
      askWhetherId(section, column, 'divides the rows into groups', tableImport);
    if (sharesTimes && shared.every((rows) => distinct(rows, column) === rows.length))
      askWhetherId(section, column, 'separates different readings of the same time', tableImport);
  }
}

function distinct(rows: readonly Row[], column: number): number {
  return new Set(rows.map((row) => row.text(column))).size;
}

function askWhetherId(section: Section, column: number, finding: string, tableImport: TableImport): never {
  const { header } = section;
  const examples = [...new Set(section.sample(column))].slice(0, 2).map((text) => `"${text.slice(0, 40)}"`);
  const question = `The column "${header.label(column)}" ${finding}, such as ${examples.join(' and ')}. Does it identify people?`;
  const choices = [
    { value: columnName(header.labels, column), label: 'Yes, each value is one person' },
    { value: 'none', label: 'No, all rows are of one person' },
  ];
  return tableImport.ask({ option: 'idColumn', question, choices }, header.line);
}

/** Gives nothing for a row with no id among rows of several people. A file of one person need not repeat theirs. */
export function subjectIdReader(section: Section, column: number): (row: Row) => string | undefined {
  const ids = [...new Set(section.sample(column))];
  // A space that only looks like the others must not make a second person.
  const clean = (text: string): string => unescapeText(text).replace(/[^\S ]/g, ' ');
  const unnamed = ids.length > 1 ? undefined : clean(ids.at(0) ?? '');
  let [lastText, lastId] = ['', unnamed];
  return (row) => {
    const text = row.text(column);
    if (text !== lastText) [lastText, lastId] = [text, text === '' ? unnamed : clean(text)];
    return lastId;
  };
}
