import { strToU8, zipSync } from 'fflate';
import { AmbiguityError } from '../../src/formats/ambiguity';
import type { Dataset, RowOutcome, SourceFile } from '../../src/formats/dataset';
import { read, type ReadOptions } from '../../src/formats/read';
import type { Readings, Recording, Series } from '../../src/recording/recording';
import { formatTime } from '../../src/recording/time';

export const lines = (...rows: (string | string[])[]) => `${rows.flat().join('\n')}\n`;
export const minutes = (time: string) => Date.parse(`${time}Z`) / 60_000;
export const file = (name: string, ...rows: (string | string[])[]): SourceFile => ({ name, content: lines(...rows) });

/** `count` rows, `step` minutes apart. */
export function every(step: number, start: string, count: number, row: (time: string, index: number) => string) {
  return Array.from({ length: count }, (_, index) => row(formatTime(minutes(start) + step * index), index));
}

export function zip(members: Record<string, string | Uint8Array>): Uint8Array {
  const entries = Object.entries(members).map(([name, content]) => [
    name,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(entries), { mtime: '2024-01-01' });
}

const round = (value: number) => Math.round(value * 1000) / 1000;
const clock = (time: number) => formatTime(time).slice(11, 16);
const points = ({ times, values }: Series) =>
  Array.from(times, (time, index) => `${clock(time)} ${round(values[index])}`);

/** A recording as short texts such as `08:05 120`, to compare at a glance. */
export function brief(recording: Recording) {
  const { id, readings, overlapping, carbs, boluses, basal, calibrations, breaks } = recording;
  const marked = (series: Readings) =>
    points(series).map((text, index) => text + [' low', '', ' high'][(series.outOfRange?.[index] ?? 0) + 1]);
  return {
    id,
    first: readings.times.length > 0 ? formatTime(readings.times[0]) : undefined,
    readings: marked(readings),
    overlapping: overlapping ? marked(overlapping) : [],
    carbs: carbs.map(({ time, grams, treatsHypo }) => `${clock(time)} ${grams ?? '?'}${treatsHypo ? ' hypo' : ''}`),
    boluses: points(boluses),
    basal: points(basal),
    calibrations: points(calibrations),
    breaks: breaks.map(clock),
  };
}

/** Reads one file of one person. */
export function readOne(content: SourceFile['content'], options?: ReadOptions) {
  const dataset = read([{ name: 'data.csv', content }], options);
  if (dataset.recordings.length !== 1) throw new Error(`Expected one person, not ${dataset.recordings.length}.`);
  const [log] = dataset.imports;
  const rows = (outcome: RowOutcome) =>
    Object.fromEntries(
      log.problems.filter((found) => found.outcome === outcome).map(({ reason, lines }) => [reason, lines]),
    );
  const { warnings } = dataset;
  return {
    ...log,
    ...brief(dataset.recordings[0]),
    warnings,
    skipped: rows('skipped'),
    flagged: rows('flagged'),
    ignored: rows('ignored'),
  };
}

export function questionOf(action: () => unknown): AmbiguityError {
  try {
    action();
  } catch (error) {
    if (error instanceof AmbiguityError) return error;
    throw error;
  }
  throw new Error('Nothing was asked.');
}

/** All that detectors and scores can see of a dataset: everything but where it was in its files. */
export function contentOf({ recordings }: Dataset) {
  const values = (readings?: Readings) => readings && { ...readings, fileIndices: undefined, lines: undefined };
  return recordings.map((one) => ({
    ...one,
    files: undefined,
    diaryRows: undefined,
    readings: values(one.readings),
    overlapping: values(one.overlapping),
  }));
}

export const CLARITY_HEADER =
  'Index,Timestamp (YYYY-MM-DDThh:mm:ss),Event Type,Event Subtype,Patient Info,Device Info,Source Device ID,Glucose Value (mg/dL),Insulin Value (u),Carb Value (grams),Duration (hh:mm:ss),Glucose Rate of Change (mg/dL/min),Transmitter Time (Long Integer),Transmitter ID';
export const LIBRE_HEADER =
  'Device,Serial Number,Device Timestamp,Record Type,Historic Glucose mg/dL,Scan Glucose mg/dL,Non-numeric Rapid-Acting Insulin,Rapid-Acting Insulin (units),Non-numeric Food,Carbohydrates (grams),Carbohydrates (servings),Non-numeric Long-Acting Insulin,Long-Acting Insulin (units),Notes,Strip Glucose mg/dL,Ketone mmol/L,Meal Insulin (units),Correction Insulin (units),User Change Insulin (units)';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** The parts of an .xlsx file. A cell is text, a number, or `{ date }` for a number that is shown as a date. */
export function workbook(
  sheets: Record<string, (string | number | { date: number })[][]>,
  properties = '',
): Uint8Array {
  const strings: string[] = [];
  const cell = (value: string | number | { date: number }, reference: string) => {
    if (value === '') return '';
    if (typeof value === 'string') return `<c r="${reference}" t="s"><v>${strings.push(value) - 1}</v></c>`;
    return typeof value === 'number'
      ? `<c r="${reference}"><v>${value}</v></c>`
      : `<c r="${reference}" s="1"><v>${value.date}</v></c>`;
  };
  const names = Object.keys(sheets);
  const parts = Object.values(sheets).map((rows, sheet) => {
    const xml = rows.map(
      (row, y) =>
        `<row r="${y + 1}">${row.map((value, x) => cell(value, `${String.fromCharCode(65 + x)}${y + 1}`)).join('')}</row>`,
    );
    return [
      `xl/worksheets/${sheet}.xml`,
      `<worksheet xmlns="${MAIN}"><sheetData>${xml.join('')}</sheetData></worksheet>`,
    ];
  });
  return zip({
    ...Object.fromEntries(parts),
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}">${properties}<sheets>${names.map((name, index) => `<sheet name="${name}" r:id="r${index}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, index) => `<Relationship Id="r${index}" Target="worksheets/${index}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
  });
}
