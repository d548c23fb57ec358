import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { compare, detect, evaluate, formatTime, load, read, select, toView } from '../../src/node/index';
import { writeEventsCsv, type Dataset } from '../../src/node/index';
import { prandial, prandialJson, scratchFolder } from '../cli';
import { describeShared, sharedFolder } from '../shared';
import { daysOf, threeDays } from './data';

const spans = ({ recordings }: Dataset) =>
  recordings.map(({ id, readings: { times }, carbs }) => [
    id,
    formatTime(times[0]),
    formatTime(times.at(-1)),
    carbs.length,
  ]);

describe('select', () => {
  const data = read([threeDays('a'), daysOf('007', [3]), daysOf('Doe J', [1, 2, 0, 3])]);

  it('includes both ends, and all of a last day', () => {
    const day = select(data, { from: '2024-03-05', to: '2024-03-05' });
    expect(spans(day)).toEqual([
      ['a', '2024-03-05T00:00:00', '2024-03-05T23:55:00', 3],
      ['Doe J', '2024-03-05T00:00:00', '2024-03-05T23:55:00', 2],
    ]);
    expect(day.warnings).toEqual(['These people have no readings in the chosen period, so they are left out: 007.']);
    expect(spans(select(data, { person: '7', from: '2024-03-04 08:00', to: '2024-03-04T13:00' }))).toEqual([
      ['007', '2024-03-04T08:00:00', '2024-03-04T13:00:00', 2],
    ]);
  });

  it('keeps the basal rate that was set before the cut', () => {
    const content = 'time,glucose,basal\n2024-03-04T22:00,100,0.8\n2024-03-05T00:05,100,\n2024-03-05T00:10,100,1.2\n';
    const [{ basal }] = select(read([{ name: 'a.csv', content }]), { from: '2024-03-05' }).recordings;
    expect([[...basal.times].map(formatTime), [...basal.values]]).toEqual([
      ['2024-03-05T00:00:00', '2024-03-05T00:10:00'],
      [0.8, 1.2],
    ]);
  });

  it('keeps the days with two logged meals and 70 % coverage', () => {
    const kept = select(data, { person: 'Doe J', loggedDays: true });
    expect(spans(kept)).toEqual([['Doe J', '2024-03-05T00:00:00', '2024-03-07T23:55:00', 5]]);
    expect(kept.recordings[0].readings.times).toHaveLength(2 * 288);
    expect(kept.warnings).toEqual([expect.stringMatching(/^Of 4 days with readings, only the 2 /)]);
    // 202 of 288 readings are 70.1 %, and 201 are 69.8 %.
    const until = (to: string) => () => select(data, { person: '007', to, loggedDays: true });
    expect(until('2024-03-04T16:45')).not.toThrow();
    expect(until('2024-03-04T16:40')).toThrow('No day has 70 % sensor coverage and 2 logged meals');
  });

  it.each([
    [{ person: 'a,b' }, 'Nobody has the id "b"'],
    [{ from: '03/04/2024' }, 'not a date with the year first'],
    [{ to: '2024-02-30' }, 'not a date'],
    [{ from: '2024-03-05', to: '2024-03-04' }, 'ends before it begins'],
    [{ from: '2025-01-01' }, 'The readings are from 2024-03-04 to 2024-03-07'],
  ])('refuses %j', (selection, message) => expect(() => select(data, selection)).toThrow(message));

  it('says when an end cuts nothing', () => {
    expect(select(data, { from: '2024-03-04', to: '2024-03-07' }).warnings).toEqual([]);
    expect(select(data, { to: '2042-03-05' }).warnings).toEqual([expect.stringContaining('`to` had no effect')]);
  });
});

describeShared('the cohort, which another program chose by the same rule', () => {
  it('keeps its days under loggedDays', () => {
    const data = read(sharedFolder('data/cohort').filter((_, index) => index % 4 === 0));
    const readings = ({ recordings }: Dataset) => recordings.map(({ readings }) => readings.times.length);
    expect(readings(select(data, { loggedDays: true }))).toEqual(readings(data));
  });
});

describe('an import option', () => {
  const table = (time: string, value = '100') => [{ name: 'a.csv', content: `time,glucose\n${time},${value}\n` }];
  const elapsed = [{ name: 'a.csv', content: 'time,glucose\n0,100\n5,101\n10,102\n' }];
  const unused = (files: ReturnType<typeof table>, options: object) =>
    read(files, options).warnings.filter((warning) => warning.includes('had no effect'));
  const stated = [{ name: 'a.csv', content: 'id,time,glucose (mg/dL)\np1,2024-03-04T08:00,100\n' }];

  it.each([
    [{ start: '2024-03-04' }, elapsed],
    [{ elapsedUnit: 'minutes' }, elapsed],
    [{ id: 'anna' }, table('2024-03-04T08:00')],
    [{ dateOrder: 'dmy' }, table('03/04/2024 08:00')],
    [{ timeZone: 'Europe/Rome' }, table('2024-03-04T08:00Z')],
    [{ unit: 'mmol/L' }, table('2024-03-04T08:00', '30')],
    [{ decimal: 'comma' }, table('2024-03-04T08:00', '"5,125"')],
  ])('%j gets a warning only where it has no effect', (options, needing) => {
    expect(unused(needing, options)).toEqual([]);
    expect(unused(stated, options)).toEqual([expect.stringContaining(`\`${Object.keys(options)[0]}\``)]);
  });
});

