import { describe, expect, test } from 'vitest';
import { audit, compare, detect, evaluate, read, toView, tune, writeTidyCsv } from '../../src/index';
import type { Edit } from '../../src/recording/edits';
import { at, editsText, exportOf, listed, recordingOf } from './fixtures';

const EXPORT = exportOf();
const anna = recordingOf(EXPORT);
const MOVE: Edit = {
  edit: 'change',
  logged: { time: at('06T07:35'), grams: 41 },
  meal: { time: at('06T07:20'), grams: 50, food: 'Oats' },
};
const DELETE: Edit = { edit: 'delete', logged: { time: at('06T14:30'), grams: 65 } };
const ADD: Edit = { edit: 'add', meal: { time: at('07T10:00'), grams: 30 } };
const ACCEPT: Edit = { edit: 'add', meal: { time: at('07T21:00') }, acceptedFrom: 'grid' };
const EDITS = editsText(anna, [MOVE, DELETE, ADD, ACCEPT])!;

const readWith = (content: string, name = 'anna.csv', edits = EDITS) =>
  read([
    { name, content },
    { name: 'anna.csv.prandial-edits', content: edits },
  ]);
const reviewed = ({ recordings }: ReturnType<typeof read>) =>
  listed(recordings[0].carbs.filter(({ origin }) => origin !== undefined));
const REVIEWED = ['06T07:20 50 Oats edited', '07T10:00 30  added', '07T21:00   accepted:grid'];

test('edits change the meals, give each its origin, and say that they did', () => {
  const data = readWith(EXPORT);
  expect(listed(data.recordings[0].carbs).slice(0, 4)).toEqual([
    REVIEWED[0],
    '06T18:35 61',
    '07T07:10 28',
    REVIEWED[1],
  ]);
  expect(reviewed(data)).toEqual(REVIEWED);
  expect(data.warnings[0]).toContain(
    '4 edits of the meals were applied from anna.csv.prandial-edits (1 accepted from grid, 1 added, 1 changed, 1 deleted).',
  );
});

describe('a fresh export', () => {
  test('with another name, more days and another unit gets the edits', () => {
    const convert = (value: number) => +(value / 18.016).toFixed(1);
    const fresh = exportOf({ days: [6, 12], header: 'glucose (mmol/L)', convert });
    expect(reviewed(readWith(fresh, 'export (2).csv'))).toEqual(REVIEWED);
  });

  test('of later days gets its own edits, and the others stay in the file', () => {
    const later = exportOf({ days: [7, 12] });
    const data = readWith(later, 'later.csv');
    expect(reviewed(data)).toEqual(REVIEWED.slice(1));
    expect(data.warnings[1]).toMatch(/2 edits were not applied, because the data does not cover .*lines 3.* 4/);

    const more = editsText(recordingOf(later, 'later.csv'), [{ edit: 'add', meal: { time: at('09T16:00') } }], EDITS);
    expect(reviewed(readWith(EXPORT, 'anna.csv', more))).toEqual([...REVIEWED, '09T16:00   added']);
  });

  test('that has an added meal counts it once, and one that lacks a changed entry says so', () => {
    const data = readWith(`${EXPORT.replace('07:35:00,138,41', '07:35:00,138,')}2025-01-07T10:00:00,,30\n`);
    expect(listed(data.recordings[0].carbs).filter((meal) => /^07T10|^06T07/.test(meal))).toEqual(['07T10:00 30']);
    expect(data.warnings[1]).toMatch(/1 edit was not applied, because the diary has no entry .*\(line 3\)/);
  });

  test('of another person, under the same name, gets none', () => {
    const data = readWith(exportOf({ convert: (value) => value + 9 }));
    expect(reviewed(data)).toEqual([]);
    expect(data.warnings[0]).toMatch(/line 2: 4 edits were not applied, because nobody in this data is recognised/);
  });
});

test('a tidy CSV keeps the origins, and the edits beside it are not applied twice', () => {
  const data = readWith(EXPORT);
  const tidy = writeTidyCsv(data);
  expect(recordingOf(tidy, 'tidy.csv').carbs).toEqual(data.recordings[0].carbs);
  expect(readWith(tidy, 'tidy.csv').recordings[0].carbs).toEqual(data.recordings[0].carbs);
});

