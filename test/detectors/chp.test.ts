import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { STATES, advance, stepModel } from '../../src/detectors/chp/models';
import { detect } from '../../src/detectors/detect';
import type { Settings } from '../../src/detectors/parameters';
import { Random } from '../../src/signal/random';
import { datasetOf, type Trace } from './traces';

/** The closed-form share of an impulse that has acted after some minutes, through one or two compartments. */
const acted = (minutes: number, tau: number, model: string) =>
  minutes < 0 ? 0 : 1 - Math.exp(-minutes / tau) * (model === 'A' ? 1 : 1 + minutes / tau);

type Boluses = NonNullable<Trace['boluses']>;

/** The doses of the paper's ideal case, section III-A. Its text gives no times, and these keep glucose above 4 mmol/L. */
const PAPER_BOLUSES: Boluses = [
  [10.5, 15],
  [160.5, 10],
];

/** 27 g in the step from minute 100, so on average at its middle, and no noise. */
function ideal(
  model: string,
  { boluses = [] as Boluses, startMmolPerL = 9, grams = 27, every = 1, step = 1 } = {},
): Trace {
  const [effect, tau] = model === 'A' ? [0.015, 30] : [0.02, 20];
  const glucose = Array.from({ length: 240 }, (_, minute) => {
    const meal = grams * effect * tau * acted(minute - 100 - step / 2, tau, model);
    const insulin = boluses.reduce(
      (sum, [time, units]) => sum + units * 0.04 * 30 * acted(minute - time, 30, model),
      0,
    );
    return minute % every === 0 ? 18.016 * (startMmolPerL + meal - insulin) : NaN;
  });
  return { glucose, stepMinutes: 1, carbs: [{ time: 100.5, grams }], boluses };
}

const run = (trace: Trace, settings: Settings) =>
  detect(datasetOf(trace), 'chp', { preset: 'paper', settings: { step: 1, ...settings } });
const meals = (trace: Trace, settings: Settings) => run(trace, settings).people[0].detections;

/** The paper's ideal case, in which the filter knows the boluses. */
const paperMeals = (dataModel: string, glucoseModel: string) =>
  meals(ideal(dataModel, { boluses: PAPER_BOLUSES, startMmolPerL: 22 }), { glucoseModel, insulin: 'input' });

function expectIdealMeal(found: ReturnType<typeof meals>) {
  expect(found).toHaveLength(1);
  expect(Math.abs((found[0].mealTime ?? NaN) - 100)).toBeLessThanOrEqual(2);
  expect(Math.abs((found[0].carbs ?? NaN) - 27)).toBeLessThanOrEqual(2);
}

describe.each([
  ['A', 107],
  ['B', 117],
])('chp with model %s', (model, detectedInPaper) => {
  it('dates and sizes the ideal meal, about as soon as the paper', () => {
    const found = paperMeals(model, model);
    expectIdealMeal(found);
    expect(Math.abs(found[0].time - detectedInPaper)).toBeLessThanOrEqual(3);
  });

  it('does so with four samples in five missing, and at 5-min steps', () => {
    expectIdealMeal(meals(ideal(model, { every: 5 }), { glucoseModel: model }));
    expectIdealMeal(meals(ideal(model, { every: 5, step: 5 }), { glucoseModel: model, step: 5 }));
  });

  it('explains the meal by its state update, so that no second one follows', () => {
    expectIdealMeal(meals(ideal(model), { glucoseModel: model, afterDetection: 'continue', pause: 0 }));
  });

  it('is silent on an announced meal, and on a fall', () => {
    expect(meals(ideal(model), { glucoseModel: model, announcedMeals: true })).toEqual([]);
    expect(meals(ideal(model, { grams: -10 }), { glucoseModel: model })).toEqual([]);
  });
});

describe('chp', () => {
  it("overestimates with model B on A's data, as in Fig. 3, but keeps the time", () => {
    for (const found of [paperMeals('A', 'B'), meals(ideal('A'), { glucoseModel: 'B' })]) {
      expect(found).toHaveLength(1);
      expect(found[0].carbs).toBeGreaterThan(80);
      expect(Math.abs((found[0].mealTime ?? NaN) - 100)).toBeLessThanOrEqual(3);
    }
  });

  it("underestimates with model A on B's data, but keeps the time if there is no bolus", () => {
    const found = meals(ideal('B'), { glucoseModel: 'A' });
    expect(found).toHaveLength(1);
    expect(found[0].carbs).toBeLessThan(27 / 2);
    expect(Math.abs((found[0].mealTime ?? NaN) - 100)).toBeLessThanOrEqual(5);
  });

  it("takes each bolus for a meal with model A on B's data, where insulin acts later than it expects", () => {
    const [first, meal, second, ...others] = paperMeals('B', 'A');
    expect(others).toEqual([]);
    [first, second].forEach(({ mealTime = NaN }, index) =>
      expect(Math.abs(mealTime - PAPER_BOLUSES[index][0])).toBeLessThanOrEqual(2),
    );
    expect(meal.mealTime).toBeGreaterThan(115);
    expect(meal.carbs).toBeLessThan(27 / 2);
  });

  it('takes a bolus that does not act for a meal, unless insulin is noise', () => {
    const trace: Trace = { ...ideal('B', { grams: 0 }), boluses: [[100, 10]] };
    expect(meals(trace, { insulin: 'input' })).not.toEqual([]);
    expect(meals(trace, { insulin: 'noise' })).toEqual([]);
  });

  it('follows a real fall more closely with insulin as noise than ignored', () => {
    const trace = ideal('B', { grams: 0, boluses: [[70.5, 4]] });
    const worst = (insulin: string) => Math.min(...run(trace, { insulin }).people[0].signals.residual);
    expect(worst('noise')).toBeGreaterThan(worst('ignored'));
  });

  it('counts basal insulin, which drift can balance', () => {
    const trace: Trace = { ...ideal('B', { grams: 0 }), basal: [[0, 60]] };
    const residual = (drift: number) =>
      run(trace, { insulin: 'input', drift, insulinEffect: 0.1 }).people[0].signals.residual[239];
    expect(Math.abs(residual(18.016 * 0.004 * 30))).toBeLessThan(Math.abs(residual(0)) / 10);
  });

  it('adds to the meal during the pause only when it continues', () => {
    const total = (afterDetection: string) =>
      Math.max(
        ...run(ideal('B', { grams: 90 }), { glucoseModel: 'A', pause: 120, afterDetection }).people[0].signals
          .totalGrams,
      );
    expect(total('continue')).toBeGreaterThan(total('wait') + 10);
  });

  it('warns when asked to use insulin that is not there', () => {
    expect(run(ideal('B'), { insulin: 'input' }).warnings).toEqual([expect.stringContaining('No insulin is recorded')]);
  });
});

describe('advance', () => {
  it.each(['A', 'B'] as const)('equals the product with the whole transition matrix of model %s', (glucoseModel) => {
    const random = new Random(3);
    for (let trial = 0; trial < 20; trial++) {
      const [insulinEffect, insulinTime, carbEffect, carbTime] = Array.from({ length: 4 }, () =>
        random.uniform(0.1, 10),
      );
      const physiology = { glucoseModel, drift: random.normal(), insulinEffect, insulinTime, carbEffect, carbTime };
      const model = stepModel(physiology, 1 + random.index(5));
      const state = Float64Array.from({ length: STATES }, () => random.normal());
      const product = Matrix.from1DArray(STATES, STATES, model.transition).mmul(Matrix.columnVector(state));
      advance(model, state);
      expect([...state]).toEqual(product.to1DArray());
    }
  });
});
