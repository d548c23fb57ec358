import { readFileSync } from 'node:fs';
import { mean } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { SAMPLES } from '../../scripts/samples';
import { writeTidyCsv } from '../../src/formats/write-tidy';
import { anyWithin } from '../../src/recording/time';
import { simulate, type SimulateOptions } from '../../src/index';
import { describeShared } from '../shared';
import { simglucosePatients } from './patients';

const one = (options: SimulateOptions) => simulate(options).recordings[0];
const NO_CORRECTIONS = { correctHighs: false, treatLows: false };

describe('simulate', () => {
  it.each(Object.entries(SAMPLES))('makes the bundled %s', (file, options) => {
    const committed = readFileSync(new URL(`../../media/samples/${file}`, import.meta.url), 'utf8');
    expect(writeTidyCsv(simulate(options)) === committed, 'Run npx tsx scripts/make-samples.ts').toBe(true);
  });

  it('gives another person for another seed, and the same one however many follow', () => {
    expect(one({ seed: 2, days: 2 }).readings).not.toEqual(one({ seed: 3, days: 2 }).readings);
    expect(one({ seed: 2, days: 2, people: 3 })).toEqual(one({ seed: 2, days: 2 }));
  });

  it('keeps a population as well controlled as real pump users are', () => {
    const glucose = simulate({ people: 20, days: 7 }).recordings.flatMap(({ readings }) => [...readings.values]);
    const share = (test: (value: number) => boolean) => (100 * glucose.filter(test).length) / glucose.length;
    expect(Math.abs(mean(glucose) - 150)).toBeLessThan(15);
    expect(Math.abs(share((value) => value >= 70 && value <= 180) - 70)).toBeLessThan(10);
    expect(share((value) => value < 70)).toBeLessThan(5);
  });

  it('labels the same meals whether or not their boluses are missed', () => {
    const [careful, careless] = [0, 100].map((missedBoluses) => one({ ...NO_CORRECTIONS, missedBoluses }));
    expect(careless.carbs).toEqual(careful.carbs);
    expect(careless.boluses.times).toHaveLength(0);
    expect(mean([...careless.readings.values])).toBeGreaterThan(mean([...careful.readings.values]) + 30);
    const mealTimes = careful.carbs.map(({ time }) => time);
    expect(careful.boluses.times.filter((time) => anyWithin(mealTimes, time - 20, time))).toEqual(
      careful.boluses.times,
    );
  });

  it('marks the carbs that treat a low, and suspends the pump for them', () => {
    const { carbs, readings, basal } = one({ seed: 6 });
    const rescues = carbs.filter((entry) => entry.treatsHypo);
    expect(rescues.length).toBeGreaterThan(0);
    for (const { time } of rescues) {
      expect(readings.values[readings.times.indexOf(time)]).toBeLessThan(70);
      expect(basal.values[basal.times.findLastIndex((changed) => changed <= time)]).toBe(0);
    }
  });

  it('reports progress once per person', () => {
    const seen: string[] = [];
    simulate({ people: 2, days: 1, onProgress: (done, total, what) => seen.push(`${done}/${total} ${what}`) });
    expect(seen).toEqual(['0/2 Simulating sim01', '1/2 Simulating sim02']);
  });

  it.each([
    [{ days: 0 }, '`days` must be a whole number from 1 to 365 days, not "0".'],
    [{ day: 3 }, 'simulate has no option "day".'],
    [{ patients: 'folder' }, 'Set the option `patients` to a list of virtual patients'],
    [14, 'Give the options of simulate by name'],
  ])('refuses %j', (options, message) => {
    expect(() => simulate(options as SimulateOptions)).toThrow(message);
  });
});

describeShared('simulate on UVA/Padova patients', () => {
  it('takes the group in turn, and numbers the repeats', () => {
    const { recordings } = simulate({ patients: simglucosePatients(), group: 'children', people: 11, days: 1 });
    expect([0, 9, 10].map((index) => recordings[index].id)).toEqual(['child#001', 'child#010', 'child#001-2']);
  });

  it('loses no reading to an unstable step, in anyone', () => {
    const { recordings } = simulate({ patients: simglucosePatients(), group: 'all', people: 30, days: 5 });
    expect(recordings.map(({ readings }) => readings.times.length)).toEqual(Array(30).fill(5 * 288));
  });
});
