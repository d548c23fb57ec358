import { foodIn } from '../cells/food';
import { ABSENT } from './header';
import type { Reader } from './reader';
import { recordRoles } from './record-roles';
import { IGNORED } from './timed-row';

const TIME = /^(bg|meal|bolus|basal)ts$/;

/** T1D-UOM: a file for each stream, with the person's number at the end of its name. */
export const uom: Reader = {
  format: 'T1D-UOM',
  isHeader: (header) => header.has(TIME, /^(value|carbsg|bolusdose|basaldose)$/),
  read(section, tableImport) {
    const { header } = section;
    const subjectId = /UoM[a-z]+(\d+)[^/]*$/i.exec(tableImport.name)?.[1] ?? '';
    const glucose = section.glucose(header.column('value'), 'mmol/L');
    const [carbs, meal, tag] = header.columns('carbsg', 'mealtype', 'mealtag');
    const [bolus, basal, kind] = header.columns('bolusdose', 'basaldose', 'insulinkind');
    const time = header.column(TIME);
    recordRoles(section, tableImport, { time, glucose, carbs, meal, food: tag, bolus, basal, kind });
    section.forEach(section.clock(time, { dateOrder: 'dmy' }), (row) => {
      row.subjectId = subjectId;
      row.addGlucose('reading', glucose);
      row.add('bolus', row.number(bolus));
      if (row.key(kind) === 'l') row.ignore(IGNORED.longActing);
      else row.add('basal', row.number(basal));

      const detail = {
        identity: row.text(tag),
        food: foodIn(row, tag) ?? foodIn(row, meal),
        treatsHypo: /hypo|correction/.test(row.key(meal)),
      };
      if (carbs !== ABSENT) row.addMeal(row.text(carbs), detail);
    });
  },
};
