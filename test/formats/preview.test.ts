import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EMPTY_PROFILE, rulesFor, withAnswer, type Profile } from '../../src/formats/profile';
import { formatTime, inspect, load, loadFiles, previewImport, read, toMarkdown, toView } from '../../src/node/index';
import { parseView } from '../../src/views/format/view';
import { prandial, prandialJson, scratchFolder } from '../cli';

const START = Date.UTC(2024, 2, 4, 8) / 60_000;
const rows = (cellsAt: (step: number) => unknown[]) =>
  Array.from({ length: 24 }, (_, step) => [formatTime(START + 5 * step), ...cellsAt(step)].join()).join('\n');
/** The second glucose column is the real one, and the column of "carbs" holds insulin. */
const MISLABELLED = `time,glucose,checked,carbs\n${rows((step) => [100 + step, 200 + step, step === 3 ? 4 : ''])}\n`;
const AMBIGUOUS = 'time,glucose\n03/04/2024 08:00,100\n03/04/2024 08:05,104\n';
const withProfile = (files, profile: Profile) => files.map((file) => ({ ...file, options: { profile } }));
const rolesOf = (table) => table.sections[0].roles.map((role) => role && `${role.role} ${role.unit ?? ''}`.trim());

describe('Preview Import', () => {
  const study = ['p1', 'p2', 'p3'].map((id) => ({ name: `study/${id}.csv`, content: MISLABELLED, optional: true }));

  it('shows one table for all that are alike, with the role of each column over its first rows', () => {
    const preview = previewImport(study);
    expect(preview.tables).toMatchObject([{ file: 'study/p1.csv', similarTables: 2, problem: null }]);
    expect(rolesOf(preview.tables[0])).toEqual(['time', 'glucose mg/dL', null, expect.stringMatching(/^carbs/)]);
    const view = toView(preview);
    expect(parseView(JSON.parse(JSON.stringify(view)))).toEqual(view);
    expect(toMarkdown(view)).toMatch(
      /Time \| Sensor glucose, mg\/dL \| Not read[^]*\| 2024-03-04T08:05:00 \| 101 \| 201/,
    );
  });

  it('takes answers that apply to every table with that header, and to no other', () => {
    const { match: table } = previewImport(study).tables[0];
    const answers = ['checked=glucose mg/dL', 'carbs=bolus'].map((value) => ({ table, option: 'columns', value }));
    const profile = answers.reduce(withAnswer, EMPTY_PROFILE);
    const other = { name: 'other.csv', content: `time,glucose,carbs\n${rows((step) => [90, step === 3 ? 4 : ''])}` };
    expect(inspect(read([...study, other], { profile })).subjects).toMatchObject([
      ...study.map(() => ({ meanGlucose: 211.5, carbGrams: 0, bolusUnits: 4 })),
      { meanGlucose: 90, carbGrams: 4, bolusUnits: 0 },
    ]);
    const again = withAnswer(profile, { table, option: 'columns', value: 'glucose=glucose mg/dL' });
    expect(inspect(read(study, { profile: again })).subjects[0]).toMatchObject({ meanGlucose: 111.5, bolusUnits: 4 });
  });

  it('keeps an answer about a column called value to the files of that name', () => {
    const files = ['1/sensor_1.csv', '2/sensor_2.csv', '1/pulse_1.csv'].map((name) => ({
      name,
      content: `time,value\n${rows((step) => [100 + step])}`,
    }));
    const { tables } = previewImport(files);
    expect(tables.map(({ match }) => match.name).sort()).toEqual(['pulse_*.csv', 'sensor_*.csv']);
    const table = tables.find(({ file }) => file.includes('sensor')).match;
    const profile = withAnswer(EMPTY_PROFILE, { table, option: 'columns', value: 'value=glucose mg/dL' });
    expect(files.map(({ name }) => rulesFor(profile, name, () => true).length)).toEqual([1, 1, 0]);
  });

  it('puts a question first, reads the other files meanwhile, and takes its answer', () => {
    const files = [
      study[0],
      { name: 'late.csv', content: AMBIGUOUS },
      { name: 'photo.csv', content: new Uint8Array(99) },
    ];
    const preview = previewImport(files);
    const [asking] = preview.tables;
    expect(asking).toMatchObject({ file: 'late.csv', question: { option: 'dateOrder' } });
    expect(preview.data.recordings.map(({ id }) => id)).toEqual(['p1']);
    expect(toView(preview).findings).toMatch(/^Prandial needs an answer about 1 table/);
    const profile = withAnswer(EMPTY_PROFILE, { table: asking.match, option: 'dateOrder', value: 'dmy' });
    expect(inspect(previewImport(withProfile(files, profile)).data).subjects[1].first).toBe('2024-04-03T08:00:00');
  });

  it('matches a name as a pattern with * does', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b', '1'), maxLength: 6 });
    const pattern = fc.string({ unit: fc.constantFrom('a', 'b', '1', '*'), maxLength: 5 });
    fc.assert(
      fc.property(text, pattern, (name, wanted) => {
        const profile = { ...EMPTY_PROFILE, tables: [{ name: wanted, options: {} }] };
        expect(rulesFor(profile, `x/${name}`).length > 0).toBe(
          new RegExp(`^${wanted.replaceAll('*', '.*')}$`).test(name),
        );
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('an import profile', () => {
  const folder = scratchFolder();
  const [study, file] = [path.join(folder, 'study'), path.join(folder, 'profile.json')];
  mkdirSync(study);
  for (const id of ['anna', 'ben']) writeFileSync(path.join(study, `${id}.csv`), MISLABELLED);
  const MENDED = [{ id: 'anna' }, { id: 'ben' }].map((one) => ({ ...one, meanGlucose: 211.5, bolusUnits: 4 }));

  it('is saved by the command line, and applies to a folder there and in the library', async () => {
    const flags = ['--columns', 'checked=glucose', '--columns', '4=bolus', '--out', file];
    expect(prandial(['preview-import', study, ...flags]).stdout).toMatch(/Not read +Sensor glucose, mg\/dL +Bolus, U/);
    expect(prandialJson('inspect', study, '--profile', file).subjects).toMatchObject(MENDED);
    expect(prandial(['convert', study, '--profile', file]).stdout).toContain('anna,2024-03-04T08:15:00,203,,4');
    expect(inspect(await load(study, { profile: file })).subjects).toMatchObject(MENDED);
    expect(inspect(previewImport(await loadFiles(study, { profile: file })).data).subjects).toMatchObject(MENDED);
    expect(prandialJson('inspect', study, '--profile', file, '--columns', '4=carbs').subjects[0].carbGrams).toBe(4);
    expect(readFileSync(path.join(study, 'anna.csv'), 'utf8')).toBe(MISLABELLED);
  });

  it.each([
    ['{', /is not JSON/],
    [{ format: 'prandial-preset', version: 1 }, /not a Prandial profile/],
    [{ ...EMPTY_PROFILE, version: 2 }, /Update Prandial/],
    [{ ...EMPTY_PROFILE, tables: [{ header: 'time' }] }, /damaged at tables.0.header/],
    [{ ...EMPTY_PROFILE, options: { dateorder: 'dmy' } }, /has no option "dateorder"/],
    [{ ...EMPTY_PROFILE, options: { columns: { carbs: 'sugar' } } }, /"sugar" is not a valid role/],
  ])('that is faulty is named, with the cause (%#)', (content, cause) => {
    const faulty = path.join(folder, 'faulty.json');
    writeFileSync(faulty, typeof content === 'string' ? content : JSON.stringify(content));
    const { status, stderr } = prandial(['detect', study, '--profile', faulty]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`faulty.json: .*${cause.source}`))]);
  });
});

it('Preview Import adds a later row for a column that is empty in the first rows', () => {
  const content = `time,glucose,carbs,flags\n${rows((step) => [100 + step, step === 17 ? 45 : '', ''])}\n`;
  const [table] = previewImport([{ name: 'a.csv', content }]).tables;
  expect(table.sections[0].rows.map((cells) => cells[1])).toEqual(['100', '101', '102', '103', '104', '…', '117']);
  expect(table.sections[0].rows[6][2]).toBe('45');
  expect(rolesOf(table)[3]).toBe('flags');
});
