import type { Reader } from './reader';
import { NOT_NEEDED } from './reasons';
import { recordRoles } from './record-roles';
import { firstFilled } from './section';

const STREAMS = new Set(['glucose_level', 'finger_stick', 'basal', 'temp_basal', 'bolus', 'meal']);

/** OhioT1DM XML. Its `bwz_carb_input` repeats the meals, so it is read only where there are none. */
export const ohio: Reader = {
  format: 'OhioT1DM',
  isHeader: (header) => header.has('stream', 'patient', /^ts(begin)?$/),
  read(all, tableImport) {
    const [stream, patient, at, begin, end] = all.header.columns('stream', 'patient', 'ts', 'tsbegin', 'tsend');
    const [value, dose, carbs, wizardCarbs, type] = all.header.columns(
      'value',
      'dose',
      'carbs',
      'bwzcarbinput',
      'type',
    );
    const section = all.only((row) => STREAMS.has(row.text(stream)), NOT_NEEDED.otherData);
    const hasMeals = section.rows.some((row) => row.text(stream) === 'meal');
    const glucose = { column: value, unit: 'mg/dL' } as const;
    const starts = section.clock((row) => firstFilled(row, [at, begin]), { dateOrder: 'dmy' });
    const ends = section.clock(end, { dateOrder: 'dmy' });
    recordRoles(section, tableImport, { time: at, id: patient, kind: stream, value, carbs, bolus: dose });

    section.forEach(starts, (row, index) => {
      row.subjectId = row.text(patient);
      const name = row.text(stream);
      if (name === 'glucose_level') row.addGlucose('reading', glucose);
      if (name === 'finger_stick') row.addGlucose('calibration', glucose);
      if (name === 'basal') row.add('basal', row.number(value));
      if (name === 'temp_basal')
        row.add('basal', row.number(value), {
          minutes: (ends(index)?.time ?? row.clockTime.time) - row.clockTime.time,
        });
      if (name === 'meal') row.addMeal(row.text(carbs), { treatsHypo: row.key(type).includes('hypo') });
      if (!hasMeals) row.add('carbs', row.number(wizardCarbs));
      row.add('bolus', row.number(dose));
    });
  },
};
