import { MG_PER_DL, TARGET_RANGE } from '../recording/units';
import type { ViewOptions } from './display';
import { formatQuantity } from './words';

/** How a quantity of the core is shown: its label, and what its values are multiplied by. */
interface Scale {
  readonly unit: string;
  readonly factor: number;
  /** For glucose itself. */
  readonly decimals: number;
}

/** Converts any unit that begins with mg/dL, and leaves the others. */
export function scaleOf(coreUnit: string, { unit = 'mg/dL' }: ViewOptions): Scale {
  if (!coreUnit.startsWith('mg/dL')) return { unit: coreUnit, factor: 1, decimals: 0 };
  return { unit: coreUnit.replace('mg/dL', unit), factor: 1 / MG_PER_DL[unit], decimals: unit === 'mg/dL' ? 0 : 1 };
}

/** A level in mg/dL, as it reads in the unit shown. */
export function glucoseText(level: number, options: ViewOptions): string {
  const { unit, factor, decimals } = scaleOf('mg/dL', options);
  return formatQuantity(level * factor, unit, decimals);
}

export function targetRange(options: ViewOptions): [number, number] {
  const { factor } = scaleOf('mg/dL', options);
  return [TARGET_RANGE.low * factor, TARGET_RANGE.high * factor];
}
