import { GLUCOSE_UNITS } from '../../../recording/units';
import { says, unitIn } from '../../cells/words';
import { howToSet } from '../../options';
import type { TableImport } from '../../table-import';
import { PackedRows } from '../../tables/packed-rows';
import { NotDataError } from '../../tables/table';
import { TIDY } from '../../tidy';
import { ABSENT, type Header } from '../header';
import type { Reader } from '../reader';
import { RegularRows } from '../regular-rows';
import type { Section, TimeSource } from '../section';
import type { GlucoseColumn, TimedRow } from '../timed-row';
import { PlainColumns } from './columns';
import { EntryReader } from './entries';
import { LayoutFinder, hasOnlyTidyColumns, listed, type Layout } from './layout';
import { filledDown, withoutGramsPerLitre, withoutOverlongRows, withoutRowNames } from './repairs';
import { ROLES, isGeneric, namesTimeAndQuantity, rankColumns } from './roles';
import { RowKinds } from './row-kinds';
import { findSubjectId, rejectUnreadIds, subjectIdReader } from './subject-ids';
import { findTime } from './time';

const PLAIN = 'plain table';
const HOW_TO_READ_ANYWAY = 'To read it anyway, select the file itself instead of its folder.';

/** The tidy CSV, iglu, meal diaries and any other table with a time and a quantity. */
export const plain: Reader = { format: PLAIN, isHeader: namesTimeAndQuantity, read };

function read(all: Section, tableImport: TableImport): void {
  rejectResultTables(all.header, tableImport);
  const { header } = all;
  const aligned = withoutOverlongRows(withoutRowNames(all, tableImport), tableImport);
  const columns = new PlainColumns(aligned, tableImport);
  const timing = findTime(aligned, columns, tableImport);
  if (!timing) {
    const problem = `No readable time: no time column was found among ${listed(header)}. If there is one, set ${howToSet('timeColumn')} to its name.`;
    throw new NotDataError(problem, { file: tableImport.name, line: header.line });
  }
  const time = timing.source;
  const id = columns.assign(findSubjectId(timing.section, columns, time, tableImport), 'id');
  const device = columns.assign(columns.given('device').at(0) ?? columns.label(ROLES.device), 'device');
  const identified = filledDown(timing.section, id, tableImport);
  const layout = new LayoutFinder(identified, columns, { time, id }, tableImport).find();
  if (id === ABSENT) rejectUnreadIds(identified, columns, time, layout.glucose, tableImport);
  tableImport.format = formatOf(header);
  tableImport.keepsCloseReadings = header.has('id') && hasOnlyTidyColumns(header);
  noteColumns(header, layout, columns, tableImport);

  const section = withoutGramsPerLitre(identified, layout.glucose, tableImport);
  const kinds = findRowKinds(section, layout, time, id);
  kinds.settle(columns, tableImport);
  const clock = section.clock(time);
  const mealClock = timing.mealTime === ABSENT ? undefined : section.clock(timing.mealTime);
  const glucose = findGlucose(section, layout, columns, kinds);
  const entries = new EntryReader(header, layout, glucose, glucoseIn(section, layout.calibration, columns));
  const subjectIdOf = subjectIdReader(section, id);

  const variable = [glucose.column, ...(typeof time === 'function' ? [] : [time].flat())];
  const others = [...header.labels.keys()].filter((column) => !columns.isFree(column) && !variable.includes(column));
  const visit = (row: TimedRow, index: number): void => {
    const subjectId = subjectIdOf(row);
    if (subjectId === undefined) {
      row.skip('no id in a file of several people');
      return;
    }
    row.subjectId = subjectId;
    row.device = row.text(device);
    entries.read(row, kinds.of(row), mealClock?.(index));
  };
  // The same mark of a meal as in the row above is no new meal.
  const dependsOnRowAbove = layout.meal !== ABSENT || layout.kinds.length > 0;
  const { list } = section;
  const regular =
    list instanceof PackedRows ? new RegularRows(list, { glucose, others, dependsOnRowAbove }, tableImport) : undefined;
  section.forEach(clock, visit, regular);
}