test('a file that was written by hand needs only the id', () => {
  const byHand = EDITS.replace(/^\{"day".*\n/gm, '');
  expect(reviewed(readWith(EXPORT, 'anna.csv', byHand))).toEqual(REVIEWED);
  expect(reviewed(readWith(EXPORT, 'ben.csv', byHand))).toEqual([]);
});

describe('saving', () => {
  test('adds one line, and undoing it gives the earlier text', () => {
    const snack: Edit = { edit: 'add', meal: { time: at('06T22:00'), grams: 12 } };
    const after = editsText(anna, [snack], EDITS)!;
    expect(after.replace('{"edit":"add","meal":{"time":"2025-01-06T22:00:00","grams":12}}\n', '')).toBe(EDITS);
    expect(editsText(anna, [], after, [snack])).toBe(EDITS);
    expect(editsText(anna, [], EDITS, [MOVE, DELETE, ADD, ACCEPT])).toBeUndefined();
  });

  test.each<[string, Edit[], Edit[]]>([
    ['deleting an entry that was moved', [{ edit: 'delete', logged: MOVE.logged }], []],
    ['accepting a meal again', [ACCEPT], []],
    ['undoing an edit that is gone', [], [{ ...ADD, meal: { time: at('07T10:05') } }]],
  ])('refuses a panel that is out of date: %s', (_, add, remove) => {
    expect(() => editsText(anna, add, EDITS, remove)).toThrow(/changed in another panel/);
  });
});

describe('a score', () => {
  const OPTIMISTIC = /1 of 20 carb entries was accepted from grid\. .* optimistic/;

  test('on accepted meals says that it is optimistic', () => {
    const data = readWith(EXPORT);
    const score = evaluate(detect(data, 'grid'));
    expect(score.mealOrigins).toEqual({ diary: 17, edited: 1, added: 1, 'accepted:grid': 1 });
    expect(JSON.stringify(toView(score))).toMatch(OPTIMISTIC);
    expect(toView(score.found).findings).toContain(
      'The score is optimistic, because 1 of 20 carb entries was accepted',
    );
    const others = [
      compare(data, ['grid', 'chp']),
      tune(data, 'grid', { search: { pause: [60, 120] } }),
      audit(data, { detector: 'grid' }),
    ];
    for (const { warnings } of [score, ...others]) expect(warnings.join()).toMatch(OPTIMISTIC);
  });

  test("on the user's own edits does not", () => {
    const score = evaluate(detect(readWith(EXPORT, 'anna.csv', editsText(anna, [MOVE, ADD])), 'grid'));
    expect(JSON.stringify(toView(score))).not.toMatch(/optimistic, because|accepted/);
  });

  test('with no diary says at first how many meals a score needs, and then says that the other detections count as false', () => {
    const content = exportOf({ diary: false });
    const accepting = (days: string[]) => {
      const edits = days.map((day) => ({ ...ACCEPT, meal: { time: at(`${day}T21:00`) } }));
      return detect(readWith(content, 'anna.csv', editsText(recordingOf(content), edits)), 'grid');
    };
    expect(toView(accepting(['07'])).findings).toMatch(
      /^GRID detected \d+ meals over 3\.9 days .* Your review has 1 meal, and a score needs at least 4\.$/,
    );
    expect(toView(accepting(['06', '07', '08'])).findings).toContain('Your review has 3 meals');
    expect(JSON.stringify(toView(evaluate(accepting(['07']))))).toContain('1 of 1 carb entry was accepted');
    const found = accepting(['06', '07', '08', '09']);
    expect(toView(found).findings).toContain('Detections that you have not accepted count as false alarms.');
    expect(evaluate(found).warnings.join()).toMatch(/not yet accepted counts as a false alarm.*anna/);
  });
});

test('the audit drops a finding that was rejected, and keeps one that was confirmed', () => {
  // Only the first day keeps its diary.
  const content = exportOf({ days: [6, 12] }).replace(/^(2025-01-(?!06).*,)\d+$/gm, '$1');
  const unlogged = (edits: Edit[]) => {
    const data = edits.length
      ? readWith(content, 'anna.csv', editsText(recordingOf(content), edits))
      : read([{ name: 'anna.csv', content }]);
    const { meals } = audit(data, { detector: 'grid' }).people[0];
    return meals.filter(({ verdict }) => verdict === 'unlogged').map(({ time }) => time);
  };
  const [time, ...others] = unlogged([]);
  expect(unlogged([{ edit: 'reject', finding: 'unlogged', time }])).toEqual(others);
  expect(unlogged([{ edit: 'confirm', finding: 'unlogged', time }])).toEqual([time, ...others]);
});
