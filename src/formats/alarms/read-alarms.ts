import { DataError, UsageError, choose, expectOptionNames } from '../../errors';
import type { Time } from '../../recording/time';
import { ImportedEntry } from '../assembly/imported-entry';
import { moveToLocalTime } from '../assembly/local-time';
import type { Clock } from '../cells/clock';
import { isMissing } from '../cells/number';
import { checkOptions } from '../check-options';
import { groupBy, medianStep } from '../collections';
import type { SourceFile } from '../dataset';
import { toFileLog } from '../import-log';
import type { ImportOptions } from '../options';
import { ABSENT } from '../readers/header';
import { sectionsOf } from '../readers/read-table';
import { NO_TIME, timeText, type Section } from '../readers/section';
import { TableImport } from '../table-import';
import { optionsByTable } from '../table-options';
import { open } from '../tables/open';
import { cellsOf } from '../tables/row';
import { unescapeText } from '../tidy';
import { CLOCK_OPTIONS, TIMINGS, type Alarms, type AlarmsOptions, type ListedAlarm } from './alarms';
import { findAlarmColumns, namesTime, probabilityReader } from './columns';

/** So many rows, usually no further apart than this, are more likely a sensor's readings. */
const LIKE_READINGS = { rows: 48, stepMinutes: 15 };

/** Reads a table with the id and the time of each alarm, in any container and spelling that `read` knows. */
export function readAlarms(file: SourceFile, options: AlarmsOptions = {}): Alarms {
  expectOptionNames(options, 'A file of alarms', ['timing', ...CLOCK_OPTIONS]);
  if (!('content' in Object(file))) throw new UsageError('readAlarms takes a file as { name, content }.');
  const timing = options.timing && choose('timing', options.timing, Object.fromEntries(TIMINGS.map((id) => [id, id])));
  const { name } = file;
  const documents = [...open(file, {})];
  if (documents.length !== 1) {
    const problem = `This file holds ${documents.length} tables. Save the alarms as one table, in a file of their own.`;
    throw new DataError(problem, { file: name });
  }
  const table = documents[0].parse();
  if (table.rows.length === 0) throw new DataError('The file is empty. Export the alarms again.', { file: name });
  const clockOptions = onlyForClock(optionsByTable(checkOptions(options), file.options)(name, table));
  const tableImport = new TableImport(name, name, clockOptions, table);

  const all = sectionsOf(table, namesTime, tableImport).flatMap((section) => readSection(section, tableImport));
  const rows = withoutRepeats(all, tableImport).sort((a, b) => a.time - b.time);
  if (rows.length === 0) failWithoutAlarms(tableImport);
  warnIfLikeReadings(rows, tableImport);
  const { warnings } = toFileLog({ tables: [tableImport], skipped: [] });
  return { kind: 'alarms', file: name, name: name.replace(/.*\//, ''), ...(timing && { timing }), rows, warnings };
}

function failWithoutAlarms(tableImport: TableImport): never {
  const skipped = tableImport.toLog().problems.find(({ outcome }) => outcome === 'skipped');
  const problem = skipped ? `No row could be read: ${skipped.reason}.` : 'The file has no alarms.';
  return tableImport.fail(`${problem} It needs a row for each alarm, with an id and a time.`, skipped?.lines[0]);
}

function onlyForClock(options: ImportOptions): AlarmsOptions {
  return Object.fromEntries(CLOCK_OPTIONS.map((option) => [option, options[option]]));
}

function readSection(all: Section, tableImport: TableImport): ListedAlarm[] {
  if (all.list.length === 0) return [];
  const { section, ...columns } = findAlarmColumns(all, tableImport);
  const { rows } = section;
  if (rows.length === 0) return [];
  const times = localTimes(section.clock(columns.time), rows.length, tableImport);
  if (times.every((time) => time === undefined)) {
    const example = timeText(rows[0], columns.time);
    tableImport.fail(`"${example}" is not a time. Write times in the form 2024-03-04T08:30:00.`, rows[0].line);
  }
  const mealTimes =
    columns.mealTime === ABSENT ? [] : localTimes(section.clock(columns.mealTime), rows.length, tableImport);
  const probabilityOf = probabilityReader(section, columns.probability);

  return rows.flatMap((row, index): ListedAlarm[] => {
    const { line } = row;
    const [time, mealTime] = [times[index], mealTimes.at(index)];
    const id = unescapeText(row.text(columns.id));
    if (time === undefined || (columns.id !== ABSENT && isMissing(id))) {
      const isText = !cellsOf(row).some((text) => /\d/.test(text));
      tableImport.count(isText ? 'ignored' : 'skipped', time === undefined ? NO_TIME : 'no id', line);
      return [];
    }
    const detector = unescapeText(row.text(columns.detector));
    const [carbs, probability] = [tableImport.parseNumber(row.text(columns.carbs), line), probabilityOf(row)];
    if (probability === undefined && !isMissing(row.text(columns.probability)))
      tableImport.count('flagged', 'a probability that is not a number from 0 to 1 was left out', line);
    return [
      {
        ...{ id, line, time },
        ...(detector && { detector }),
        ...(mealTime !== undefined && { mealTime }),
        ...(carbs !== undefined && carbs > 0 && { carbs }),
        ...(probability !== undefined && { probability }),
      },
    ];
  });
}

function localTimes(clock: Clock, length: number, source: TableImport): (Time | undefined)[] {
  const entries = Array.from({ length }, (_, index) => {
    const at = clock(index);
    return (
      at &&
      new ImportedEntry(
        source,
        { kind: 'meal', basis: at.basis, device: '', detail: undefined },
        0,
        at.time,
        at.monotonicTime,
        0,
      )
    );
  });
  moveToLocalTime(
    entries.filter((entry) => entry !== undefined),
    [source],
  );
  return entries.map((entry) => entry?.time);
}

function withoutRepeats(rows: readonly ListedAlarm[], tableImport: TableImport): ListedAlarm[] {
  const copies = groupBy(rows, ({ id, detector, time }) => JSON.stringify([id, detector, time]));
  return Array.from(copies.values(), ([first, ...repeats]) => {
    for (const { line } of repeats) tableImport.count('skipped', 'the same alarm as in an earlier row', line);
    return first;
  });
}

function warnIfLikeReadings(rows: readonly ListedAlarm[], tableImport: TableImport): void {
  const isDense = (own: readonly ListedAlarm[]): boolean =>
    own.length >= LIKE_READINGS.rows && medianStep(own.map(({ time }) => time)) <= LIKE_READINGS.stepMinutes;
  if (![...groupBy(rows, ({ id, detector }) => JSON.stringify([id, detector])).values()].some(isDense)) return;
  tableImport.warn(
    `Most rows are at most ${LIKE_READINGS.stepMinutes} min apart, and each was read as an alarm. Keep one row for each alarm, or mark the alarms with 1 in a column "alarm".`,
  );
}
