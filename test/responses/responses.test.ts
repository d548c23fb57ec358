import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  defineDetector,
  read,
  responses,
  toMarkdown,
  toView,
  writeEatingDaysCsv,
  writeResponsesCsv,
} from '../../src/index';
import { periodOf } from '../../src/responses/periods';
import { prandial, prandialJson, samplePath, scratchFolder } from '../cli';
import { bumps, daily, datasetOf, type Trace } from '../detectors/traces';

const DAYS = 3;
const MEALS = daily(DAYS, [8, 13, 19]);
const NO_DIARY = { id: 'none', glucose: bumps(DAYS, MEALS) };
const DIARY = { ...NO_DIARY, id: 'diary', carbs: MEALS.map((time) => ({ time, grams: 50 })) };

const rowsOf = (csv: string) => parse<Record<string, string>>(csv, { columns: true });
const without = (from: number, to: number) =>
  NO_DIARY.glucose.map((glucose, step) => (5 * step > from && 5 * step < to ? NaN : glucose));
const findingMeals = (times: readonly number[]) =>
  defineDetector({ id: 'given', name: 'Given', find: () => times.map((mealTime) => ({ mealTime })) });

describe('the meals', () => {
  const sourcesOf = (options: Parameters<typeof responses>[1]) => {
    const { people, detector } = responses(datasetOf(DIARY, NO_DIARY), options);
    return [...people.map(({ source }) => source), detector?.id];
  };

  it.each([
    [{}, ['logged', 'detected', 'prandial-retro']],
    [{ meals: 'detected' }, ['detected', 'detected', 'prandial-retro']],
    [{ detector: 'prandial-retro' }, ['detected', 'detected', 'prandial-retro']],
    [{ settings: { sensitivity: 70 } }, ['detected', 'detected', 'prandial-retro']],
    [{ detector: 'grid' }, ['detected', 'detected', 'grid']],
    [{ meals: 'logged', detector: 'grid' }, ['logged', undefined]],
  ] as const)('with %j come from %j', (options, expected) => {
    expect(sourcesOf(options)).toEqual(expected);
  });

  it('cannot be the logged ones of someone with no diary', () => {
    expect(() => responses(datasetOf(NO_DIARY), { meals: 'logged' })).toThrow(/No meals are logged.* to detected/);
    expect(responses(datasetOf(DIARY, NO_DIARY), { meals: 'logged' }).warnings.join()).toMatch(/no meals.*none/);
  });

  it('give the same responses whether they are logged or detected', () => {
    const [logged] = responses(datasetOf(DIARY)).people;
    const [detected] = responses(datasetOf(DIARY), { detector: findingMeals(MEALS) }).people;
    expect(detected.meals).toEqual(logged.meals.map((meal) => ({ ...meal, grams: null })));
    expect(logged.summary).toMatchObject({ meals: 9, peakRise: { count: 9, median: 90 }, returnedPercent: 100 });
  });

  it("start before an online detector's alarm, at the lowest glucose", () => {
    const glucose = NO_DIARY.glucose.map((value, step) => (MEALS.includes(5 * step) ? value - 1 : value));
    const [{ meals }] = responses(datasetOf({ glucose }), { detector: 'grid' }).people;
    expect(meals.map(({ time }) => time)).toEqual(MEALS);
  });

  describe('of a diary with courses and a snack', () => {
    const carbs = [
      { time: 480, grams: 30, food: 'Toast' },
      { time: 500, grams: 10, food: 'Juice' },
      { time: 630, grams: 5 },
    ];
    const mealsOf = (options = {}) => responses(datasetOf({ ...DIARY, carbs }), options).people[0].meals;

    it('are joined, and cut by the next', () => {
      expect(mealsOf()).toMatchObject([
        { time: 480, grams: 40, food: 'Toast; Juice', cutBy: 'meal', windowMinutes: 150 },
        { time: 630, food: null, cutBy: null },
      ]);
    });

    it('are cut by a snack that is too small to be measured', () => {
      expect(mealsOf({ smallestMeal: 20 })).toMatchObject([{ time: 480, cutBy: 'meal' }]);
    });

    it('are not cut on request', () => {
      expect(mealsOf({ nextMeal: 'ignore' })[0]).toMatchObject({ cutBy: null, windowMinutes: 180 });
    });
  });

  it('follow a review, which rejects a detection or accepts it into the diary', () => {
    const data = datasetOf({ ...DIARY, carbs: [{ time: 480 }, { time: 780, origin: 'accepted:grid' }] });
    const decisions = [{ edit: 'reject', finding: 'detection', time: MEALS[2] + 5 } as const];
    const reviewed = { ...data, recordings: [{ ...data.recordings[0], decisions }] };
    const [detected] = responses(reviewed, { detector: findingMeals(MEALS) }).people;
    expect(detected.meals.map(({ time }) => time)).toEqual(MEALS.toSpliced(2, 1));
    const logged = responses(reviewed);
    expect(rowsOf(writeResponsesCsv(logged)).map(({ origin }) => origin)).toEqual(['', 'accepted:grid']);
    expect(toMarkdown(toView(logged))).toMatch(/1 of these meals was detected.* overstate/);
  });

  it('are grouped by the time of day', () => {
    const periods = [239, 240, 629, 630, 899, 900, 1319, 1320].map(periodOf).join(' ');
    expect(periods).toBe('night breakfast breakfast lunch lunch dinner dinner night');
  });

  it('that cannot be measured are empty in the CSV, and do not lower a mean', () => {
    const result = responses(datasetOf({ ...DIARY, glucose: without(400, 700) }));
    expect(writeResponsesCsv(result).split('\n')[1]).toBe(
      'diary,1970-01-01T08:00:00,logged,50,,,,,,,,gap,0,false,,breakfast,',
    );
    expect(result.summary).toMatchObject({ meals: 9, cutByGap: 1, peakRise: { count: 8, mean: 90 } });
  });
});

