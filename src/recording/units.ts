export const GLUCOSE_UNITS = ['mg/dL', 'mmol/L'] as const;

/** The core works in mg/dL. The other unit exists only where files are read and results are shown. */
export type GlucoseUnit = (typeof GLUCOSE_UNITS)[number];

/** How many mg/dL make one of each unit. */
export const MG_PER_DL: Readonly<Record<GlucoseUnit, number>> = { 'mg/dL': 1, 'mmol/L': 18.016 };

/** The consensus target range, in mg/dL. */
export const TARGET_RANGE = { low: 70, high: 180 } as const;
