import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read, responses, writeResponsesCsv } from '../../src/index';
import { incrementalArea, measureResponse, type MealResponse } from '../../src/responses/measure';
import { recordingOf } from '../detectors/traces';
import { describeShared, sharedFile, sharedPath } from '../shared';

const MEAL = 60;
const MEASURES = ['peakRise', 'timeToPeak', 'iauc120', 'iauc180', 'returnMinutes', 'dipPercent'] as const;
const nulls = (...names: readonly (keyof MealResponse)[]) => Object.fromEntries(names.map((name) => [name, null]));

/** Readings from 60 min before the meal to 300 min after it. `glucoseAt` takes minutes from the meal. */
function traceOf(glucoseAt: (minutes: number) => number, stepMinutes = 5) {
  const glucose = Array.from({ length: 360 / stepMinutes + 1 }, (_, step) => glucoseAt(step * stepMinutes - MEAL));
  return recordingOf({ glucose, stepMinutes });
}

/** From 100 up to 160 at 60 min, back to 100 at 120 min, and on down to 80. */
const triangle = (minutes: number) => (minutes < 0 ? 100 : Math.max(80, 160 - Math.abs(minutes - 60)));
const withGap = (from: number, to: number) => (minutes: number) =>
  minutes > from && minutes < to ? NaN : triangle(minutes);

describeShared('the golden meals of az01', () => {
  it('have their values in the CSV, to 0.001, and their times exactly', () => {
    const rowsOf = (text: string | Buffer) => parse<Record<string, string>>(text, { columns: true });
    const golden = rowsOf(readFileSync(sharedPath('data/golden/meal-responses.csv')));
    const rows = rowsOf(writeResponsesCsv(responses(read([sharedFile('data/cohort/az01.csv')]))));
    expect(golden).toHaveLength(30);
    for (const meal of golden) {
      const row = rows.find(({ meal_time }) => meal_time === meal.time)!;
      expect(row).toMatchObject({
        ...{ id: meal.id, source: 'logged', carbs: meal.carbs, time_to_peak: meal.time_to_peak, cut_by: '' },
        return_minutes: meal.return_minutes.replace('NA', ''),
      });
      for (const column of ['baseline', 'peak_rise', 'iauc_120', 'iauc_180', 'dip_percent']) {
        const expected = Number(meal[column.replace('iauc_', 'iauc')]);
        expect(parseFloat(row[column]), `${column} at ${meal.time}`).toBeCloseTo(expected, 3);
      }
      // R iglu has another baseline, but the same peak.
      expect(Number(row.baseline) + Number(row.peak_rise)).toBeCloseTo(Number(meal.iglu_raw_peakgl), 3);
      expect(row.time_to_peak).toBe(meal.iglu_raw_deltat);
    }
  });
});

describe('a response', () => {
  it('has the iAUC of the FAO method, which counts only the triangle above the baseline', () => {
    const times = Float64Array.of(0, 15, 30, 45, 60, 90, 120);
    const values = Float64Array.of(4.3, 6.3, 7.9, 5.3, 4.1, 4.6, 4.9);
    expect(incrementalArea({ times, values }, 4.3, 120)).toBeCloseTo(113.95, 2);
  });

  it.each([1, 5, 15])('has the measures of a triangle, with a reading every %i min', (step) => {
    expect(measureResponse(traceOf(triangle, step), { time: MEAL, grams: 40, food: 'Rice' })).toEqual({
      ...{ time: MEAL, grams: 40, food: 'Rice', origin: null, baseline: 100, peakRise: 60, timeToPeak: 60 },
      ...{ iauc120: 3600, iauc180: 3600, returnMinutes: 120, dipPercent: 20 },
      ...{ cutBy: null, windowMinutes: 180, reachesSensorLimit: false },
    });
  });

  it('is interpolated at both ends for a meal between two readings', () => {
    const ramp = traceOf((minutes) => 100 + Math.max(0, minutes));
    // The area under t from 2 to 122.
    expect(measureResponse(ramp, { time: MEAL + 2 })).toMatchObject({ baseline: 100, iauc120: 7440, timeToPeak: 178 });
  });

  it('has an area of 0, a negative rise and no return where glucose only falls', () => {
    const falling = traceOf((minutes) => 200 - Math.max(0, minutes) / 5);
    expect(measureResponse(falling, { time: MEAL })).toMatchObject({ peakRise: -1, iauc180: 0, returnMinutes: null });
  });

  it('bridges less than 30 min of missing readings', () => {
    expect(measureResponse(traceOf(withGap(10, 40)), { time: MEAL })).toMatchObject({ iauc120: 3600, cutBy: null });
  });

  it.each([
    ['a gap in the third hour', withGap(130, 200), Infinity, { cutBy: 'gap', windowMinutes: 130, iauc120: 3600 }],
    ['a meal in the third hour', triangle, 130, { cutBy: 'meal', windowMinutes: 130, returnMinutes: 120 }],
    ['a meal after the peak', triangle, 90, { peakRise: 60, ...nulls('iauc120', 'returnMinutes') }],
    ['a meal just after the peak', triangle, 70, nulls(...MEASURES)],
    ['a gap during the rise', withGap(30, 100), Infinity, { cutBy: 'gap', baseline: 100, ...nulls(...MEASURES) }],
    ['a gap around the meal', withGap(-40, 20), Infinity, { windowMinutes: 0, ...nulls('baseline', ...MEASURES) }],
  ])('keeps only what was seen before %s', (_, glucoseAt, nextMeal, expected) => {
    expect(measureResponse(traceOf(glucoseAt), { time: MEAL }, MEAL + nextMeal)).toMatchObject({
      ...nulls('iauc180', 'dipPercent'),
      ...expected,
    });
  });

  it('stops where the clock was set back', () => {
    const trace = { ...traceOf(triangle), breaks: [MEAL + 100] };
    expect(measureResponse(trace, { time: MEAL })).toMatchObject({ cutBy: 'gap', windowMinutes: 100, iauc120: null });
  });

  it('says when the sensor was at its limit', () => {
    const trace = traceOf(triangle);
    const highAt = (minutes: number) => {
      const outOfRange = Int8Array.from(trace.readings.times, (time) => Number(time === MEAL + minutes));
      return measureResponse({ ...trace, readings: { ...trace.readings, outOfRange } }, { time: MEAL });
    };
    expect([-35, -30, 180, 185].map((at) => highAt(at).reachesSensorLimit)).toEqual([false, true, true, false]);
  });
});

