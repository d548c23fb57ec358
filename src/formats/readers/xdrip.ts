import { foodIn } from '../cells/food';
import { parseNumber } from '../cells/number';
import { LONG_ACTING } from '../cells/words';
import { ErrorValueFilter } from './error-values';
import type { Reader } from './reader';
import { recordRoles } from './record-roles';
import { IGNORED } from './timed-row';

/** The SiDiary export of xDrip+, which is in mg/dL whatever the app displays. */
export const xdrip: Reader = {
  format: 'xDrip+',
  isHeader: (header) => header.has('day', 'time', 'udtcgms'),
  read(section, tableImport) {
    const [day, time, sensor, meter] = section.header.columns('day', 'time', 'udtcgms', 'bglevel');
    const [carbs, bolus, comment] = section.header.columns('chgr', 'bolus', 'remark');
    const [glucose, calibration] = [sensor, meter].map((column) => section.glucose(column, 'mg/dL'));
    const errorValues = new ErrorValueFilter();
    recordRoles(section, tableImport, { date: day, time, glucose, calibration, carbs, bolus, food: comment });
    section.forEach(section.clock([day, time], { dateOrder: 'dmy' }), (row) => {
      const value = glucose.unit === 'mg/dL' ? parseNumber(row.text(sensor)) : undefined;
      if (value === undefined || errorValues.accepts(row, value)) row.addGlucose('reading', glucose);
      row.addGlucose('calibration', calibration);
      row.add('carbs', row.number(carbs), { identity: row.text(comment), food: foodIn(row, comment) });
      const units = row.number(bolus);
      // Long-acting doses share the column. Only a comment that begins with such a name tells them apart.
      if (units && row.key(comment).search(LONG_ACTING) === 0 && row.text(carbs) === '') row.ignore(IGNORED.longActing);
      else row.add('bolus', units);
    });
  },
};
