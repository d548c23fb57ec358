import { enforceLimit } from '../limits';
import { HEALTH_FIELDS, HealthScanner } from './health-scanner';
import { ListedRow } from './row';
import { NotDataError, type Table } from './table';

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** A row for each record of glucose, carbs or insulin in an Apple Health export.xml. */
export function parseHealthExport(text: string, file: string): Table {
  const scanner = new HealthScanner(file);
  const records = scanner.push(text);
  scanner.end();
  enforceLimit('rows', records.length, file);
  if (records.length === 0) {
    throw new NotDataError(
      'This Apple Health export has no glucose, carbohydrate or insulin records. Let the CGM app write to Apple Health, and export again.',
      { file },
    );
  }
  const rows = records.map(({ line, values }) => new ListedRow(line, values.map(toCell)));
  return { syntax: 'xml', rows: [new ListedRow(1, HEALTH_FIELDS), ...rows] };
}

function toCell(value: string): string {
  return value.replace(/&(lt|gt|amp|quot|apos);/g, (_, name: string) => ENTITIES[name]).trim();
}