describe('of any trace', () => {
  const level = fc.integer({ min: 40, max: 400 });
  const whole = fc.array(level, { minLength: 73, maxLength: 73 });
  const mealTime = fc.integer({ min: 30, max: 100 });
  const measure = (glucose: number[], time: number, next?: number) =>
    measureResponse(recordingOf({ glucose }), { time }, next);

  it('the iAUC is the fine sum of the glucose above the baseline', () => {
    const property = fc.property(whole, mealTime, (glucose, time) => {
      const { baseline, iauc180 } = measure(glucose, time);
      let area = 0;
      for (let at = time + 0.005; at < time + 180; at += 0.01) {
        const step = Math.floor(at / 5);
        area += 0.01 * Math.max(0, glucose[step] + (at / 5 - step) * (glucose[step + 1] - glucose[step]) - baseline!);
      }
      expect(iauc180).toBeCloseTo(area, 1);
    });
    fc.assert(property, { seed: 1 });
  });

  it('a higher level moves the baseline, and a larger scale the rise and the areas', () => {
    const property = fc.property(whole, mealTime, (glucose, time) => {
      const plain = measure(glucose, time);
      const changed = measure(
        glucose.map((value) => 2 * value + 30),
        time,
      );
      expect(changed.baseline).toBeCloseTo(2 * plain.baseline! + 30, 6);
      for (const name of ['peakRise', 'iauc120', 'iauc180'] as const)
        expect(changed[name]).toBeCloseTo(2 * plain[name]!, 6);
      expect(changed).toMatchObject({ timeToPeak: plain.timeToPeak, returnMinutes: plain.returnMinutes });
    });
    fc.assert(property, { seed: 2 });
  });

  it('a gap or a meal makes an area or a dip missing, and never another number', () => {
    const minutes = fc.integer({ min: 0, max: 330 });
    const property = fc.property(whole, mealTime, minutes, minutes, (glucose, time, gapAfter, toNextMeal) => {
      const isLost = (step: number) => 5 * step > time + gapAfter && 5 * step <= time + gapAfter + 35;
      const cut = measure(
        glucose.map((value, step) => (isLost(step) ? NaN : value)),
        time,
        time + toNextMeal,
      );
      const seen = Math.min(toNextMeal, Math.max(0, 5 * Math.floor((time + gapAfter) / 5) - time));
      const plain = measure(glucose, time);
      expect(cut).toMatchObject({
        windowMinutes: Math.min(180, seen),
        iauc120: seen < 120 ? null : plain.iauc120,
        iauc180: seen < 180 ? null : plain.iauc180,
        dipPercent: seen < 180 ? null : plain.dipPercent,
      });
      expect(cut.timeToPeak ?? 0).toBeLessThanOrEqual(seen);
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it('every measure is a finite number or null, wherever the meal is', () => {
    const patchy = fc.array(fc.oneof(level, fc.constant(NaN), fc.constant(NaN)), { maxLength: 90, size: 'max' });
    const property = fc.property(patchy, fc.integer({ min: -60, max: 500 }), (glucose, time) => {
      const response = measure(glucose, time);
      for (const name of ['baseline', 'windowMinutes', ...MEASURES] as const)
        expect(response[name] === null || Number.isFinite(response[name]), name).toBe(true);
      if (response.baseline === null) expect(response).toMatchObject(nulls(...MEASURES));
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});
