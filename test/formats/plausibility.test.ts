import { describe, expect, it } from 'vitest';
import { AmbiguityError, formatTime, inspect, read } from '../../src/index';

const START = Date.UTC(2024, 2, 4) / 60_000;
const smooth = (step: number) => Math.round(130 + 40 * Math.sin(step / 9));
const table = (header: string, rows: number, cellsAt: (step: number, time: string) => unknown[]) =>
  [header, ...Array.from({ length: rows }, (_, step) => cellsAt(step, formatTime(START + 5 * step)).join())].join('\n');
const GOOD = table('time,glucose', 600, (step, time) => [time, smooth(step)]);

describe.each([
  [
    'most rows are dropped',
    table('time,glucose', 60, (step, time) => [step % 4 === 0 ? time : `${step}th`, smooth(step)]),
    /line 3: Most rows could not be read: 45 were skipped and only 15/,
  ],
  [
    'the time of day is lost',
    table('time,glucose', 600, (step, time) => [`${time.slice(0, 10)}T00:00:00`, smooth(step)]),
    /Many different readings have the same time/,
  ],
  [
    'one reading a day is left',
    table('time,cgm', 20, (step) => [formatTime(START + 1440 * step + 480), smooth(step)]),
    /about one reading a day/,
  ],
  [
    'no sensor could make the trace',
    table('time,glucose', 60, (step, time) => [time, step % 2 === 0 ? 60 + step : 250 - step]),
    /line 3: The glucose values jump more than those of any sensor, for example from 60 to 249 mg\/dL in 5 min/,
  ],
  [
    'the boluses are too many',
    table('time,glucose,bolus', 600, (step, time) => [time, smooth(step), step % 12 === 0 ? 20 : '']),
    /adds up to about 480 U a day/,
  ],
  [
    'the basal rate is a daily dose',
    table('time,glucose,basal (U/h)', 600, (step, time) => [time, smooth(step), step % 288 === 0 ? 22 : '']),
    /adds up to about 528 U a day/,
  ],
  [
    'the carbs are calories',
    table('time,glucose,carbs', 600, (step, time) => [time, smooth(step), step % 36 === 0 ? 280 : '']),
    /add up to about 2240 g a day/,
  ],
])('where %s', (_, content, message) => {
  const odd = { name: 'odd.csv', content };

  it('a file that was named is a question', () => {
    expect(() => read([odd])).toThrow(AmbiguityError);
    expect(() => read([odd])).toThrow(message);
  });

  it('a file in a folder is skipped with a warning', () => {
    const data = read([odd, { name: 'good.csv', content: GOOD }].map((file) => ({ ...file, optional: true })));
    expect(inspect(data).subjects).toMatchObject([{ id: 'good', readings: 600 }]);
    expect(data.warnings).toEqual([expect.stringMatching(message)]);
  });

  it('the answer has it read, still with a warning', () => {
    const sentence = new RegExp(message.source.replace(/^line \d+: /, ''));
    expect(read([odd], { plausibilityChecks: 'off' }).warnings).toContainEqual(expect.stringMatching(sentence));
  });
});

it.each([
  [
    'a fast rise at 15 min',
    table('time,glucose', 40, (step) => [formatTime(START + 15 * step), 80 + 55 * Math.abs((step % 8) - 4)]),
  ],
  ['a dose at every reading', table('time,glucose,bolus', 600, (step, time) => [time, smooth(step), 0.3])],
  [
    'severe insulin resistance',
    table('time,glucose,bolus,basal', 600, (step, time) => [time, smooth(step), step % 96 === 0 ? 45 : '', 5]),
  ],
])('%s is plausible', (_, content) => {
  expect(read([{ name: 'a.csv', content }]).warnings).toEqual([]);
});
