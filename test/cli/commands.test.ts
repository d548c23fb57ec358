import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { prandial, prandialJson, samplePath, scratchFolder } from '../cli';
import { describeShared, sharedPath } from '../shared';

const SAMPLE = samplePath('two-weeks.csv');
const COHORT = samplePath('cohort.csv');
const folder = scratchFolder();
const scratch = (name: string, content?: string) => {
  const file = path.join(folder, name);
  mkdirSync(path.dirname(file), { recursive: true });
  if (content !== undefined) writeFileSync(file, content);
  return file;
};

describe('output that scripts rely on', () => {
  it('inspect', () => {
    const file = scratch(
      'small.csv',
      'id,time,glucose,carbs,bolus\na,2024-03-04T08:00:00,100,40,\na,2024-03-04T08:05:00,110,,2.5\na,never,1,,\n',
    );
    const { stdout, stderr } = prandial(['inspect', file, '--json']);
    expect(JSON.parse(stdout)).toMatchObject({
      format: 'tidy',
      warnings: [expect.stringContaining('small.csv')],
      subjects: [
        {
          id: 'a',
          readings: 2,
          first: '2024-03-04T08:00:00',
          last: '2024-03-04T08:05:00',
          meanGlucose: 105,
          carbEntries: 1,
          carbGrams: 40,
          boluses: 1,
          bolusUnits: 2.5,
        },
      ],
    });
    expect(stderr).toMatch(/^warning: .*no readable time/);
  });

  it('detect, the same in any time zone and locale', () => {
    const [here, there] = [{ TZ: 'UTC' }, { TZ: 'Pacific/Chatham', LC_ALL: 'de_DE.UTF-8' }].map((env) =>
      prandial(['detect', SAMPLE, '--detector', 'chp', '--csv'], { env }),
    );
    expect(here.stdout).toMatch(
      /^id,detector,time,meal_time,carbs\n(sim01,chp,[\d-]{10}T[\d:]{8},[\d-]{10}T[\d:]{8},[\d.]+\n)+$/,
    );
    expect(there).toEqual(here);
  });

  it('evaluate', () => {
    const { protocol, pooled, chance, subjects } = prandialJson('evaluate', COHORT, '--protocol', 'faccioli');
    expect(protocol).toBe('faccioli');
    expect(Object.keys(pooled)).toEqual(
      expect.arrayContaining(['tp', 'fn', 'fp', 'recall', 'precision', 'f1', 'fpPerDay', 'medianDelay']),
    );
    expect(pooled.recall).toBeCloseTo((100 * pooled.tp) / (pooled.tp + pooled.fn));
    expect(chance.shifted.f1).toBeLessThan(pooled.f1);
    expect(subjects.reduce((sum: number, { tp }: { tp: number }) => sum + tp, 0)).toBe(pooled.tp);
  });

  it('trial and simulate, by their seeds', () => {
    const arms = (seed: string) =>
      prandialJson('trial', 'sala-mira', '--seed', seed, '--runs', '2', '--days', '2', '--validation', '3').arms;
    const first = arms('7');
    expect(first.map(({ name }: { name: string }) => name)).toEqual(['no-bolus', 'misestimated', 'ideal', 'automatic']);
    expect(first[0].timeInRange + first[0].timeBelow70 + first[0].timeAbove180).toBeCloseTo(100);
    expect(arms('7')).toEqual(first);
    expect(arms('8')).not.toEqual(first);
    const file = scratch('simulated.csv', prandial(['simulate', '--people', '2', '--set', 'days=1']).stdout);
    expect(prandialJson('inspect', file).subjects).toMatchObject([{ id: 'sim01' }, { id: 'sim02' }]);
  });
});

