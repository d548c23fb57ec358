import { existsSync, mkdirSync, rmdirSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { prandial, prandialJson } from '../cli';
import { exportOf } from '../review/fixtures';
import { MemoryFiles } from './memory-files';
import { Panel, tilesOf, words } from './panel';
import { Review } from './review';
import { describeWorkbench, useWorkbench, type Workbench } from './workbench';

const NO_DIARY = exportOf({ diary: false });
/** Another person, whose lunch of 14:30 is logged at 16:00. */
const DIARY = exportOf({ convert: (value) => value + 9 })
  .replace(/(06T14:30:00,\d+,)65/, '$1')
  .replace(/(06T16:00:00,\d+,)/, '$165');
const CLEO = exportOf({ diary: false, convert: (value) => value + 18 });

describeWorkbench('Review on the plot', () => {
  let workbench: Workbench;
  useWorkbench(
    () => ({
      files: {
        'anna.csv': NO_DIARY,
        'ben.csv': DIARY,
        'dora.csv': exportOf({ diary: false, convert: (value) => value + 27 }),
      },
    }),
    (started) => (workbench = started),
  );
  beforeEach(() => workbench.closeAll());
  const onDisk = (name: string) => path.join(workbench.folder, name);
  const editsOf = (name: string) =>
    (existsSync(onDisk(`${name}.prandial-edits`)) ? workbench.read(`${name}.prandial-edits`).trim().split('\n') : [])
      .map((line) => JSON.parse(line))
      .filter((line) => 'edit' in line);
  /** With a detector whose alarms are fixed by its paper. */
  const open = async (name: string, command = 'Detect Meals') => {
    await workbench.openFile(name);
    await workbench.command(`Prandial: ${command}`);
    const panel = await Panel.in(workbench);
    await panel.pick('detector', 'grid');
    await panel.frame.locator('[data-field="set.pause"]').waitFor({ state: 'attached' });
    return Panel.in(workbench);
  };

  test('edits of an export with no diary outlast a reload and a fresh export, and reach evaluate', async () => {
    const panel = await open('anna.csv');
    expect(words(await panel.frame.locator('[data-view="response-summary"]').innerText())).toMatch(
      /rise.* \d+ mg\/dL/i,
    );
    let review = await Review.open(panel);
    const doubts = await review.remaining();

    await review.press('n');
    const detected = (await review.status()).slice(0, 16);
    await review.press('a');
    expect(await review.remaining()).toBe(doubts - 1);
    await expect.poll(() => panel.findings()).toMatch(/^GRID detected \d+ meals.* Your review has 1 meal,/);
    expect(words(await panel.frame.locator('.results').innerText())).toContain('Time in ranges');

    await review.doubleClick('2025-01-07 02:00');
    await review.press('g');
    await review.press('3', '5', 'Tab');
    await workbench.page.keyboard.type('Tea <b>&</b> cake\n');
    await review.drag('2025-01-07 02:00', { minutes: 60 });
    await review.press('ArrowRight', 'ArrowUp');
    expect(await review.status()).toContain('2025-01-07 03:05, 40 g, Tea <b>&</b> cake');
    await review.press('Control+z', 'Control+z', 'Control+z', 'Control+y');
    const expected = [
      { edit: 'add', meal: { time: `${detected.replace(' ', 'T')}:00` }, acceptedFrom: 'grid' },
      { edit: 'add', meal: { time: '2025-01-07T03:00:00', grams: 35, food: 'Tea <b>&</b> cake' } },
    ];
    await expect.poll(() => editsOf('anna.csv')).toEqual(expected);
    await expect.poll(() => panel.findings()).toContain('Your review has 2 meals');
    await workbench.screenshot('review');

    await workbench.reload();
    review = new Review(await Panel.in(workbench));
    await expect
      .poll(() => review.meals())
      .toEqual([`${detected}, size unknown`, '2025-01-07 03:00, 35 g, Tea <b>&</b> cake']);
    const score = prandialJson('evaluate', onDisk('anna.csv'), '--detector', 'grid');
    expect(score).toMatchObject({ pooled: { tp: 1, fn: 1 }, mealOrigins: { added: 1, 'accepted:grid': 1 } });
    expect(await review.panel.findings()).toContain(`detected ${score.pooled.tp + score.pooled.fp} meals`);
    expect(prandial(['evaluate', onDisk('anna.csv'), '--no-edits']).stderr).toContain('No meals are logged');
    expect(workbench.read('anna.csv')).toBe(NO_DIARY);

    // The history has come through the reload too.
    await review.panel.click('Redo');
    await expect.poll(() => editsOf('anna.csv')[1].meal.time).toBe('2025-01-07T03:05:00');

    workbench.write('anna.csv', exportOf({ diary: false, days: [7, 11] }));
    await expect.poll(() => review.panel.frame.locator('.results').innerText()).toContain('1 edit was not applied');
    expect(await review.meals()).toEqual(['2025-01-07 03:05, 35 g, Tea <b>&</b> cake']);
    await review.panel.pick('edits', 'off');
    await expect.poll(() => review.panel.findings()).toMatch(/detected \d+ meals.* per day\)\.$/);
    expect(editsOf('anna.csv')).toHaveLength(2);
  });

  test('two panels on one file see each other, and closing one at once loses nothing', async () => {
    const detections = await Review.open(await open('ben.csv'));
    const audit = await Review.open(await open('ben.csv', 'Audit Meal Diary'));
    await audit.stepTo('2025-01-06 16:00');
    expect(await audit.status()).toContain('Logged at the wrong time');
    await audit.panel.frame.getByRole('button', { name: /^Accept and move to 14:/ }).click();
    await expect
      .poll(() => editsOf('ben.csv'))
      .toMatchObject([{ logged: { time: '2025-01-06T16:00:00' }, acceptedFrom: 'grid' }]);
    await expect.poll(() => tilesOf(audit.panel.frame, 'audit')).toMatchObject({ 'Logged at the wrong time': '0' });
    await audit.drag('2025-01-06 07:35', { pixelsUp: 20 });
    await workbench.screenshot('review-audit');

    await workbench.page.locator('.tab', { hasText: 'Detect Meals' }).click();
    await expect.poll(() => detections.meals()).toContain('2025-01-06 07:35, 51 g');
    await detections.click('2025-01-06 07:35');
    await detections.press('Delete');
    await detections.stepTo('False alarm');
    await detections.press('r');
    await workbench.inHost(({ vscode }) => vscode.commands.executeCommand('workbench.action.closeActiveEditor'));
    await expect
      .poll(() =>
        editsOf('ben.csv')
          .map(({ edit }) => edit)
          .sort(),
      )
      .toEqual(['change', 'delete', 'reject']);

    // This panel's last edit was of the meal that the other has deleted since.
    await workbench.page.locator('.tab', { hasText: 'Audit' }).click();
    await expect.poll(() => audit.meals()).not.toContain('2025-01-06 07:35, 51 g');
    await audit.panel.click('Undo');
    await expect.poll(() => audit.status()).toMatch(/^The edit was not saved. This meal has just been changed/);
    await audit.panel.click('Undo');
    await expect
      .poll(() =>
        editsOf('ben.csv')
          .map(({ edit }) => edit)
          .sort(),
      )
      .toEqual(['delete', 'reject']);

    const whole = workbench.read('ben.csv.prandial-edits');
    workbench.write('ben.csv.prandial-edits', whole.replace('"delete"', '"del'));
    await Panel.in(workbench, 'stopped');
    expect(await audit.panel.problem()).toMatch(/ben.csv.prandial-edits, line \d: .* damaged.*"Edits"/);
    workbench.write('ben.csv.prandial-edits', whole);
    await Panel.in(workbench);
  });

  test('edits of a read-only folder are kept elsewhere, for the next panel and for --edits', async () => {
    const memory = await MemoryFiles.in(workbench);
    await memory.add({ '/locked/cleo.csv': CLEO });
    const openLocked = async () => {
      await memory.run('prandial.detectMeals', '/locked/cleo.csv');
      return Review.open(await Panel.in(workbench));
    };
    await (await openLocked()).doubleClick('2025-01-06 03:00');
    await expect.poll(async () => (await workbench.toasts()).join()).toContain('cannot be saved beside the data');
    const [, copy] = /keeps them in (\S+),/.exec((await workbench.toasts()).join())!;
    await workbench.closeAll();
    expect(await (await openLocked()).meals()).toEqual(['2025-01-06 03:00, size unknown']);

    workbench.write('cleo.csv', CLEO);
    expect(prandial(['convert', onDisk('cleo.csv'), '--edits', copy]).stdout).toMatch(/06T03:00:00,.*meal added/);
  });

  test('edits that could not be written move beside the data when they can', async () => {
    // Unlike a permission, a folder of that name stops root too.
    const obstacle = onDisk('dora.csv.prandial-edits');
    mkdirSync(obstacle);
    const review = await Review.open(await open('dora.csv'));
    await review.press('n', 'a');
    await expect.poll(() => review.panel.findings()).toContain('Your review has 1 meal');
    rmdirSync(obstacle);
    await review.press('n', 'r');
    await expect.poll(() => editsOf('dora.csv').map(({ edit }) => edit)).toEqual(['add', 'reject']);
  });
});
