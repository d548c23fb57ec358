import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { coveredDays, toGrid } from '../../src/recording/grid';
import { recordingOf } from '../detectors/traces';

/** Readings at these minutes, each with its minute as its value. */
function at(minutes: number[], breaks: number[] = []) {
  const empty = recordingOf({ glucose: [] });
  const times = Float64Array.from(minutes);
  return { ...empty, breaks, readings: { ...empty.readings, times, values: times } };
}
const every = (step: number, until: number) => Array.from({ length: until / step + 1 }, (_, index) => index * step);

describe('the time grid', () => {
  it('holds the last reading over less than 30 min of missing data', () => {
    const grid = toGrid(at([0, 5, 35, 40]));
    expect([...grid.times]).toEqual(every(5, 40));
    expect([...grid.glucose]).toEqual([0, 5, 5, 5, 5, 5, 5, 35, 40]);
    expect([...grid.held]).toEqual([0, 0, 1, 1, 1, 1, 1, 0, 0]);
    expect(grid.runs).toEqual([{ start: 0, end: 9 }]);
  });

  it('starts a new run after a longer gap or a break, and covers no time in between', () => {
    const grid = toGrid(at([0, 5, 40, 45, 50], [45]));
    expect(grid.runs.map(({ start }) => grid.times[start])).toEqual([0, 40, 50]);
    expect(coveredDays(grid) * 1440).toBe(25);
  });

  it.each([1, 3, 5, 15])('gives a sample every 5 min from a %i-min sensor', (step) => {
    const { times, runs } = toGrid(at(every(step, 1440)));
    expect(runs).toHaveLength(1);
    expect(times).toHaveLength(289);
    expect(Math.max(...times.map((time, index) => Math.abs(time - 5 * index)))).toBeLessThanOrEqual(2.5);
  });

  it('keeps every reading of a sensor whose clock drifts and jitters', () => {
    const minutes = Array.from({ length: 2000 }, (_, index) => Math.round(5.01 * index + (index % 2) * 0.4));
    expect([...toGrid(at(minutes)).times]).toEqual(minutes);
  });

  it('never looks ahead: a record cut short gives the start of the same grid', () => {
    const intervals = fc.array(fc.oneof(fc.constant(5), fc.double({ min: 0.1, max: 60, noNaN: true })), {
      minLength: 1,
      maxLength: 80,
    });
    const property = fc.property(intervals, fc.nat(), (steps, cut) => {
      let time = 0;
      const minutes = steps.map((step) => (time += step));
      const whole = toGrid(at(minutes));
      const part = toGrid(at(minutes.slice(0, cut % minutes.length)));
      expect(part.glucose).toEqual(whole.glucose.slice(0, part.times.length));
      expect(part.times).toEqual(whole.times.slice(0, part.times.length));
      expect(
        whole.times.every((sample, index) => whole.glucose[index] <= sample && !(whole.times[index - 1] >= sample)),
      ).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