describe('the eating window and the overnight fast', () => {
  const hoursOf = (trace: Trace, options = {}) =>
    responses(datasetOf(trace), options)
      .people[0].days.slice(1)
      .map(({ windowHours, fastHours }) => [windowHours, fastHours]);

  it('count a snack after midnight with the evening before', () => {
    const carbs = [...MEALS, 1440 + 60].sort((a, b) => a - b).map((time) => ({ time }));
    expect(hoursOf({ ...DIARY, carbs })).toEqual([
      [17, 7],
      [11, 13],
      [11, null],
    ]);
  });

  it('are missing, and not 0, on a day with one meal', () => {
    const trace = { ...DIARY, carbs: DIARY.carbs.toSpliced(3, 2) };
    expect(rowsOf(writeEatingDaysCsv(responses(datasetOf(trace)))).slice(1, 3)).toMatchObject([
      { date: '1970-01-01', meals: '3', window_hours: '11', fast_hours: '' },
      { date: '1970-01-02', meals: '1', first_meal: '1970-01-02T19:00:00', window_hours: '', fast_hours: '' },
    ]);
  });

  it('do not take a gap in the readings for a fast, unless a diary covers it', () => {
    const trace = { ...DIARY, glucose: without(1440, 1440 + 180) };
    expect(hoursOf(trace)[0]).toEqual([11, 13]);
    expect(hoursOf(trace, { detector: findingMeals(MEALS) })[0]).toEqual([11, null]);
  });

  it('are missing where a gap may hide the first meal', () => {
    const trace = { glucose: without(1440 + 400, 1440 + 700) };
    expect(hoursOf(trace, { detector: findingMeals(MEALS.toSpliced(3, 1)) })[1]).toEqual([null, null]);
  });

  it('add up to the time from one first meal to the next, for any diary', () => {
    const times = fc.uniqueArray(fc.integer({ min: 0, max: DAYS * 1440 }), {
      minLength: 1,
      maxLength: 30,
      size: 'max',
    });
    let fasts = 0;
    const property = fc.property(times, (unsorted) => {
      const carbs = unsorted.sort((a, b) => a - b).map((time) => ({ time }));
      const [{ days, meals }] = responses(datasetOf({ ...DIARY, carbs })).people;
      expect(days.reduce((count, day) => count + day.meals, 0)).toBe(meals.length);
      days.forEach(({ firstMeal, windowHours, fastHours }, index) => {
        if (fastHours === null) return;
        expect(60 * (windowHours! + fastHours)).toBeCloseTo(days[index + 1].firstMeal! - firstMeal!);
        fasts++;
      });
    });
    fc.assert(property, { seed: 5 });
    expect(fasts).toBeGreaterThan(50);
  });
});

