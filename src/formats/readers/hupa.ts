import { MINUTES_PER_HOUR } from '../../recording/time';
import { upperMedian } from '../collections';
import { howToSet } from '../options';
import type { Reader } from './reader';
import { recordRoles } from './record-roles';

const STEP_MINUTES = 5;
/** The Spanish serving. A median entry smaller than one of them cannot be in grams. */
const SERVING_GRAMS = 10;

/** HUPA-UCM. Basal is an amount for each step, and carbs are servings for some people and grams for others. */
export const hupa: Reader = {
  format: 'HUPA-UCM',
  isHeader: (header) => header.has('time', 'glucose', 'basalrate', 'bolusvolumedelivered', 'carbinput'),
  read(section, tableImport) {
    const [time, sensor, carbs] = section.header.columns('time', 'glucose', 'carbinput');
    const [basal, bolus] = section.header.columns('basalrate', 'bolusvolumedelivered');
    const glucose = section.glucose(sensor);
    const entries = section.rows.map((row) => tableImport.parseNumber(row.text(carbs), row.line) ?? 0).filter(Boolean);
    const inServings = upperMedian(entries) < SERVING_GRAMS;
    const grams = inServings ? Number(tableImport.use('gramsPerExchange') ?? SERVING_GRAMS) : 1;
    if (inServings && tableImport.options.gramsPerExchange === undefined) {
      tableImport.warn(
        `Carbohydrate is given in servings, and each was counted as ${grams} g. For another serving size, set ${howToSet('gramsPerExchange')}.`,
      );
    }
    tableImport.note(
      'This data set interpolates 15-minute readings to 5 minutes, so a value can depend on a later reading.',
    );
    recordRoles(section, tableImport, {
      time,
      glucose,
      bolus,
      carbs: { column: carbs, unit: inServings ? 'exchanges' : 'g' },
      basal: { column: basal, unit: 'U/5min' },
    });

    section.forEach(section.clock(time), (row) => {
      row.addGlucose('reading', glucose);
      row.add('carbs', (row.number(carbs) ?? 0) * grams);
      row.add('bolus', row.number(bolus));
      const units = row.number(basal);
      row.add('basal', units && (units * MINUTES_PER_HOUR) / STEP_MINUTES);
    });
  },
};
