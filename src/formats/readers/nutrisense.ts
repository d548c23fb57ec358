import { foodIn } from '../cells/food';
import { toKey } from '../cells/words';
import type { Reader } from './reader';
import { NOT_NEEDED } from './reasons';
import { recordRoles } from './record-roles';
import { firstFilled } from './section';
import { IGNORED } from './timed-row';

const CLASS = { reading: 'glucosemeasurement', fingerstick: 'bloodglucosemeasurement', meal: 'meal' };

/** Nutrisense: one table in which `class` says what a row is. Its `time` holds a meal's name, not a time. */
export const nutrisense: Reader = {
  format: 'Nutrisense',
  isHeader: (header) => header.has('class', 'value', 'occurredat'),
  read(all, tableImport) {
    const [kind, value, time, description, name] = all.header.columns(
      'class',
      'value',
      'occurredat',
      'description',
      'time',
    );
    const section = all.only((row) => Object.values(CLASS).includes(toKey(row.text(kind))), NOT_NEEDED.otherData);
    const glucose = section.where((row) => toKey(row.text(kind)) === CLASS.reading).glucose(value);
    recordRoles(section, tableImport, { kind, value, time, food: description });

    section.forEach(section.clock(time, { dateOrder: 'mdy' }), (row) => {
      if (row.key(kind) === CLASS.reading) row.addGlucose('reading', glucose);
      else if (row.key(kind) === CLASS.fingerstick) row.ignore(IGNORED.fingerstick);
      else
        row.addMealOfUnknownSize({
          identity: firstFilled(row, [description, name]),
          food: foodIn(row, description, name),
        });
    });
  },
};
