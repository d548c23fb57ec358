import type { GlucoseUnit } from '../../../recording/units';
import { unitIn } from '../../cells/words';
import type { Row } from '../../tables/row';
import type { Section } from '../section';
import type { TimedRow } from '../timed-row';

/** Reads glucose whose unit is in its own row. The values of each unit are checked against it, as a column's are. */
export function glucoseAdder(
  glucoseRows: Section,
  column: number,
  unitOf: (row: Row) => string,
): (row: TimedRow, kind: 'reading' | 'calibration') => void {
  const units = new Map<string, GlucoseUnit | undefined>();
  const settle = (written: string): GlucoseUnit | undefined => {
    const stated = unitIn(written);
    if (!stated && written !== '') return undefined;
    return glucoseRows.where((row) => unitOf(row) === written).glucose(column, stated).unit;
  };
  return (row, kind) => {
    const written = unitOf(row);
    if (!units.has(written)) units.set(written, settle(written));
    const unit = units.get(written);
    if (unit) row.addGlucose(kind, { column, unit });
    else row.skip('glucose in a unit other than mg/dL or mmol/L');
  };
}
