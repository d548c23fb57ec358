import { parseTimestamp } from '../cells/timestamp';
import { toKey } from '../cells/words';
import { sampleEvenly } from '../collections';
import { cellsOf, type Row } from '../tables/row';
import type { Table } from '../tables/table';
import { containing } from './vendor-words';

const SETTINGS = containing('settings');
/** A day's schedule has a row for each half hour at most, and a pump has a few schedules. */
const MOST_SETTINGS_ROWS = 2000;

/** Whether a table lists the settings of a device. Its schedules have times and doses, and would pass for data. */
export function isSettings({ rows }: Table, name: string): boolean {
  if (rows.length > MOST_SETTINGS_ROWS) return false;
  const title = rows[0].width <= 2 ? rows[0].text(0) : '';
  const isNamed = [name.split('/').at(-1) ?? '', title].some((text) => SETTINGS.test(toKey(text)));
  if (!isNamed && !(title.endsWith(':') && rows.some(startsSchedule))) return false;
  const sample = sampleEvenly(rows);
  return sample.filter((row) => cellsOf(row).some(hasDate)).length < sample.length / 2;
}

/** Tidepool puts a hidden sheet with one sentence into every workbook, whether or not there was an error. */
export function isPlaceholder({ syntax, rows }: Table, name: string): boolean {
  return syntax === 'sheet' && rows.length === 1 && name.endsWith('/EXPORT ERROR');
}

/** In any language: interval 1, which starts at midnight. */
function startsSchedule(row: Row): boolean {
  return row.text(0) === '1' && /^0?0:00(:00)?$/.test(row.text(1));
}

function hasDate(text: string): boolean {
  return parseTimestamp(text)?.date !== undefined;
}