describe('a thin diary', () => {
  const thin = daysOf('thin', [0, 2, 0, 0, 0]);
  const outcomesIn = (view: object) =>
    [...JSON.stringify(view).matchAll(/"outcome":"(\w+)"/g)].map(([, outcome]) => outcome);

  it('is named in the first line, and has no detection marked as false', () => {
    const data = read([thin]);
    const found = detect(data, 'grid');
    for (const view of [toView(found), toView(evaluate(found)), toView(compare(data, ['grid']))]) {
      expect(view.findings).toMatch(
        /^The diary is too thin to score, with 2 carb entries in 5(\.0)? days of readings\./,
      );
      expect(view.findings).not.toContain('F1');
      expect(outcomesIn(view)).toContain('unjudged');
      expect(outcomesIn(view)).not.toContain('false');
    }
    expect(toView(found).findings).toContain('found 2 of 2 logged meals, and made 13 detections with no entry');
    expect(evaluate(detect(select(data, { loggedDays: true }), 'grid'))).toMatchObject({
      thinDiaries: [],
      pooled: { tp: 2, fp: 1 },
    });
  });

  it('points to the logged days only if there are any', () => {
    const adviceFor = (logged: number[]) => JSON.stringify(toView(detect(read([daysOf('thin', logged)]), 'grid')));
    expect(adviceFor([0, 2, 0])).toContain('loggedDays');
    expect(adviceFor([1, 1, 0])).not.toContain('loggedDays');
    expect(adviceFor([1, 1, 0])).toContain('mark the meals');
  });

  it('leaves the false alarms of the other people as they are', () => {
    const found = detect(read([thin, daysOf('full', [2, 2])]), 'grid');
    expect(evaluate(found).thinDiaries).toEqual([{ id: 'thin', entries: 2, days: 5 }]);
    expect(toView(found).findings).toMatch(/F1 is .* The diary of thin is too thin to score/);
    expect(outcomesIn(toView(found, { person: 'full' }))).toContain('false');
    expect(outcomesIn(toView(found, { person: 'thin' }))).not.toContain('false');
  });
});

describe('the command line', () => {
  const folder = scratchFolder();

  it('warns of --start and --id, and points to the filters', () => {
    const file = path.join(folder, 'thin.csv');
    writeFileSync(file, daysOf('thin', [0, 2, 0]).content);
    const { stdout, stderr } = prandial(['evaluate', file, '--detector', 'grid', '--start', '2024-03-05', '--id', 'b']);
    expect(stderr).toMatch(/--start had no effect.*--from\.\n.*--id had no effect.*--person\./);
    expect(stdout).toMatch(/too thin to score[^]*turn on --logged-days/);
  });

  it('chooses the same in a folder that is read in batches, with alarms from a file', async () => {
    const study = path.join(folder, 'study');
    mkdirSync(study);
    const { content } = daysOf(
      'ID',
      Array.from({ length: 60 }, (_, day) => day % 4),
    );
    for (let person = 0; person < 9; person++)
      writeFileSync(path.join(study, `p${person}.csv`), content.replaceAll('ID', `p${person}`));
    const selection = { from: '2024-03-10', to: '2024-03-19', person: ['p1', 'p8'], loggedDays: true };
    const score = evaluate(detect(await load(study, selection), 'grid'));
    expect(score.pooled).toMatchObject({ days: 12, tp: 30, fp: 6 });

    const [alarms, events] = ['alarms.csv', 'events.csv'].map((name) => path.join(folder, name));
    writeFileSync(alarms, `${writeEventsCsv(score)}p1,alarm,2024-03-12T08:30:00\np2,alarm,2024-03-10T08:30:00\n`);
    const flags = [
      '--from',
      selection.from,
      '--to',
      selection.to,
      '--person',
      'p1,p8',
      '--logged-days',
      '--alarms',
      alarms,
    ];
    const { stdout, stderr } = prandial(['evaluate', study, ...flags, '--csv', '--start', '2024-01-01']);
    expect(stdout).toBe(writeEventsCsv(score));
    expect(stderr).toMatch(
      /--start had no effect[^]*Of 20 days[^]*no readings in the data: p2[^]*outside the person's record/,
    );
    expect(prandialJson('compare', study, ...flags, '--detector', 'grid', '--by-person', events).rows).toMatchObject([
      { pooled: score.pooled },
      { pooled: score.pooled },
    ]);
  });
});
