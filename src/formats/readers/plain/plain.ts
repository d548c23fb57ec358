import { GLUCOSE_UNITS } from '../../../recording/units';
import { isMissing, parseNumber } from '../../cells/number';
import { LONG_ACTING, toKey, unitIn } from '../../cells/words';
import type { EntryDetail } from '../../entries';
import type { TableImport } from '../../table-import';
import { howToSet } from '../../options';
import { NotDataError } from '../../tables/table';
import { TIDY, TIDY_COLUMNS, unescapeId, type TidyFlag } from '../../tidy';
import { ABSENT, type Header } from '../header';
import type { Reader } from '../reader';
import type { Section } from '../section';
import { IGNORED, type GlucoseColumn, type TimedRow } from '../timed-row';
import { PlainColumns } from './columns';
import { findLayout, isMark, listed, quantityOf, type Layout } from './layout';
import { filledDown, withoutGramsPerLitre, withoutOverlongRows, withoutRowNames } from './repairs';
import { ROLES, namesTimeAndQuantity, rankColumns } from './roles';
import { findTime } from './time';

const PLAIN = 'plain table';
/** `~45`, `about 45`, `40-50` or `45?`. */
const ROUGH_AMOUNT = /^([~≈<>]|ca\.?|about|approx\.?) ?\d|^\d+ ?([-–] ?\d|[?+]$)/i;
const STATISTIC = /\b(mean|median|average|avg|sd|std|cv|max|minimum|maximum)\b/;
const HOW_TO_READ_ANYWAY = 'To read it anyway, select the file itself instead of its folder.';
const NO_FLAGS: readonly TidyFlag[] = [];

/** The tidy CSV, iglu, meal diaries and any other table with a time and a quantity. */
export const plain: Reader = { format: PLAIN, isHeader: namesTimeAndQuantity, read };

function read(all: Section, tableImport: TableImport): void {
  rejectResultTables(all.header, tableImport);
  const { header } = all;
  const aligned = withoutOverlongRows(withoutRowNames(all, tableImport), tableImport);
  const columns = new PlainColumns(aligned, tableImport);
  const timing = findTime(aligned, columns, tableImport);
  const layout = findLayout(aligned, columns, tableImport);
  if (!timing) {
    const problem = `No readable time: no time column was found among ${listed(header)}. If there is one, set ${howToSet('timeColumn')} to its name.`;
    throw new NotDataError(problem, { file: tableImport.name, line: header.line });
  }
  const id = columns.subjectId(layout.glucose !== ABSENT || layout.value !== ABSENT);
  const device =
    columns.given('device').at(0) ?? columns.label({ names: [/^(device( id)?|sensor id|serial( number)?)$/] });
  columns.assign(id, 'id');
  columns.assign(device, 'device');
  tableImport.format = formatOf(header);
  noteColumns(header, layout, columns, tableImport);

  const section = withoutGramsPerLitre(filledDown(timing.section, id, tableImport), layout.glucose, tableImport);
  const clock = section.clock(timing.source);
  const mealClock = timing.mealTime === ABSENT ? undefined : section.clock(timing.mealTime);
  const glucose = findGlucose(section, layout, columns);
  const calibration = section.glucose(layout.calibration);
  const subjectIdOf = subjectIdReader(section, id);
  const startsMeal = mealMarkReader(layout);

  section.forEach(clock, (row, index) => {
    const subjectId = subjectIdOf(row);
    if (subjectId === undefined) {
      row.skip('no id in a file of several people');
      return;
    }
    row.subjectId = subjectId;
    row.device = row.text(device);
    const kind = layout.type === ABSENT ? '' : row.key(layout.type);
    const flags = flagsOf(row, layout);
    const detail = flags.length > 0 || layout.meal !== ABSENT ? detailOf(row, layout.meal, flags) : undefined;

    if (layout.glucose !== ABSENT || quantityOf(kind) === 'reading') {
      addGlucose(row, kind, inUnitOfRow(row, glucose, layout), detail);
    }
    row.addGlucose('calibration', calibration);
    addInsulin(row, kind, layout, detail);
    if (flags.includes('break')) row.add('break', 0);
    if (mealClock) row.clockTime = mealClock(index) ?? row.clockTime;
    addFood(row, kind, layout, startsMeal(row, kind) || flags.includes('meal'), detail);
  });
}

function rejectResultTables(header: Header, tableImport: TableImport): void {
  if (header.has('detector', 'mealtime')) {
    // Saved beside the data, they would otherwise be mistaken for logged meals.
    throw new NotDataError('This file contains meal detections, not CGM data.', { file: tableImport.name });
  }
  if ((header.has('change', 'loggedtime') || header.has('segmentof')) && !tableImport.isRequested) {
    // Beside the data that they came from, their meals would count twice.
    throw new NotDataError(`This file was exported by a meal diary audit. ${HOW_TO_READ_ANYWAY}`, {
      file: tableImport.name,
    });
  }
  const glucose = rankColumns(header, ROLES.glucose).flat();
  if (
    glucose.length > 0 &&
    glucose.every((column) => STATISTIC.test(header.words[column])) &&
    !tableImport.isRequested
  ) {
    throw new NotDataError(`This file contains glucose statistics, not readings. ${HOW_TO_READ_ANYWAY}`, {
      file: tableImport.name,
    });
  }
}

