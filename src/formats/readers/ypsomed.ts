import { foodIn, noteColumns } from '../cells/food';
import { parseUnit } from '../cells/unit';
import { says, toKey, toWords, unitIn } from '../cells/words';
import type { Reader } from './reader';
import { NOT_NEEDED } from './reasons';
import { recordRoles } from './record-roles';
import { IGNORED, type TimedRow } from './timed-row';
import { exactly } from './vendor-words';

const LABELS = (['date', 'time', 'event', 'value', 'unit'] as const).map(exactly);
const UNKNOWN_EVENT = 'an amount whose event is not known';

/** The diary of Ypsomed's mylife software. An event and a unit say what each value is. */
export const ypsomed: Reader = {
  format: 'Ypsomed',
  isHeader: (header) => header.has(...LABELS, /^informa|^info$|^tie[dt]o/),
  read(section, tableImport) {
    const [date, time, kind, value, unit] = section.header.columns(...LABELS);
    const notes = noteColumns(section.header);
    recordRoles(section, tableImport, { date, time, kind, value, unit, food: notes });
    section.forEach(section.clock([date, time], { dateOrder: 'dmy' }), (row) => {
      if (row.text(value) !== '') addEvent(row, toWords(row.text(kind)), value, row.text(unit), foodIn(row, ...notes));
    });
  },
};

/** The unit goes first, since it is nearly the same in every language. `event` is in words. */
function addEvent(row: TimedRow, event: string, column: number, unit: string, food?: string): void {
  const glucoseUnit = unitIn(unit);
  const { dimension, perHour } = parseUnit(unit) ?? {};
  if (glucoseUnit && says(event, 'sensor')) row.addGlucose('reading', { column, unit: glucoseUnit });
  else if (glucoseUnit) row.ignore(IGNORED.fingerstick);
  else if (unit === '%') row.ignore('a temporary basal rate in percent, with no duration');
  else if (dimension === 'insulin') addInsulin(row, event, row.number(column));
  else if (dimension === 'exchanges') row.addExchanges(row.number(column), undefined, { food });
  else if (says(`${event} ${toWords(unit)}`, 'carbs')) row.add('carbs', row.number(column), { food });
  else if (perHour && says(event, 'basal')) {
    const rate = row.number(column);
    row.add('basal', rate && rate * perHour);
  } else if (dimension === 'grams' || dimension === 'insulinRate') row.skip(UNKNOWN_EVENT);
  else row.ignore(NOT_NEEDED.otherData);
}

function addInsulin(row: TimedRow, event: string, units: number | undefined): void {
  if (says(event, 'priming')) row.ignore(NOT_NEEDED.priming);
  else if (says(event, 'total', 'daily')) row.ignore(IGNORED.dailyTotal);
  else if (says(event, 'planned', 'setting', 'derived')) row.ignore(NOT_NEEDED.otherData);
  // The word for an extended bolus can also mean long-acting, so the bolus goes first.
  else if (says(event, 'bolus')) row.add('bolus', units);
  else if (says(event, 'longActing', 'rapidActing', 'injection')) row.addInjection(units, toKey(event));
  else row.skip(UNKNOWN_EVENT);
}
