import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  compare,
  detect,
  detectors,
  evaluate,
  formatTime,
  read,
  readAlarms,
  tune,
  writeDetectionsCsv,
} from '../../src/index';
import type { AlarmsOptions } from '../../src/index';
import { prandial, prandialJson, samplePath, scratchFolder } from '../cli';
import { threeDays } from './data';

const alarmsOf = (content: string, options?: AlarmsOptions) => readAlarms({ name: 'mine.csv', content }, options);
const listed = (content: string, options?: AlarmsOptions) =>
  alarmsOf(content, options).rows.map(({ id, time }) => `${id} ${formatTime(time)}`);
const twoPeople = read([threeDays('007'), threeDays('P-8')]);

describe('the reader', () => {
  it.each([
    ['pandas with its index', ',id,time\n0,a,2024-03-25 08:30:00\n1,b,2024-03-26 13:05:00\n'],
    ["R's write.table", '"subject" "alarm_time"\n"1" "a" "2024-03-25 08:30:00"\n"2" "b" "2024-03-26 13:05:00"\n'],
    ['MATLAB', 'PatientID,Timestamp\na,25-Mar-2024 08:30:00\nb,26-Mar-2024 13:05:00\n'],
    ['a German spreadsheet', 'Meine Alarme\nPatient;Datum;Uhrzeit\na;25.03.2024;08:30\nb;26.03.2024;13:05\n'],
    ['no header', 'a,2024-03-25T08:30\nb,2024-03-26T13:05\n'],
    ['JSON', '[{"id":"a","time":"2024-03-25T08:30:00"},{"id":"b","time":"2024-03-26T13:05:00"}]'],
    ['offsets', 'id,time\na,2024-03-25 08:30:00+01:00\nb,2024-03-26 13:05:00+01:00\n'],
    [
      'the start first',
      'id,meal_time,detected_at\na,2024-03-25 08:00,2024-03-25 08:30\nb,2024-03-26 12:40,2024-03-26 13:05\n',
    ],
    [
      'marked readings',
      'id,time,glucose,alarm\na,2024-03-25 08:25,99,False\na,2024-03-25 08:30,120,True\nb,2024-03-26 13:05,130,True\n',
    ],
  ])('reads %s', (_, content) => {
    expect(listed(content)).toEqual(['a 2024-03-25T08:30:00', 'b 2024-03-26T13:05:00']);
    expect(alarmsOf(content).warnings).toEqual([]);
  });

  it('moves UTC to the time zone, or says that it could not', () => {
    const content = 'id,time\na,2024-07-01T06:30:00Z\n';
    expect(listed(content, { timeZone: 'Europe/Rome' })).toEqual(['a 2024-07-01T08:30:00']);
    expect(alarmsOf(content).warnings).toEqual([expect.stringContaining('Times are in UTC')]);
  });

  it('reads the estimates, and reports the rows that it skips', () => {
    const { rows, warnings } = alarmsOf(
      'id,time,carbs,probability\na,2024-03-25 08:30,45,80\na,2024-03-25 08:30,45,80\na,2024-13-45 08:30,,1\n,2024-03-25 09:30,,1\n',
    );
    expect(rows).toMatchObject([{ carbs: 45, probability: 0.8, line: 2 }]);
    expect(warnings.toSorted()).toEqual([
      'mine.csv: 1 row was skipped: no id (line 5).',
      'mine.csv: 1 row was skipped: no readable time (line 4).',
      'mine.csv: 1 row was skipped: the same alarm as in an earlier row (line 3).',
    ]);
  });

  it('does not take readings for alarms in silence', () => {
    expect(readAlarms(threeDays('a')).warnings).toEqual([expect.stringContaining('each was read as an alarm')]);
  });

  it.each([
    ['id,time\n', 'The file has no alarms'],
    ['id,score\na,1\nb,2\n', 'line 1: No time column'],
    ['id,time\na,soon\n', 'line 2: "soon" is not a time'],
    ['id,time\na,03/04/2024 08:00\n', 'The date order is ambiguous'],
  ])('refuses %j', (content, message) => expect(() => alarmsOf(content)).toThrow(message));
});

