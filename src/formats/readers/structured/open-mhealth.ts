import type { Reader } from '../reader';
import { firstFilled } from '../section';
import { IGNORED } from '../timed-row';
import { glucoseAdder } from './quantity';

const GLUCOSE = /bloodglucosevalue$/;

/** The blood-glucose schema of Open mHealth, as single data points or as the list that AI-READI makes of them. */
export const openMhealth: Reader = {
  format: 'Open mHealth',
  isHeader: (header) => header.has(GLUCOSE, /effectivetimeframe/),
  read(all, tableImport) {
    const { header } = all;
    const [value, unit, person] = header.columns(GLUCOSE, /bloodglucoseunit$/, /(patient|subject|participant|user)id$/);
    const [event, specimen, modality] = header.columns(/eventtype$/, /specimensource$/, /modality$/);
    const statistic = header.column(/descriptivestatistic$/);
    const times = header.columns(/effectivetimeframedatetime$/, /intervalstartdatetime$/, /intervalenddatetime$/);
    tableImport.assignRole(header, person, { role: 'id' });
    tableImport.assignRole(header, unit, { role: 'unit' });
    tableImport.assignRole(header, event, { role: 'kind' });

    const section = all.only((row) => row.text(statistic) === '', 'a statistic, such as a mean');
    const addGlucose = glucoseAdder(section, value, (row) => row.text(unit));
    section.forEach(
      section.clock((row) => firstFilled(row, times)),
      (row) => {
        row.subjectId = row.text(person);
        const kind = `${row.text(event)} ${row.text(specimen)} ${row.text(modality)}`;
        if (/calibration/i.test(kind)) addGlucose(row, 'calibration');
        else if (/capillary|plasma|serum|whole blood|self.reported/i.test(kind)) row.ignore(IGNORED.fingerstick);
        else if (/alert|alarm/i.test(kind)) row.ignore('an alert');
        else addGlucose(row, 'reading');
      },
    );
  },
};
