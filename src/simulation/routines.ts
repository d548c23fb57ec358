import type { Routine } from './scenario';

export const ROUTINES = {
  /** Irregular, with skipped meals and snacks. */
  everyday: {
    schedule: [
      { name: 'breakfast', hour: 7.75, grams: [25, 55], chance: 0.9 },
      { name: 'snack', hour: 10.5, grams: [8, 22], chance: 0.2 },
      { name: 'lunch', hour: 13, grams: [35, 75], chance: 0.95 },
      { name: 'snack', hour: 16, grams: [10, 30], chance: 0.4 },
      { name: 'dinner', hour: 19, grams: [40, 90], chance: 0.98 },
      { name: 'snack', hour: 21.75, grams: [8, 25], chance: 0.3 },
    ],
    timeSpread: 45,
    sizeSpread: 0.15,
  },
  /** Sala-Mira 2019, section 2.8.1. */
  'sala-mira': {
    schedule: [
      { name: 'breakfast', hour: 7, grams: [45, 45] },
      { name: 'lunch', hour: 14, grams: [80, 80] },
      { name: 'dinner', hour: 21, grams: [60, 60] },
    ],
    timeSpread: 10,
    sizeSpread: 0.2,
  },
  /** The days on which Ibrahim 2024 trains and tests, section 2.2.1. */
  ibrahim: {
    schedule: [
      { name: 'breakfast', hour: 7, grams: [30, 50] },
      { name: 'lunch', hour: 14, grams: [60, 90] },
      { name: 'snack', hour: 17, grams: [15, 20] },
      { name: 'dinner', hour: 21, grams: [40, 70] },
    ],
    timeSpread: 20,
    sizeSpread: 0.1,
  },
} as const satisfies Record<string, Routine>;

/** Minutes until half of a meal has reached the plasma. Ibrahim 2024 divides rapid from slow at two hours. */
export const HALF_TIMES = { rapid: [45, 100], slow: [125, 180] } as const;