describe('scoring', () => {
  it('follows the window of the timing', () => {
    // Meals are at 08:00, 13:00 and 19:00. These lie 60 min after, 30 min before and 10 min after one.
    const content = 'time\n2024-03-04 09:00\n2024-03-04 12:30\n2024-03-04 19:10\n';
    const scoreAs = (timing: AlarmsOptions['timing']) =>
      evaluate(detect(read([threeDays('a')]), alarmsOf(content, { timing })));
    expect(scoreAs('online').pooled).toMatchObject({ tp: 2, fp: 1, fn: 7, medianDelay: 35 });
    expect(scoreAs('retrospective').pooled).toMatchObject({ tp: 2, fp: 1, fn: 7, medianDelay: -10 });
  });

  it('knows ids as pandas spells them, and reports unknown ids and times outside the record', () => {
    const found = detect(
      twoPeople,
      alarmsOf('id,time\n7.0,2024-03-04 08:30\n7.0,2024-03-09 08:30\n9,2024-03-04 08:30\n'),
    );
    expect(found.people.map(({ detections }) => detections.length)).toEqual([1, 0]);
    expect(found.warnings).toEqual([
      'mine.csv: 1 alarm was left out, because these ids have no readings in the data: 9.',
      "mine.csv: 1 alarm was left out, because the time is outside the person's record (line 3).",
      expect.stringContaining('These people have no alarms, so all their meals count as missed: P-8.'),
    ]);
  });

  it.each([
    ['time\n2024-03-04 08:30\n', 'The alarms have no ids, but the data has 2 people'],
    ['id,time\nanna,2024-03-04 08:30\n', 'None of its ids (anna) is in the data. Use the ids of the data: 007, P-8.'],
    ['id,time\np8,2023-03-04 08:30\n', 'No alarm is within the period of the readings'],
    ['id,detector,time\np8,x,2024-03-04 08:30\np8,y,2024-03-04 08:30\n', 'several detectors (x, y)'],
  ])('refuses %j', (content, message) => expect(() => detect(twoPeople, alarmsOf(content))).toThrow(message));

  it('compares each detector of a file, and does not tune one', () => {
    const alarms = alarmsOf('id,detector,time\np8,x,2024-03-04 08:30\np8,y,2024-03-04 03:30\n');
    const scores = compare(twoPeople, [alarms]).rows.map(({ label, evaluation }) => [label, evaluation.pooled.tp]);
    expect(scores).toEqual([
      ['mine.csv: x', 1],
      ['mine.csv: y', 0],
    ]);
    expect(() => tune(twoPeople, alarmsOf('id,time\np8,2024-03-04 08:30\n') as never)).toThrow(/mine\.csv/);
  });

  const sample = read([{ name: 'two-weeks.csv', content: readFileSync(samplePath('two-weeks.csv')) }]);
  it.each(Object.keys(detectors))('gives the exported alarms of %s the same score', (id) => {
    const found = detect(sample, id);
    const [own, readBack] = [found, detect(sample, alarmsOf(writeDetectionsCsv(found)))].map((each) => evaluate(each));
    expect(own.pooled.tp).toBeGreaterThan(0);
    expect(readBack.detector.timing).toBe(found.detector.timing);
    expect([readBack.pooled, readBack.chance]).toEqual([own.pooled, own.chance]);
  });
});

describe('the command line', () => {
  const [file, folder] = [samplePath('two-weeks.csv'), scratchFolder()];
  const alarms = path.join(folder, 'mine.csv');

  it('takes --alarms in evaluate, compare and report', () => {
    writeFileSync(alarms, prandial(['detect', file, '--detector', 'heuristic', '--csv']).stdout);
    const [own, readBack] = [
      ['--detector', 'heuristic'],
      ['--alarms', alarms],
    ].map((flags) => prandialJson('evaluate', file, '--riskiness', ...flags));
    expect([readBack.pooled, readBack.riskiness.falseAlarms]).toEqual([own.pooled, own.riskiness.falseAlarms]);
    const { rows } = prandialJson('compare', file, '--detector', 'grid', '--alarms', alarms, '--timing', 'online');
    expect(rows.map(({ label, timing }) => `${label} ${timing}`).sort()).toEqual(['grid online', 'mine.csv online']);
    const report = prandial(['report', file, '--alarms', alarms, '--out', path.join(folder, 'report.html')]);
    expect(report.stdout).toContain(`mine.csv found ${own.pooled.tp} of`);
  });

  it.each([
    [['--alarms', alarms, '--detector', 'grid'], 'leave out --detector'],
    [['--timing', 'online'], '--timing is only for --alarms'],
    [['--alarms', alarms, '--out', alarms, '--force'], 'one of the input files'],
  ])('refuses %j', (flags, message) => {
    expect(prandial(['evaluate', file, ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
