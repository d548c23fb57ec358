import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { prandialJson, samplePath } from '../cli';
import { Notebook } from './notebook';
import { Panel, plotOf, words } from './panel';
import { describeWorkbench, useWorkbench, type Workbench } from './workbench';

const READINGS = readFileSync(samplePath('two-weeks.csv'), 'utf8')
  .split('\n', 600)
  .slice(1)
  .map((row) => row.split(','))
  .filter(([, , glucose]) => glucose);
const FIRST = Number(READINGS[0][2]);
/** The column called glucose is a forecast, 50 mg/dL too high. */
const MISLABELLED = [
  'time,glucose,measured',
  ...READINGS.map(([, time, glucose]) => [time, Number(glucose) + 50, glucose].join()),
].join('\n');

describeWorkbench('Preview Import', () => {
  let workbench: Workbench;
  useWorkbench(
    () => ({
      files: {
        'study/anna.csv': MISLABELLED,
        'study/ben.csv': MISLABELLED,
        'ambiguous.csv': 'time,glucose\n03/04/2024 08:00,100\n03/04/2024 08:05,104\n03/04/2024 08:10,109\n',
      },
    }),
    (started) => (workbench = started),
  );
  beforeEach(async () => {
    await workbench.closeAll();
    await workbench.command('Prandial: Forget Import Answers');
  });
  const firstReading = (panel: Panel) => expect.poll(async () => (await plotOf(panel.frame)).traces.Glucose.y[0]);
  const preview = async () => new Panel(await workbench.frameWith('[data-status="done"] [data-view="import-preview"]'));

  test('a wrong role is mended for a whole folder, the plots follow, and the answer is saved as a profile', async () => {
    await workbench.contextMenu('study', 'Detect Meals');
    const meals = await Panel.in(workbench);
    await firstReading(meals).toBeCloseTo(FIRST + 50);
    await meals.frame.locator('[data-view="data"]').getByRole('button', { name: 'Preview Import' }).click();

    let panel = await preview();
    expect(await panel.frame.locator('h3').first().innerText()).toContain('and 1 more table like it');
    await panel.frame.getByLabel('Role of column measured').selectOption('Sensor glucose, mg/dL');
    await firstReading(panel).toBeCloseTo(FIRST);
    expect(await panel.frame.getByLabel('Role of column glucose').inputValue()).toBe('glucose=ignore');
    await workbench.screenshot('preview-import');
    await panel.exportAs(workbench, 'The answers, as an import profile', 'profile.json');
    const [study, profile] = ['study', 'profile.json'].map((name) => path.join(workbench.folder, name));
    const meanOf = (...flags: string[]) => prandialJson('inspect', study, ...flags).subjects[1].meanGlucose;
    expect(meanOf() - meanOf('--profile', profile)).toBeCloseTo(50);

    await workbench.command('Prandial: Forget Import Answers');
    await firstReading(panel).toBeCloseTo(FIRST + 50);
    await panel.click('Load Profile…');
    await workbench.answerDialog('profile.json');
    await firstReading(panel).toBeCloseTo(FIRST);

    await workbench.reload();
    panel = await preview();
    await firstReading(panel).toBeCloseTo(FIRST);
    await workbench.page.locator('.tab', { hasText: 'Detect Meals' }).click();
    await firstReading(new Panel(await workbench.frameWith('[data-view="detections"]'))).toBeCloseTo(FIRST);
    expect(workbench.read('study/anna.csv')).toBe(MISLABELLED);
  });

  test('it opens in place of an error, and the analysis goes on once the question is answered', async () => {
    await workbench.contextMenu('ambiguous.csv', 'Detect Meals');
    const panel = await preview();
    expect(await panel.findings()).toMatch(/^Prandial needs an answer about 1 table/);
    await workbench.screenshot('preview-import-question');
    await panel.frame
      .locator('.answers')
      .getByRole('button', { name: /day first/ })
      .click();
    const firstTime = async () =>
      (await plotOf(await workbench.frameWith('[data-view="detections"]'))).traces.Glucose.x[0];
    expect(await firstTime()).toBe('2024-04-03 08:00:00');

    await workbench.closeAll();
    await workbench.contextMenu('ambiguous.csv', 'Detect Meals');
    expect(await firstTime()).toBe('2024-04-03 08:00:00');
  });

  test('it opens from the palette, has a field for each import option, and repeats in a notebook', async () => {
    await workbench.openFile('ambiguous.csv');
    await workbench.command('Prandial: Preview Import');
    const panel = await preview();
    await panel.frame.locator('details.parameters summary').click();
    await panel.pick('import.dateOrder', 'mdy');
    await expect
      .poll(async () => words(await panel.frame.locator('.results').innerText()))
      .toContain('2024-03-04 08:10');

    await panel.click('Open in Notebook');
    await (await Notebook.active(workbench)).toolbar('Run All');
    const frame = await workbench.frameWith('.in-notebook [data-view="import-preview"]');
    expect(words((await frame.locator('.in-notebook').textContent())!)).toMatch(
      /Sensor glucose, mg\/dL.*2024-03-04 08:10/,
    );
  });
});
