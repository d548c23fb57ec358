import { MINUTES_PER_HOUR } from '../../recording/time';
import { CARBOHYDRATE, EXCHANGES, LONG_ACTING, RAPID_ACTING, toKey, unitIn } from '../cells/words';
import { rateMinutesIn } from './labelled-units';
import type { Reader } from './reader';
import { NOT_NEEDED } from './reasons';
import { recordRoles } from './record-roles';
import { IGNORED, type TimedRow } from './timed-row';
import { containing, exactly } from './vendor-words';

const LABELS = (['date', 'time', 'event', 'value', 'unit'] as const).map(exactly);
const [BOLUS, PRIMING, TOTAL, SENSOR] = (['bolus', 'priming', 'total', 'sensor'] as const).map(containing);
const UNKNOWN_EVENT = 'an amount whose event is not known';
const INSULIN_UNIT = /^(i?[ue]|ui|j|units?)$/;

/** The diary of Ypsomed's mylife software. An event and a unit say what each value is. */
export const ypsomed: Reader = {
  format: 'Ypsomed',
  isHeader: (header) => header.has(...LABELS, /^informa|^info$|^tie[dt]o/),
  read(section, tableImport) {
    const [date, time, kind, value, unit] = section.header.columns(...LABELS);
    recordRoles(section, tableImport, { date, time, kind, value, unit });
    section.forEach(section.clock([date, time], { dateOrder: 'dmy' }), (row) => {
      if (row.text(value) !== '') addEvent(row, row.key(kind), value, row.text(unit));
    });
  },
};

/** The unit goes first, since it is nearly the same in every language. */
function addEvent(row: TimedRow, event: string, column: number, unit: string): void {
  const [glucoseUnit, rateMinutes, unitKey] = [unitIn(unit), rateMinutesIn(unit), toKey(unit)];
  if (glucoseUnit && SENSOR.test(event)) row.addGlucose('reading', { column, unit: glucoseUnit });
  else if (glucoseUnit) row.ignore(IGNORED.fingerstick);
  else if (unitKey === '%') row.ignore('a temporary basal rate in percent, with no duration');
  else if (rateMinutes && event.includes('basa')) {
    const rate = row.number(column);
    row.add('basal', rate && rate * (MINUTES_PER_HOUR / rateMinutes));
  } else if (INSULIN_UNIT.test(unitKey)) addInsulin(row, event, row.number(column));
  else if (/^(be|ke|khe)$/.test(unitKey) || EXCHANGES.test(unitKey)) row.addExchanges(row.number(column));
  else if (CARBOHYDRATE.test(event) || /^g(kh|cho|hc|carbs?)$/.test(unitKey)) row.add('carbs', row.number(column));
  else if (rateMinutes !== undefined || unitKey === 'g') row.skip(UNKNOWN_EVENT);
  else row.ignore(NOT_NEEDED.otherData);
}

function addInsulin(row: TimedRow, event: string, units: number | undefined): void {
  if (PRIMING.test(event)) row.ignore(NOT_NEEDED.priming);
  else if (TOTAL.test(event)) row.ignore(IGNORED.dailyTotal);
  // "Verzögerter Bolus" is an extended bolus, although its first word also names long-acting insulin.
  else if (BOLUS.test(event)) row.add('bolus', units);
  else if (LONG_ACTING.test(event) || RAPID_ACTING.test(event)) row.addInjection(units, event);
  else row.skip(UNKNOWN_EVENT);
}
