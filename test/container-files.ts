import * as XLSX from '@e965/xlsx';
import { zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';

/** One day of readings in each format whose code is loaded on demand, by the name of its file. */
export function containerFiles(): Record<string, Uint8Array> {
  const times = Array.from({ length: 288 }, (_, index) =>
    new Date(Date.UTC(2024, 2, 4, 0, 5 * index)).toISOString().slice(0, 19),
  );
  const glucose = times.map((_, index) => Math.round(130 + 40 * Math.sin(index / 12)));
  const sheet = XLSX.utils.aoa_to_sheet([['time', 'glucose'], ...times.map((time, index) => [time, glucose[index]])]);
  const record = (type: string, index: number) =>
    `<Record type="HKQuantityTypeIdentifier${type}" unit="mg/dL" startDate="${times[index]} +0100" value="${glucose[index]}"/>\n`;
  const records = times.map((_, index) => record('BloodGlucose', index) + record('Other', index).repeat(20));
  const health = Buffer.from(`<HealthData>\n${records.join('')}</HealthData>`);
  const columnData = [
    { name: 'time', data: times },
    { name: 'glucose', data: glucose },
  ];
  return {
    'ann.xls': XLSX.write({ SheetNames: ['CGM'], Sheets: { CGM: sheet } }, { type: 'buffer', bookType: 'xls' }),
    'bo.parquet': new Uint8Array(parquetWriteBuffer({ columnData })),
    // Not compressed, so that it is large enough to be streamed.
    'cy.zip': zipSync({ 'apple_health_export/export.xml': health }, { level: 0 }),
  };
}
