import { describe, expect, it } from 'vitest';
import { clock } from '../../src/detectors/clock';
import type { OnlineDetector } from '../../src/detectors/detector';
import { simulate, toMarkdown, toView, trial } from '../../src/index';
import { BolusCalculator } from '../../src/simulation/bolus-calculator';
import { enrol } from '../../src/simulation/enrol';
import { estimateCarbs } from '../../src/simulation/ibrahim/carb-estimate';
import { runOpenLoop } from '../../src/simulation/ibrahim/open-loop';
import { drawScenario } from '../../src/simulation/ibrahim/scenario';
import { ALL_CLASSES, type MealClass } from '../../src/simulation/meal-classes';
import { absorptionHalfTime } from '../../src/simulation/patients/patient';

const { patient, streams } = enrol({ seed: 1, group: 'adults' }, undefined)(0);
const scenarioOf = (mealClass: MealClass, days: number) =>
  drawScenario(
    patient,
    mealClass,
    { days, sensor: 'exact', dropouts: 0, calibrations: 0, compressionLows: 0 },
    streams,
  );

describe('the bolus calculator', () => {
  const start = () => new BolusCalculator({ basalRate: 1, carbRatio: 10, correctionFactor: 40, dailyInsulin: 50 });

  it('adds the meal and the correction, and never goes under 0', () => {
    expect([start().bolusFor(60, 200), start().bolusFor(60, 80), start().bolusFor(5, 60)]).toEqual([8, 5, 0]);
  });

  it('subtracts what eq. 7 leaves of an earlier bolus', () => {
    const calculator = start();
    for (let step = 0; step < 24; step++) calculator.step(step === 0 ? 4 : 0);
    expect(calculator.insulinOnBoard).toBeCloseTo(4 * (1 + 0.013 * 120) * Math.exp(-0.013 * 120), 9);
    expect(calculator.bolusFor(60, 120)).toBe(3.85);
  });
});

describe('the carb estimate', () => {
  it.each([
    ['a rise over six samples', [100, 100, 100, 110, 120, 130, 140, 150, 160], 30],
    ['a rise that has turned', [100, 120, 140, 160, 180, 170], 15],
    ['a flat hour', [100, 100, 100], 0],
    ['a fall', [200, 150, 100, 120], 0],
    ['a rise that is nearly undone', [100, 200, 110], 0],
  ])('of %s', (_, hour, grams) => {
    expect(estimateCarbs(hour)).toBeCloseTo(grams, 9);
  });
});

describe('the open loop', () => {
  it.each(ALL_CLASSES)('leaves 24 %s meals of 90 unannounced', (mealClass) => {
    const { meals } = scenarioOf(mealClass, 30);
    const unannouncedMeals = meals.filter((meal) => meal.unannounced);
    expect([unannouncedMeals.length, meals.length]).toEqual([24, 90]);
    const ownHalfTime = absorptionHalfTime(patient);
    for (const { grams, mealAbsorption } of unannouncedMeals) {
      expect(`${grams < 60 ? 'moderate' : 'high'}-${ownHalfTime / mealAbsorption < 120 ? 'rapid' : 'slow'}`).toBe(
        mealClass,
      );
    }
  });

  it('accepts an alarm only by day, and three hours after any bolus', () => {
    const scenario = scenarioOf('high-rapid', 1);
    const meals = [
      { ...scenario.meals[0], step: 8 * 12, unannounced: false },
      { ...scenario.meals[1], step: 14 * 12, unannounced: true },
    ];
    const times = '05:55 10:55 14:45 17:40 17:50 23:00';
    const detector = { detector: clock as OnlineDetector, settings: { times } };
    const { alarms, bolus, estimatedGrams } = runOpenLoop(patient, { ...scenario, meals }, detector);
    expect(alarms.map((time) => time % 1440)).toEqual([14 * 60 + 45, 17 * 60 + 50]);
    expect(bolus[14 * 12]).toBe(0);
    expect(bolus[14 * 12 + 9]).toBeGreaterThan(estimatedGrams[0] / patient.carbRatio);
  });
});

describe('the training and test sets', () => {
  const sizesWithoutBolus = (mealClass: MealClass | 'all') => {
    const therapy = { bolusDelay: 0, correctHighs: false, treatLows: false };
    const data = simulate({ routine: 'ibrahim', days: 10, missedBoluses: 20, mealClass, ...therapy });
    const { carbs, boluses } = data.recordings[0];
    // A snack's bolus can be 0 U, since insulin is still on board.
    return carbs
      .filter(({ time, grams = 0 }) => grams >= 30 && !boluses.times.includes(time))
      .map(({ grams = 0 }) => (grams < 60 ? 'moderate' : 'high'))
      .sort();
  };
  const times = (count: number, size: string) => Array<string>(count).fill(size);

  it('leave only meals of the class unannounced, or equal numbers of all classes', () => {
    expect(sizesWithoutBolus('moderate-slow')).toEqual(times(8, 'moderate'));
    expect(sizesWithoutBolus('high-rapid')).toEqual(times(8, 'high'));
    expect(sizesWithoutBolus('all')).toEqual([...times(4, 'high'), ...times(4, 'moderate')]);
  });
});

describe('the age groups of Fig. 6', () => {
  const options = { runs: 3, days: 2, mealClass: 'high-rapid', detector: 'grid' } as const;

  it("hold each patient's gain in time in range", () => {
    const patients = ['adult1', 'adolescent1', 'adult2'].map((id) => ({ ...patient, id }));
    const result = trial('ibrahim', { ...options, patients });
    const [, without, withDetector] = result.tables[0].rows.find(({ id }) => id === 'timeInRange')!.cells;
    const gains = withDetector.values.map((value, run) => value! - without.values[run]!);
    expect(new Set(gains).size).toBe(3);
    expect(result.tables.at(-1)).toMatchObject({
      id: 'age-groups',
      columns: ['adolescents', 'adults'],
      rows: [{ id: 'high-rapid', cells: [{ values: [gains[1]] }, { values: [gains[0], gains[2]] }] }],
    });
    expect(toMarkdown(toView(result))).toContain('by age group');
  });

  it('are absent where all patients are of one group', () => {
    const { tables } = trial('ibrahim', { ...options, patients: [{ ...patient, id: 'adult1' }] });
    expect(tables.map(({ id }) => id)).toEqual(['arms', 'detection']);
  });
});
