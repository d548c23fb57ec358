import type { Reader } from './reader';
import { recordRoles } from './record-roles';

/** No pump of this study gives more in U/h. Higher values are in thousandths. */
const HIGHEST_BASAL_RATE = 15;

/** AZT1D. Grams are in `CarbSize`, while `FoodDelivered` is insulin. */
export const azt1d: Reader = {
  format: 'AZT1D',
  isHeader: (header) => header.has('eventdatetime', 'totalbolusinsulindelivered'),
  read(section, tableImport) {
    const { header } = section;
    const glucose = section.glucose(header.column('cgm', /^readings/));
    const [carbs, bolus, basal] = header.columns('carbsize', 'totalbolusinsulindelivered', 'basal');
    const time = header.column('eventdatetime');
    recordRoles(section, tableImport, { time, glucose, carbs, bolus, basal });
    section.forEach(section.clock(time), (row) => {
      row.addGlucose('reading', glucose);
      row.add('carbs', row.number(carbs));
      row.add('bolus', row.number(bolus));
      const rate = row.number(basal);
      const isInThousandths = rate !== undefined && rate > HIGHEST_BASAL_RATE;
      if (isInThousandths) row.flag('a basal rate that is 1000 times too large was divided by 1000');
      row.add('basal', isInThousandths ? rate / 1000 : rate);
    });
  },
};