describe('saved files', () => {
  it('convert writes what reads back the same', () => {
    const out = scratch('converted.csv');
    expect(prandial(['convert', COHORT, '--out', out])).toMatchObject({ status: 0, stdout: '' });
    expect(prandialJson('inspect', out).subjects).toEqual(prandialJson('inspect', COHORT).subjects);
  });

  it('a tuned preset names its own detector, and scores what the search said', () => {
    const preset = scratch('preset.json');
    const tuning = prandialJson('tune', SAMPLE, '--detector', 'grid', '--search', 'pause=30,200', '--out', preset);
    expect(prandialJson('evaluate', SAMPLE, '--preset', preset)).toMatchObject({
      detector: 'grid',
      pooled: tuning.fitted.pooled,
    });
    const { rows } = prandialJson(
      'compare',
      SAMPLE,
      '--detector',
      'grid,clock',
      '--preset',
      preset,
      '--set',
      'spikeLimit=2',
    );
    expect(rows.map(({ label }: { label: string }) => label).sort()).toEqual([
      'clock',
      'grid (spikeLimit 2)',
      'grid (tuned, spikeLimit 2)',
    ]);
  });

  it('a trained model is used in place of the shipped one', () => {
    const model = scratch('templates.json');
    expect(prandial(['train', COHORT, '--detector', 'dtw', '--out', model]).stdout).toContain('were learned from');
    const own = prandial(['detect', SAMPLE, '--model', model, '--csv']).stdout;
    expect(own).toContain('sim01,dtw,');
    expect(own).not.toBe(prandial(['detect', SAMPLE, '--detector', 'dtw', '--csv']).stdout);
  });

  it('an audit writes its segments, its diary and its report', () => {
    const [segments, diary, report] = ['segments.csv', 'diary.csv', 'audit.html'].map((name) => scratch(name));
    const { subjects } = prandialJson('audit', SAMPLE, '--segments', segments, '--diary', diary, '--report', report);
    expect(prandialJson('inspect', segments).subjects).toHaveLength(subjects[0].segments.length);
    expect(readFileSync(diary, 'utf8')).toMatch(/^id,time,carbs,change,logged_time,evidence\n/);
    expect(readFileSync(report, 'utf8')).toContain('"kind":"audit"');
  });

  it('never replace the data, under any of its names', () => {
    const [data, link, other] = [scratch('mine.csv'), scratch('link.html'), scratch('other.csv', 'precious')];
    copyFileSync(SAMPLE, data);
    symlinkSync(data, link);
    expect(prandial(['convert', data, '--out', data, '--force'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('never changes'),
    });
    expect(prandial(['report', data, '--out', link]).status).toBe(2);
    expect(prandial(['convert', data, '--out', other]).stderr).toContain('--force');
    expect([data, other].map((file) => readFileSync(file, 'utf8'))).toEqual([readFileSync(SAMPLE, 'utf8'), 'precious']);
  });

  it('are not taken for data when they lie in the folder', () => {
    copyFileSync(SAMPLE, scratch('study/a.csv'));
    const before = prandialJson('inspect', scratch('study')).subjects;
    scratch('study/found.csv', prandial(['detect', SAMPLE, '--detector', 'chp', '--csv']).stdout);
    prandial(['audit', SAMPLE, '--diary', scratch('study/corrected.csv'), '--segments', scratch('study/segments.csv')]);
    prandial(['tune', SAMPLE, '--detector', 'grid', '--search', 'pause=60', '--out', scratch('study/preset.json')]);
    expect(prandialJson('inspect', scratch('study')).subjects).toEqual(before);
  });
});

it('takes several paths, folders and globs, each file once', () => {
  for (const id of ['a', 'b', 'deep/c'])
    scratch(`people/${id}.csv`, `id,time,glucose\n${id},2024-03-04T08:00:00,100\n`);
  const ids = (...paths: string[]) =>
    JSON.parse(prandial(['inspect', ...paths, '--json'], { cwd: folder }).stdout).subjects.map(
      ({ id }: { id: string }) => id,
    );
  expect(ids('people', 'people/a.csv')).toEqual(['a', 'b', 'deep/c']);
  scratch('copy (1)/d.csv', 'id,time,glucose\nd,2024-03-04T08:00:00,100\n');
  expect(ids(path.join(folder, 'copy (1)/*.csv'))).toEqual(['d']);
  expect(ids('people/*.csv')).toEqual(['a', 'b']);
  expect(ids('people/**/c.csv', 'people/b.csv').sort()).toEqual(['b', 'deep/c']);
});

it.each([
  [1, ['detect', 'absent.csv'], /absent.csv: There is no such file/],
  [1, ['detect', scratch('empty.csv', '')], /empty.csv: .*empty/],
  [1, ['detect', scratch('dates.csv', 'time,glucose\n03/04/2024 08:00,100\n')], /dates.csv, line 2: .*--date-order/],
  [1, ['evaluate', scratch('plain.csv', 'time,glucose\n2024-03-04 08:00,100\n')], /No meals are logged/],
  [1, ['detect', SAMPLE, '--preset', scratch('cut.json', '{ "format": ')], /cut.json: This is not JSON/],
  [
    1,
    [
      'detect',
      SAMPLE,
      '--model',
      scratch('new.json', '{ "format": "prandial-model", "version": 99, "detector": "dtw" }'),
    ],
    /new.json: .*newer Prandial/,
  ],
  [1, ['report', SAMPLE, '--out', path.join(folder, 'nowhere/a.html')], /cannot be written/],
  [2, ['detect', SAMPLE, '--detector', 'nothing'], /Unknown detector "nothing"/],
  [2, ['detect', SAMPLE, '--detector', 'grid', '--set', 'pause'], /name=value/],
  [2, ['evaluate', SAMPLE, '--protocol', 'kind'], /strict, faccioli/],
  [2, ['trial', 'ibrahim', '--detector', 'dtw'], /retrospective/],
  [2, ['tune', SAMPLE, '--out', 'a.html', '--report', './a.html'], /same name/],
  [2, ['detect'], /missing required argument/],
  [2, ['dance'], /unknown command/],
])('exits %i, with the cause and no stack trace (%#)', (status, args, message) => {
  const result = prandial(args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

it("has the detectors' parameters and the disclaimer in its help", () => {
  expect(prandial(['detect', '--help']).stdout).toContain('rateThreshold=1.4  (a number from 0 to 10 mg/dL/min)');
  expect(prandial(['--help']).stdout).toContain('not for treatment decisions');
});

describeShared('--patients', () => {
  it("takes simglucose's tables, and names the one that a folder lacks", () => {
    const { patients } = prandialJson(
      'trial',
      'ibrahim',
      '--runs',
      '1',
      '--days',
      '1',
      '--patients',
      sharedPath('data/simglucose'),
    );
    expect(patients[0].id).toBe('adolescent#001');
    expect(prandial(['simulate', '--patients', samplePath('')])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('vpatient_params.csv'),
    });
  });
});
