import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { detect, read, type Settings } from '../../src/index';
import { describeShared, sharedFile } from '../shared';
import { bumps, daily, datasetOf, type Trace } from './traces';

const run = (trace: Trace, settings: Settings = {}) =>
  detect(datasetOf(trace), 'super-twisting', { settings }).people[0];
const alarms = (trace: Trace, settings?: Settings) => run(trace, settings).detections.map(({ time }) => time);

describeShared('super-twisting against an independent implementation', () => {
  it('has the golden residual and rate, to 1e-6', () => {
    const golden: Record<string, string>[] = parse(sharedFile('data/golden/signals.csv').content, { columns: true });
    const { signals } = run({ glucose: golden.map((row) => Number(row.glucose)) }, { bound: 0.01 });
    const worst = (signal: string, column: string) =>
      Math.max(...golden.map((row, index) => Math.abs(signals[signal][index] - Number(row[column]))));
    expect(golden).toHaveLength(576);
    expect(worst('residual', 'st_residual')).toBeLessThan(1e-6);
    expect(worst('rate', 'kalman_rate')).toBeLessThan(1e-6);
  });
});

describe('super-twisting', () => {
  const meals = daily(1, [8, 13, 19]);

  it.each([1, 3, 5, 15])('finds each meal once, within 45 min, on a %i-min sensor', (stepMinutes) => {
    const curve = bumps(1, meals);
    const valueAt = (minutes: number) => {
      const [before, share] = [Math.floor(minutes / 5), (minutes % 5) / 5];
      return curve[before] + share * (curve[before + 1] - curve[before]);
    };
    const glucose = Array.from({ length: 1425 / stepMinutes }, (_, index) => valueAt(index * stepMinutes));
    const delays = alarms({ glucose, stepMinutes }).map((time, index) => time - meals[index]);
    expect(delays).toHaveLength(3);
    for (const delay of delays) expect(delay).toSatisfy((minutes: number) => minutes > 0 && minutes <= 45);
  });

  it('needs both thresholds', () => {
    const glucose = bumps(1, meals);
    expect(alarms({ glucose }, { residualThreshold: 100 })).toEqual([]);
    expect(alarms({ glucose }, { rateThreshold: 10 })).toEqual([]);
  });

  it('pauses for 90 min after an alarm', () => {
    const glucose = Array.from({ length: 60 }, (_, step) => 60 + 0.3 * step ** 2 + 10 * step);
    const [first, second, third] = alarms({ glucose });
    expect([second - first, third - second]).toEqual([90, 90]);
  });

  it('takes no jump across a long gap for a meal', () => {
    const level = (value: number, steps: number) => Array(steps).fill(value);
    expect(alarms({ glucose: [...level(90, 30), ...level(NaN, 6), ...level(220, 30)] })).toEqual([]);
    expect(alarms({ glucose: [...level(90, 30), ...level(NaN, 5), ...level(220, 30)] })).toEqual([175]);
  });

  it('is silent for 30 min after a calibration in the file', () => {
    const count = (calibration: string) => {
      const rows = Array.from({ length: 24 }, (_, step) => {
        const time = new Date(Date.UTC(2024, 2, 4, 8, 5 * step)).toISOString().slice(0, 19);
        return `${time},${step < 12 ? 100 : 135},${step === 12 ? calibration : ''}`;
      });
      const data = read([{ name: 'a.csv', content: ['time,glucose,calibration', ...rows].join('\n') }]);
      return detect(data, 'super-twisting').people[0].detections.length;
    };
    expect([count(''), count('135')]).toEqual([1, 0]);
  });

  it('takes L from the first night once that is over, and from no later one', () => {
    const glucose = Array<number>(576).fill(100);
    glucose[30] = 105;
    glucose[288 + 30] = 150;
    const { bound } = run({ glucose }, { boundFrom: 'first-night' }).signals;
    // A spike of 5 bends the trace by twice that in one step of 5 min.
    expect([bound[71], bound[72], bound[575]].map((value) => +value.toFixed(9))).toEqual([0.01, 10 / 25, 10 / 25]);
  });

  it('takes a smaller L from a glitch when τ is longer than the step', () => {
    const glucose = Array<number>(100).fill(100).with(30, 105);
    const { bound } = run({ glucose }, { boundFrom: 'first-night', timeConstant: 30 }).signals;
    // By eq. 8, the spike's second differences of 0.2 and -0.4 give 0.2 / 6, and then a sixth of the way to -0.4.
    expect(bound[72]).toBeCloseTo(0.4 / 6 - (5 / 6) * (0.2 / 6), 9);
  });

  it('finds nothing in a constant trace, or in one reading', () => {
    expect(alarms({ glucose: Array(600).fill(120) }, { boundFrom: 'first-night' })).toEqual([]);
    expect(alarms({ glucose: [120] })).toEqual([]);
  });
});
