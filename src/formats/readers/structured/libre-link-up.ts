import { ABSENT } from '../header';
import type { Reader } from '../reader';

const GLUCOSE = /valueinmgperdl$/;
/** The `type` of the readings that the sensor stored. Others are the value of the moment, scans and alarms. */
const STORED = '0';

/** The responses of the LibreLinkUp service. `Timestamp` is local and `FactoryTimestamp` UTC, both month first. */
export const libreLinkUp: Reader = {
  format: 'LibreLinkUp',
  isHeader: (header) => header.has(GLUCOSE, /timestamp$/),
  read(all, tableImport) {
    const { header } = all;
    const column = header.column(GLUCOSE);
    const prefix = header.keys[column].replace(GLUCOSE, '');
    const [local, utc, type] = header.columns(`${prefix}timestamp`, `${prefix}factorytimestamp`, `${prefix}type`);
    const [time, patient] = [local === ABSENT ? utc : local, header.column(/patientid$/)];
    tableImport.assignRole(header, patient, { role: 'id' });
    tableImport.assignRole(header, column, { role: 'glucose', unit: 'mg/dL' });

    const hasStored = all.rows.some((row) => row.text(type) === STORED);
    const section = all.only((row) => !hasStored || row.text(type) === STORED, 'a scan or an alarm');
    section.forEach(section.clock(time, { dateOrder: 'mdy', isUtc: time === utc }), (row) => {
      row.subjectId = row.text(patient);
      row.addGlucose('reading', { column, unit: 'mg/dL' });
    });
  },
};