function rejectResultTables(header: Header, tableImport: TableImport): void {
  if (header.has('detector', 'mealtime')) {
    // Saved beside the data, they would otherwise be mistaken for logged meals.
    throw new NotDataError('This file contains meal detections, not CGM data.', { file: tableImport.name });
  }
  if (header.has('event', 'outcome', 'matchedtime') || header.has('protocol', 'tp', 'fn', 'fp')) {
    throw new NotDataError('This file contains the scores of a detector, not CGM data.', { file: tableImport.name });
  }
  if (header.has('mealtime', 'peakrise') || header.has('firstmeal', 'windowhours')) {
    throw new NotDataError('This file contains meal responses, not CGM data.', { file: tableImport.name });
  }
  if ((header.has('change', 'loggedtime') || header.has('segmentof')) && !tableImport.isRequested) {
    // Beside the data that they came from, their meals would count twice.
    throw new NotDataError(`This file was exported by a meal diary audit. ${HOW_TO_READ_ANYWAY}`, {
      file: tableImport.name,
    });
  }
  const glucose = rankColumns(header, ROLES.glucose)
    .flat()
    .filter((column) => !isGeneric(header.words[column]));
  if (
    glucose.length > 0 &&
    glucose.every((column) => says(header.words[column], 'statistic')) &&
    !tableImport.isRequested
  ) {
    throw new NotDataError(`This file contains glucose statistics, not readings. ${HOW_TO_READ_ANYWAY}`, {
      file: tableImport.name,
    });
  }
}

function formatOf(header: Header): string {
  if (header.has('time', 'gl') || header.has('id', 'meal', 'mealtime')) return 'iglu';
  return header.has('time', 'glucose') || hasOnlyTidyColumns(header) ? TIDY : PLAIN;
}

function findRowKinds(section: Section, layout: Layout, time: TimeSource, id: number): RowKinds {
  const { glucose, carbs, boluses, basal, value, unit } = layout;
  const doses = boluses.map((column) => ['bolus', column] as const);
  const quantities = [['glucose', glucose], ['carbs', carbs], ['basal', basal], ...doses] as const;
  return new RowKinds(section, layout.kinds, {
    time,
    id,
    value,
    unit,
    quantities: quantities.filter(([, column]) => column !== ABSENT),
  });
}

/** Glucose has a column of its own, or else shares the column of values. */
function findGlucose(
  section: Section,
  { glucose, value, unit }: Layout,
  columns: PlainColumns,
  kinds: RowKinds,
): GlucoseColumn {
  if (glucose !== ABSENT || value === ABSENT) return glucoseIn(section, glucose, columns);
  const readings = section.where((row) => kinds.of(row).quantity === 'glucose');
  return readings.glucose(value, columns.unitOf(value) ?? unitIn(readings.sample(unit).at(0) ?? ''));
}

function glucoseIn(section: Section, column: number, columns: PlainColumns): GlucoseColumn {
  const given = GLUCOSE_UNITS.find((unit) => unit === columns.givenUnit(column));
  return given ? { column, unit: given } : section.glucose(column, columns.unitOf(column));
}

function noteColumns(header: Header, layout: Layout, columns: PlainColumns, tableImport: TableImport): void {
  const { glucose, carbs, boluses, basal } = layout;
  const quoted = (labels: readonly string[]): string => labels.map((label) => `"${label}"`).join(', ');
  const sources = { Glucose: [glucose], Carbohydrate: [carbs], Bolus: boluses, Basal: [basal] };
  for (const [quantity, found] of tableImport.format === PLAIN ? Object.entries(sources) : []) {
    const labels = found.filter((column) => column !== ABSENT).map((column) => header.label(column));
    if (labels.length > 0) tableImport.note(`${quantity} was read from ${quoted(labels)}.`);
  }
  const unused = columns.unused();
  if (unused.length > 0) tableImport.note(`These columns were not read: ${listed({ labels: unused })}.`);
}
