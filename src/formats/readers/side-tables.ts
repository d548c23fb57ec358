import { parseTimestamp } from '../cells/timestamp';
import { toKey, unitIn } from '../cells/words';
import { sampleEvenly } from '../collections';
import { cellsOf, findRow, rowAt, type Row } from '../tables/row';
import type { Table } from '../tables/table';
import { NOT_NEEDED } from './reasons';
import { containing } from './vendor-words';

const [SETTINGS, ALARMS] = [containing('settings'), containing('alarms')];
/** A day's schedule has a row for each half hour at most, and a pump has a few schedules. */
const MOST_SETTINGS_ROWS = 2000;

/** Whether a table lists the settings of a device. Its schedules have times and doses, and would pass for data. */
export function isSettings({ rows }: Table, name: string): boolean {
  if (rows.length > MOST_SETTINGS_ROWS) return false;
  const title = rowAt(rows, 0).width <= 2 ? rowAt(rows, 0).text(0) : '';
  const isNamed = [lastPart(name), title].some((text) => SETTINGS.test(toKey(text)));
  if (!isNamed && !(title.endsWith(':') && findRow(rows, startsSchedule))) return false;
  const sample = sampleEvenly(rows);
  return sample.filter((row) => cellsOf(row).some(hasDate)).length < sample.length / 2;
}

/** Why a sheet that vendors add to their workbooks is not needed, if it is such a sheet. */
export function reasonToIgnoreSheet(table: Table, name: string): string | undefined {
  const { rows } = table;
  if (isSettings(table, name)) return NOT_NEEDED.settings;
  // Tidepool hides this sheet in every workbook, whether or not there was an error.
  if (lastPart(name) === 'EXPORT ERROR' && rows.length === 1) return 'a notice';
  const isAlarms = ALARMS.test(toKey(lastPart(name))) && !cellsOf(rowAt(rows, 0)).some((label) => unitIn(label));
  return isAlarms ? 'an alarm' : undefined;
}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

/** In any language: interval 1, which starts at midnight. */
function startsSchedule(row: Row): boolean {
  return row.text(0) === '1' && /^0?0:00(:00)?$/.test(row.text(1));
}

function hasDate(text: string): boolean {
  return parseTimestamp(text)?.date !== undefined;
}
