import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { flagOf, respellOptions } from '../../src/messages';
import { declarationOf } from '../../src/analyses/define';
import {
  audit,
  compare,
  detect,
  evaluate,
  inspect,
  load,
  metrics,
  responses,
  writeDetectionsCsv,
  writeMetricsCsv,
  writeResponsesCsv,
  type Dataset,
} from '../../src/node/index';
import { prandial, prandialJson, samplePath, scratchFolder } from '../cli';

const root = scratchFolder();
const study = path.join(root, 'study');
const plain = (value: unknown) => JSON.parse(JSON.stringify(value));
const asPrinted = (result: unknown) => ({
  ...plain(result),
  warnings: plain(result).warnings.map((warning: string) => respellOptions(warning, flagOf)),
});

describe('a folder that is large enough for two threads', () => {
  let data: Dataset;

  beforeAll(async () => {
    const [header, ...rows] = readFileSync(samplePath('two-weeks.csv'), 'utf8').trim().split('\n');
    const write = (name: string, id: string, own: string[]) =>
      writeFileSync(path.join(study, name), [header, ...own.map((row) => row.replace('sim01', id)), ''].join('\n'));
    mkdirSync(study);
    for (let person = 10; person < 46; person++) write(`p${person}.csv`, `p${person}`, rows.slice(7 * person));
    // Their names do not tell that these are one person, so their batches are read again.
    write('a-week.csv', 'split', rows.slice(0, 2000));
    write('z-week.csv', 'split', rows.slice(2000));
    writeFileSync(path.join(study, 'no-diary.csv'), 'id,time,glucose\nquiet,2024-03-04T08:00:00,100\nquiet,never,1\n');
    writeFileSync(path.join(study, 'only-diary.csv'), 'id,time,carbs\nhungry,2024-03-04T08:00:00,40\n');
    writeFileSync(path.join(study, 'README.txt'), 'Ask before you share it.\n');
    data = await load(study);
  });

  it('is inspected as if it were read whole', () => {
    const warnings = data.warnings.map((warning) => respellOptions(warning, flagOf));
    expect(prandialJson('inspect', study, '--threads', '2')).toEqual(plain({ ...inspect(data), warnings }));
    expect(data.recordings).toHaveLength(39);
  });

  it('gives the same detections', () => {
    const { stdout, stderr } = prandial(['detect', study, '--detector', 'grid', '--csv', '--threads', '2']);
    expect(stdout).toBe(writeDetectionsCsv(detect(data, 'grid')));
    expect(stderr).toContain('hungry: This person has no glucose readings');
  });

  it('gives the same responses', () => {
    const { stdout } = prandial(['responses', study, '--csv', '--threads', '2']);
    expect(stdout).toBe(writeResponsesCsv(responses(data)));
  });

  it('gives the same scores', () => {
    const protocol = 'mejia-gamarra';
    const { pooled, chance, byMealOfDay, carbErrors, subjects } = evaluate(detect(data, 'chp'), { protocol });
    expect(
      prandialJson('evaluate', study, '--detector', 'chp', '--protocol', protocol, '--threads', '2'),
    ).toMatchObject(plain({ pooled, chance, byMealOfDay, carbErrors, subjects, unscored: ['quiet'] }));
  });

  it('gives the same comparison, as JSON and as a table', () => {
    const expected = declarationOf(compare).json(compare(data, ['grid', 'clock']));
    const args = ['compare', study, '--detector', 'grid,clock', '--threads', '2'];
    expect(prandialJson(...args)).toEqual(asPrinted(expected));
    // A report needs the readings, so the folder is then read whole.
    const { stdout, stderr } = prandial([...args, '--report', path.join(root, 'compare.html'), '--sweep', 'false']);
    expect(prandial(args)).toEqual({ status: 0, stdout, stderr: stderr.replace(/Wrote .*\n/, '') });
  });

  it('gives the same audit, as JSON and as a table', () => {
    const expected = declarationOf(audit).json(audit(data, { detector: 'grid' }));
    const args = ['audit', study, '--detector', 'grid', '--threads', '2'];
    expect(prandialJson(...args)).toEqual(asPrinted(expected));
    const { stdout, stderr } = prandial([...args, '--diary', path.join(root, 'diary.csv')]);
    expect(prandial(args)).toEqual({ status: 0, stdout, stderr: stderr.replace(/Wrote .*\n/, '') });
  });

  it('gives the same metrics, and does not save them over one of its files', () => {
    const args = ['metrics', study, '--threads', '2'];
    expect(prandialJson(...args)).toEqual(asPrinted(declarationOf(metrics).json(metrics(data))));
    expect(prandial([...args, '--csv']).stdout).toBe(writeMetricsCsv(metrics(data)));
    const input = path.join(study, 'p10.csv');
    const before = readFileSync(input, 'utf8');
    expect(prandial([...args, '--out', input, '--force']).status).toBe(2);
    expect(readFileSync(input, 'utf8')).toBe(before);
  });

  it('names the first faulty file, and prints no part of a result', () => {
    const faulty = ['b.csv', 'y.csv'].map((name) => path.join(root, name));
    for (const file of faulty) writeFileSync(file, 'time,glucose\n03/04/2024 08:00,100\n');
    expect(prandial(['detect', faulty[0], study, faulty[1], '--csv', '--threads', '2'])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^error: .*b\.csv, line 2: .*--date-order/),
    });
  });
});
