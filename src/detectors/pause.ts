import type { NumberParameter } from './parameters';

/** The parameter `pause`, for a detector's table. */
export const PAUSE = {
  default: 90,
  range: [0, 720],
  unit: 'min',
  label: 'Pause after an alarm',
  meaning: 'Two alarms are at least this far apart.',
} as const satisfies NumberParameter;
