import { formatTime, type Time } from '../../recording/time';
import type { Period } from '../../responses/periods';
import type { ViewOptions } from '../display';
import { scaleOf } from '../scale';
import { formatNumber } from '../words';

export const PERIOD_LABELS: Readonly<Record<Period, string>> = {
  breakfast: 'Breakfast',
  lunch: 'Lunch',
  dinner: 'Dinner',
  night: 'Night',
};

export const PERIOD_HOURS: Readonly<Record<Period, string>> = {
  breakfast: '04:00–10:30',
  lunch: '10:30–15:00',
  dinner: '15:00–22:00',
  night: '22:00–04:00',
};

/** How one measure is shown. */
export interface Measure {
  readonly label: string;
  readonly unit: string;
  /** For a column or an axis. */
  readonly heading: string;
  readonly factor: number;
  readonly format: (value: number | null | undefined) => string;
}

const MEASURES = {
  baseline: ['Baseline', 'mg/dL'],
  peakRise: ['Peak rise', 'mg/dL'],
  timeToPeak: ['Time to peak', 'min'],
  iauc120: ['iAUC 2\u00a0h', 'mg/dL·min'],
  iauc180: ['iAUC 3\u00a0h', 'mg/dL·min'],
  returnMinutes: ['Return to baseline', 'min'],
  dipPercent: ['Dip', '%'],
  windowHours: ['Eating window', 'h'],
  fastHours: ['Overnight fast', 'h'],
} as const;
export type MeasureName = keyof typeof MEASURES;

export function measureOf(name: MeasureName, options: ViewOptions): Measure {
  const [label, coreUnit] = MEASURES[name];
  const { unit, factor, decimals } = scaleOf(coreUnit, options);
  const places = coreUnit === 'mg/dL' ? decimals : Number(coreUnit === 'h');
  const format: Measure['format'] = (value) => formatNumber((value ?? NaN) * factor, places);
  return { label, unit, heading: `${label}, ${unit}`, factor, format };
}

/** `HH:mm`. */
export function formatClock(time: Time): string {
  return formatTime(time).slice(11, 16);
}
