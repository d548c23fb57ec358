import { readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { daysOf, threeDays } from '../study/data';
import { Notebook, notebookOf } from './notebook';
import { Panel, plotOf, words } from './panel';
import { describeWorkbench, useWorkbench, type Workbench } from './workbench';

describeWorkbench('Working with a study', () => {
  let workbench: Workbench;
  useWorkbench(
    () => ({
      files: {
        'anna.csv': threeDays('anna').content,
        'thin.csv': daysOf('thin', [0, 2, 0, 0, 0]).content,
        'scores.ipynb': notebookOf("evaluate(detect(await load(['anna.csv', 'thin.csv']), 'grid'))"),
        // 30 and 60 min after a meal, at night, and on the next day.
        'mine.csv':
          'id,time\nanna,2024-03-04 08:30\nanna,2024-03-04 14:00\nanna,2024-03-04 23:00\nanna,2024-03-05 08:30\n',
      },
    }),
    (started) => (workbench = started),
  );
  beforeEach(() => workbench.closeAll());
  const detectMeals = async (file: string) => {
    await workbench.openFile(file);
    await workbench.command('Prandial: Detect Meals');
    return Panel.in(workbench);
  };

  test('scores alarms from a file in a date range, exports the outcomes, and repeats that in a notebook', async () => {
    const panel = await detectMeals('anna.csv');
    await panel.pick('detector', 'Alarms from a file…');
    await workbench.answerDialog('mine.csv');
    await expect.poll(() => panel.findings()).toContain('mine.csv found 3 of 9 logged meals');
    await panel.pick('timing', 'retrospective');
    await expect.poll(() => panel.findings()).toContain('found 2 of 9');

    const lastDate = panel.frame.locator('[data-field="data.to"] input');
    await lastDate.fill('2020-01-01');
    await expect.poll(() => panel.problem()).toMatch(/no readings in this period.*Check "From date" and "To date"/);
    await lastDate.fill('2024-03-04');
    await expect.poll(() => panel.findings()).toContain('found 1 of 3');
    await workbench.screenshot('study-alarms');

    await panel.exportAs(workbench, 'The outcome of each meal and alarm, as CSV', 'outcomes.csv');
    expect(readFileSync(`${workbench.folder}/outcomes.csv`, 'utf8')).toContain(
      'anna,meal,2024-03-04T08:00:00,found,30,',
    );
    await panel.click('Open in Notebook');
    await (await Notebook.active(workbench)).toolbar('Run All');
    const frame = await workbench.frameWith('.in-notebook [data-view="detections"]');
    expect(await frame.locator('[data-view="detections"] .findings').textContent()).toContain('mine.csv found 1 of 3');
  });

  test('compares alarms from a file with the detectors, and drops them again', async () => {
    await workbench.openFile('anna.csv');
    await workbench.command('Prandial: Compare Detectors');
    const panel = await Panel.in(workbench);
    const row = async () =>
      words((await panel.frame.locator('tr', { hasText: 'mine.csv' }).allInnerTexts()).at(0) ?? '');
    await panel.pick('alarms', 'From a file…');
    await workbench.answerDialog('mine.csv');
    // Of 9 meals and 4 alarms, 3 match. Within 45 min, 2 do.
    await expect.poll(row).toMatch(/^mine.csv online 46\.2 /);
    await expect.poll(async () => (await plotOf(panel.frame)).labels).toContain('mine.csv');
    await panel.pick('timing', 'retrospective');
    await expect.poll(row).toMatch(/^mine.csv retrospective 30\.8 /);
    await panel.pick('alarms', 'none');
    await expect.poll(row).toBe('');
    expect(await panel.frame.locator('[data-field="timing"]').count()).toBe(0);
  });

  test("opens a person from the row of a notebook's scores", async () => {
    const notebook = await Notebook.open(workbench, 'scores.ipynb');
    await notebook.toolbar('Run All');
    const frame = await workbench.frameWith('[data-view="score"]');
    const caption = () => frame.locator('.trace .caption').textContent();
    expect(await caption()).toMatch(/^thin: /);
    await frame.getByText('Scores by person', { exact: true }).dispatchEvent('click');
    await frame.getByRole('button', { name: 'Show anna' }).dispatchEvent('click');
    await expect.poll(caption).toMatch(/^anna: found 9 of 9/);
  });

  test('says that a diary is too thin, and scores its logged days', async () => {
    const panel = await detectMeals('thin.csv');
    await panel.pick('detector', 'grid');
    await expect.poll(() => panel.findings()).toMatch(/^The diary is too thin to score.* GRID found 2 of 2/);
    await expect.poll(async () => Object.keys((await plotOf(panel.frame)).traces)).toContain('Detection');
    expect(Object.keys((await plotOf(panel.frame)).traces)).not.toContain('False alarm');
    expect(await panel.frame.locator('[data-view="score"]').count()).toBe(0);
    expect(await panel.frame.locator('[data-view="response-summary"]').innerText()).toContain('15 detected meals');
    await workbench.screenshot('study-thin-diary');

    await panel.frame.locator('details.parameters summary').click();
    await panel.pick('data.loggedDays', 'Yes');
    await expect.poll(() => panel.findings()).toMatch(/^GRID found 2 of 2 .* with 1(\.0)? false alarms per day/);
  });
});