describe('with little data', () => {
  const keeping = (isKept: (step: number) => boolean) =>
    NO_DIARY.glucose.map((glucose, step) => (isKept(step) ? glucose : NaN));
  const textOf = (trace: Trace, options = {}) => toMarkdown(toView(responses(datasetOf(trace), options)));

  describe.each([
    ['one reading', keeping((step) => step === 96)],
    ['readings that are all an hour apart', keeping((step) => step % 12 === 0)],
  ])('%s', (_, glucose) => {
    it('measure no logged meal, and say why', () => {
      const { summary } = responses(datasetOf({ ...DIARY, glucose }));
      expect(summary).toMatchObject({ peakRise: null, iauc120: null, dipPercent: null, returnedPercent: null });
      expect(textOf({ ...DIARY, glucose })).toContain('No peak could be measured for 9 logged meals: readings are');
      expect(textOf({ ...DIARY, glucose })).not.toMatch(/NaN|undefined|null|Infinity/);
    });

    it('give no detected meal, and say why', () => {
      expect(textOf({ glucose })).toMatch(/detected no meal[^]*too (few|short) to detect a meal/);
    });
  });

  it('a morning gives the response to breakfast, and no eating window', () => {
    const morning = { glucose: keeping((step) => step > 72 && step < 144), carbs: DIARY.carbs.slice(0, 1) };
    expect(responses(datasetOf(morning)).summary).toMatchObject({ peakRise: { median: 90 }, windowHours: null });
    expect(textOf(morning)).toContain('No day here does.');
  });

  it('no reading is refused, and is left out among others', () => {
    const empty = { ...DIARY, id: 'empty', glucose: [] };
    expect(() => responses(datasetOf(empty))).toThrow(/no glucose readings/);
    expect(responses(datasetOf(empty, DIARY)).warnings).toEqual([expect.stringMatching(/^empty: .* no glucose/)]);
  });
});

describe('the command', () => {
  const folder = scratchFolder();
  const sample = samplePath('two-weeks.csv');

  it('prints the CSV of the library, and saves files that are not later taken for data', () => {
    const [windows, report] = ['windows.csv', 'report.html'].map((name) => path.join(folder, name));
    const flags = ['--meals', 'logged', '--csv', '--windows', windows, '--report', report];
    const { stdout } = prandial(['responses', sample, ...flags]);
    const result = responses(read([{ name: 'two-weeks.csv', content: readFileSync(sample) }]));
    expect(stdout).toMatch(/^id,meal_time,source,carbs,baseline,peak_rise,time_to_peak,iauc_120,/);
    expect(stdout).toBe(writeResponsesCsv(result));
    expect(readFileSync(windows, 'utf8')).toBe(writeEatingDaysCsv(result));
    expect(readFileSync(report, 'utf8')).toContain('"type":"days"');
    for (const content of [stdout, writeEatingDaysCsv(result)])
      expect(() => read([{ name: 'saved.csv', content }])).toThrow('meal responses, not CGM data');
  });

  it('detects the meals when it is given a detector', () => {
    expect(prandialJson('responses', sample, '--detector', 'prandial-retro')).toMatchObject({
      detector: 'prandial-retro',
      subjects: [{ source: 'detected' }],
    });
  });
});
