import fc from 'fast-check';
import { expect, test } from 'vitest';
import { possibleActions } from '../../renderers/review/actions';
import { MEAL_FIELDS } from '../../renderers/review/meal-form';
import { Session } from '../../renderers/review/session';
import { SHORTCUTS, actionOf, type Action } from '../../renderers/review/shortcuts';
import { EditedData } from '../../src/extension/panel/edited-data';
import { read } from '../../src/formats/read';
import type { DoubtfulEvent } from '../../src/recording/edits';
import { at, editsText, exportOf, listed } from './fixtures';

/** Breakfast has a second course. */
const DATA = read([{ name: 'anna.csv', content: `${exportOf({ days: [6, 6] })}2025-01-06T07:52:30,,12.5\n` }]);
const DIARY = ['06T07:35 41', '06T07:52 12.5', '06T14:30 65', '06T18:35 61'];
const EVENTS: DoubtfulEvent[] = [
  { finding: 'mistimed', time: at('06T07:35'), suggested: { time: at('06T06:35') }, description: '' },
  { finding: 'detection', time: at('06T11:00'), suggested: { time: at('06T11:00'), grams: 30 }, description: '' },
  { finding: 'missed', time: at('06T14:30'), description: '' },
  { finding: 'no-bolus', time: at('06T18:35'), description: '' },
];

/** A session whose revisions go through the real edits file. Its results come only when they are asked for. */
function startReview() {
  let text: string | undefined;
  let lastRevision: string | undefined;
  const saved = () => new EditedData(DATA, { files: text ? [{ name: 'anna.csv.prandial-edits', content: text }] : [] });
  const session = new Session({
    send({ id, revision: { add, remove } }) {
      text = editsText(DATA.recordings[0], [...add], text, [...remove]);
      lastRevision = id;
    },
    remember: () => undefined,
  });
  const result = () => [saved().review('anna', { detector: 'grid', events: EVENTS }).review, lastRevision] as const;
  session.show(...result());
  const problems: string[] = [];
  const shown = { from: at('06T00:00'), to: at('07T00:00') };
  const context = { session, shown, typeIn: () => undefined, complain: (problem: string) => problems.push(problem) };
  return {
    ...{ session, result, problems },
    text: () => text,
    run: (...actions: Action[]) => actions.forEach((action) => (possibleActions(context)[action] || undefined)?.()),
    savedMeals: () => listed(saved().edited.recordings[0].carbs),
    shownMeals: () => listed(session.items.flatMap(({ meal }) => meal?.entry ?? [])),
    doubts: () => session.items.flatMap(({ doubt }) => doubt?.finding ?? []),
  };
}

test('accepting moves a meal with its courses, adds a detected one, and settles each doubt at once', () => {
  const { run, savedMeals, doubts } = startReview();
  for (let left = 4; left > 0; left--) {
    expect(doubts()).toHaveLength(left);
    run('nextDoubt', 'accept');
  }
  expect(doubts()).toEqual([]);
  expect(savedMeals()).toEqual([
    '06T06:35 41  retimed:grid',
    '06T06:52 12.5  retimed:grid',
    '06T11:00 30  accepted:grid',
    ...DIARY.slice(2),
  ]);
});

test('rejecting deletes only a missed meal, and Restore opens a doubt again', () => {
  const { run, savedMeals, doubts } = startReview();
  for (let left = 4; left > 0; left--) run('nextDoubt', 'reject');
  expect([savedMeals(), doubts()]).toEqual([DIARY.toSpliced(2, 1), []]);
  run('restore', 'previousItem', 'restore');
  expect([savedMeals(), doubts()]).toEqual([DIARY, ['missed', 'no-bolus']]);
});

test('stepping goes round at both ends', () => {
  const { run, session } = startReview();
  run('previousDoubt');
  expect(session.cursor).toBe(at('06T18:35'));
  run('nextDoubt');
  expect(session.cursor).toBe(at('06T07:35'));
});

test('an accepted meal keeps its origin when it changes, and a meal that is put back has no edit', () => {
  const { run, savedMeals, text } = startReview();
  run('nextItem', 'later', 'larger', 'earlier', 'smaller');
  expect(text()).toBeUndefined();
  run('nextDoubt', 'accept', 'minuteLater', 'gramLarger');
  expect(savedMeals()).toContain('06T11:01 31  accepted:grid');
});

test('a meal cannot leave the days of the data', () => {
  const { run, session, savedMeals, problems } = startReview();
  session.select(at('06T00:00'));
  run('add', ...Array<Action>(37).fill('earlier'));
  expect(savedMeals()[0]).toBe('05T21:00   added');
  expect(problems).toEqual(['A meal must be near the data, from 2025-01-05 21:00 to 2025-01-07 02:55.']);
});

test('a result that lags behind takes no edit back', () => {
  const { run, session, result, shownMeals } = startReview();
  run('nextItem', 'later');
  const late = result();
  run('later');
  session.show(...late);
  expect(shownMeals()[0]).toBe('06T07:45 41  edited');
});

test('after any actions, the file has what is shown, and undo and redo go all the way', () => {
  const action = fc.constantFrom(...(Object.keys(SHORTCUTS) as Action[]), 'nextDoubt', 'nextItem', 'accept', 'add');
  fc.assert(
    fc.property(fc.array(fc.tuple(action, fc.boolean()), { maxLength: 40, size: 'max' }), (steps) => {
      const { run, session, result, text, savedMeals, shownMeals } = startReview();
      for (const [one, isAnswered] of steps) {
        run(one);
        if (isAnswered) session.show(...result());
        expect(shownMeals().sort()).toEqual(savedMeals().sort());
      }
      const [meals, { length }] = [savedMeals().sort(), session.history.undo];
      run(...Array<Action>(length).fill('undo'));
      expect(text()).toBeUndefined();
      run(...Array<Action>(length).fill('redo'));
      expect(savedMeals().sort()).toEqual(meals);
    }),
    { seed: 20_250_106, numRuns: 60 },
  );
});

test.each([
  ['time', '9:05', { time: at('06T09:05') }],
  ['time', '2025-01-07T00:10', { time: at('07T00:10') }],
  ['grams', '12,5', { grams: 12.5 }],
  ['grams', '', { grams: undefined }],
  ...['24:00', '07/01/2025 08:00', '2025-02-30 08:00', ''].map((text) => [
    'time',
    text,
    expect.stringMatching(/^Write/),
  ]),
  ...['0', '-5', '1,000', '501', '4 0'].map((text) => ['grams', text, expect.stringMatching(/^Give/)]),
] as ['time' | 'grams', string, unknown][])('the %s "%s" is read, or refused with advice', (field, text, expected) => {
  expect(MEAL_FIELDS[field].read(text, { time: at('06T08:00') })).toStrictEqual(expected);
});

test.each([
  [{ key: 'т', code: 'KeyN' }, 'nextDoubt'],
  [{ key: 'a', code: 'KeyQ' }, 'accept'],
  [{ key: 'z', code: 'KeyZ', metaKey: true, shiftKey: true }, 'redo'],
  [{ key: 'p', code: 'KeyP', ctrlKey: true }, undefined],
])('the key %o is %s', (event, action) => {
  expect(actionOf(event as KeyboardEvent)).toBe(action);
});
