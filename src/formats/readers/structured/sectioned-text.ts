import { basalColumn, carbsColumn } from '../labelled-units';
import type { Reader } from '../reader';
import type { Section } from '../section';
import { IGNORED } from '../timed-row';

/** The key of a column is its section, its name and its unit. */
const SENSOR = /^glucoseconcentrationconc/;
const FINGERSTICK = /^fingerstickglucoseconcentration/;
const CARBS = /^mealcho/;
const BOLUS = /^insulinbolusbolusu$/;
const BASAL = /^insulininfusionrate/;
const CALIBRATION_MARK = /\s*c$/i;

/** The text export of a closed-loop app, with sections such as `Meal` and `Glucose_concentration`. */
export const sectionedText: Reader = {
  format: 'Text export in sections',
  isHeader: (header) => [SENSOR, CARBS, BOLUS, BASAL].some((name) => header.label(header.column(name)).includes(': ')),
  read,
};

function read(marked: Section): void {
  const { header } = marked;
  const [sensor, fingerstick, carbs, bolus, basal] = header.columns(SENSOR, FINGERSTICK, CARBS, BOLUS, BASAL);
  const isCalibration = marked.rows.map((row) => CALIBRATION_MARK.test(row.text(fingerstick)));
  const section = isCalibration.includes(true)
    ? marked.rewritten(fingerstick, (row) => row.text(fingerstick).replace(CALIBRATION_MARK, ''))
    : marked;
  const [readings, meter] = [section.glucose(sensor), section.glucose(fingerstick)];
  const [food, rate] = [carbsColumn(header, carbs), basalColumn(header, basal)];

  section.forEach(section.clock(0), (row, index) => {
    row.addGlucose('reading', readings);
    if (isCalibration[index]) row.addGlucose('calibration', meter);
    else if (row.text(fingerstick) !== '') row.ignore(IGNORED.fingerstick);
    food.add(row);
    row.add('bolus', row.number(bolus));
    row.add('basal', rate.unitsPerHour(row));
  });
}