function formatOf(header: Header): string {
  if (header.has('time', 'gl') || header.has('id', 'meal', 'mealtime')) return 'iglu';
  const hasOnlyTidyColumns = header.keys.every((key) => TIDY_COLUMNS.some((name) => name === key));
  return header.has('time', 'glucose') || hasOnlyTidyColumns ? TIDY : PLAIN;
}

/** Glucose has a column of its own, or else shares the column of values. */
function findGlucose(section: Section, { glucose, value, type }: Layout, columns: PlainColumns): GlucoseColumn {
  const given = GLUCOSE_UNITS.find((unit) => unit === columns.givenUnit(glucose));
  if (given) return { column: glucose, unit: given };
  if (glucose !== ABSENT || value === ABSENT) return section.glucose(glucose, columns.unitOf(glucose));
  const readings = section.where((row) => quantityOf(toKey(row.text(type))) === 'reading');
  return readings.glucose(value, columns.unitOf(value));
}

/** Gives nothing for a row with no id among rows of several people. A file of one person need not repeat theirs. */
function subjectIdReader(section: Section, column: number): (row: TimedRow) => string | undefined {
  const ids = [...new Set(section.sample(column))];
  // A space that only looks like the others must not make a second person.
  const clean = (text: string): string => unescapeId(text).replace(/[^\S ]/g, ' ');
  const unnamed = ids.length > 1 ? undefined : clean(ids.at(0) ?? '');
  let [lastText, lastId] = ['', unnamed];
  return (row) => {
    const text = row.text(column);
    if (text !== lastText) [lastText, lastId] = [text, text === '' ? unnamed : clean(text)];
    return lastId;
  };
}

function addGlucose(row: TimedRow, kind: string, glucose: GlucoseColumn, detail?: EntryDetail): void {
  if (row.text(glucose.column) === '') return;
  if (kind === '') row.addGlucose('reading', glucose, detail);
  else if (/^(smbg|mbg|meter|finger|strip|scan)/.test(kind)) row.ignore('a fingerstick or a scan');
  else row.addGlucose(/^[ck]alibr/.test(kind) ? 'calibration' : 'reading', glucose, detail);
}

function inUnitOfRow(row: TimedRow, glucose: GlucoseColumn, { unit }: Layout): GlucoseColumn {
  return unit === ABSENT ? glucose : { column: glucose.column, unit: unitIn(row.text(unit)) ?? glucose.unit };
}

function addInsulin(row: TimedRow, kind: string, { boluses, basal, value }: Layout, detail?: EntryDetail): void {
  const quantity = quantityOf(kind);
  let units = quantity === 'bolus' && boluses.length === 0 ? (row.number(value) ?? 0) : 0;
  for (const column of boluses) units += row.number(column) ?? 0;
  if (units && LONG_ACTING.test(kind)) row.ignore(IGNORED.longActing);
  else row.add('bolus', units, detail);
  row.add('basal', row.number(quantity === 'basal' && basal === ABSENT ? value : basal));
}

/** Studies label every reading of the hours after a meal, so the same mark as in the row above is no new meal. */
function mealMarkReader({ meal, glucose }: Layout): (row: TimedRow, kind: string) => boolean {
  let above = '';
  return (row, kind) => {
    const isMarked = quantityOf(kind) === 'carbs' || isMark(row.text(meal));
    const mark = isMarked && row.text(glucose) !== '' ? `${row.subjectId} ${kind} ${row.text(meal)}` : '';
    const continues = mark !== '' && mark === above;
    above = mark;
    return isMarked && !continues;
  };
}

function addFood(row: TimedRow, kind: string, layout: Layout, isMarked: boolean, detail?: EntryDetail): void {
  const carbs = quantityOf(kind) === 'carbs' && layout.carbs === ABSENT ? layout.value : layout.carbs;
  const text = row.text(carbs);
  if (isMissing(text)) {
    if (isMarked) row.addMealOfUnknownSize(detail);
  } else if (parseNumber(text) === undefined && (isMarked || ROUGH_AMOUNT.test(text))) {
    row.flag('carbohydrate that is not a number was read as a meal of unknown size');
    row.addMealOfUnknownSize(detail);
  } else if (layout.inExchanges) row.addExchanges(row.parse(text), undefined, detail);
  else row.add('carbs', row.parse(text), detail);
}

function flagsOf(row: TimedRow, { flags }: Layout): readonly TidyFlag[] {
  return row.text(flags) === '' ? NO_FLAGS : (row.text(flags).toLowerCase().split(' ') as TidyFlag[]);
}

function detailOf(row: TimedRow, meal: number, flags: readonly TidyFlag[]): EntryDetail {
  return {
    outOfRange: flags.includes('low') ? -1 : flags.includes('high') ? 1 : undefined,
    overlaps: flags.includes('overlap'),
    treatsHypo: flags.includes('hypo') || row.key(meal).includes('hypo'),
    identity: flags.includes('again') ? `${row.line}` : row.text(meal),
  };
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
