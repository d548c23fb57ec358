import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { detect, evaluate, read, readAlarms, writeEventsCsv, writeScoresCsv } from '../../src/index';
import { prandial, prandialJson, samplePath, scratchFolder } from '../cli';
import { daysOf } from './data';

const folder = scratchFolder();
const recordsOf = (text: string): Record<string, string>[] => parse(text, { columns: true });
const content = 'time,probability\n2024-03-04 08:25,0.9\n2024-03-04 10:00,0.4\n2024-03-04 16:30,0.6\n';
const found = detect(read([daysOf('=1+1', [2])]), readAlarms({ name: 'mine.csv', content }));

it('lists each meal and alarm, and keeps an id from being a formula', () => {
  expect(writeEventsCsv(evaluate(found)).split('\n')).toEqual([
    'id,event,time,outcome,delay,probability,carbs,matched_time',
    "'=1+1,meal,2024-03-04T08:00:00,found,25,0.9,50,2024-03-04T08:25:00",
    "'=1+1,alarm,2024-03-04T08:25:00,true,25,0.9,,2024-03-04T08:00:00",
    "'=1+1,alarm,2024-03-04T10:00:00,false,,0.4,,",
    "'=1+1,meal,2024-03-04T13:00:00,missed,,,50,",
    "'=1+1,alarm,2024-03-04T16:30:00,false,,0.6,,",
    '',
  ]);
  expect(writeEventsCsv(evaluate(found, { protocol: 'faccioli' }))).toContain('alarm,2024-03-04T16:30:00,late,210,0.6');
  expect(recordsOf(writeScoresCsv(evaluate(found)))).toMatchObject([
    { days: '1', tp: '1', fn: '1', fp: '2', f1: '40' },
  ]);
});

it('does not read its own results as a diary', () => {
  for (const text of [writeEventsCsv(evaluate(found)), writeScoresCsv(evaluate(found))]) {
    const data = read([daysOf('a', [2]), { name: 'results.csv', content: text, optional: true }]);
    expect(data.recordings.map(({ carbs }) => carbs.length)).toEqual([2]);
  }
});

it('agrees with --json in evaluate and compare', () => {
  const flags = [samplePath('cohort.csv'), '--detector', 'grid'];
  const [people, compared] = ['people.csv', 'compared.csv'].map((name) => path.join(folder, name));
  const { pooled, subjects } = prandialJson('evaluate', ...flags);
  const events = recordsOf(prandial(['evaluate', ...flags, '--csv', '--by-person', people]).stdout);
  const counts = ['found', 'missed', 'false'].map((name) => events.filter(({ outcome }) => outcome === name).length);
  expect(counts).toEqual([pooled.tp, pooled.fn, pooled.fp]);
  expect(recordsOf(readFileSync(people, 'utf8'))).toMatchObject(subjects.map(({ id, fp }) => ({ id, fp: `${fp}` })));

  const [row] = recordsOf(prandial(['compare', ...flags, '--csv', '--by-person', compared]).stdout);
  expect(Number(row.f1)).toBeCloseTo(pooled.f1, 3);
  expect(Number(row.f1_low)).toBeLessThan(pooled.f1);
  expect(readFileSync(compared, 'utf8')).toBe(readFileSync(people, 'utf8'));
});
