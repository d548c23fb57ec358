import { MINUTES_PER_HOUR } from '../../recording/time';
import { upperMedian, medianStep } from '../collections';
import type { Reader } from './reader';
import { recordRoles } from './record-roles';

/** Rounding in a saved file must not be mistaken for a bolus. */
const SMALLEST_BOLUS_UNITS = 0.01;

/** simglucose writes carbs and insulin as rates per minute, and basal and bolus insulin as one. */
export const simglucose: Reader = {
  format: 'simglucose',
  isHeader: (header) =>
    header.has('time', 'cgm', 'cho') && (header.has(/^(lbgi|risk)$/) || header.has('bg', 'insulin')),
  read(section, tableImport) {
    const [time, sensor, carbs, insulin] = section.header.columns('time', 'cgm', 'cho', 'insulin');
    const glucose = section.glucose(sensor);
    recordRoles(section, tableImport, { time, glucose, carbs, basal: { column: insulin, unit: 'U/min' } });
    const clock = section.clock(time);
    const stepMinutes =
      medianStep(section.rows.flatMap((_, index) => clock(index)?.time ?? []).sort((a, b) => a - b)) || 1;

    const rates = section.numbers(insulin);
    const basal = upperMedian(rates);
    const isOpenLoop = rates.filter((rate) => rate === basal).length > rates.length / 2;
    if (rates.length > 0 && !isOpenLoop)
      tableImport.note('The insulin column has no constant basal rate, so all insulin was read as basal.');

    section.forEach(clock, (row) => {
      row.addGlucose('reading', glucose);
      row.add('carbs', (row.number(carbs) ?? 0) * stepMinutes);
      const rate = row.number(insulin);
      if (rate === undefined) return;
      const bolus = (rate - basal) * stepMinutes;
      const hasBolus = isOpenLoop && bolus >= SMALLEST_BOLUS_UNITS;
      if (hasBolus) row.add('bolus', bolus);
      row.add('basal', (hasBolus ? basal : rate) * MINUTES_PER_HOUR);
    });
  },
};
