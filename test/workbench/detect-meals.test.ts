import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { toHtml } from '../../src/views/report';
import { ROOT, prandial, prandialJson, samplePath } from '../cli';
import { describeShared, sharedPath } from '../shared';
import { MARKUP, viewSaying } from '../views/marked-up';
import { Panel, plotOf, tilesOf, words } from './panel';
import { describeWorkbench, useWorkbench, type Workbench } from './workbench';

const FILE = samplePath('two-weeks.csv');
const REAL_FILE = 'data/cohort/uom2307.csv';

describeWorkbench('Detect Meals', () => {
  let workbench: Workbench;
  let panel: Panel;
  useWorkbench(
    () => ({ files: { 'two-weeks.csv': { copy: FILE } } }),
    async (started) => {
      workbench = started;
      await workbench.openFile('two-weeks.csv');
      await workbench.command('Prandial: Detect Meals');
      panel = await Panel.in(workbench);
      await panel.pick('detector', 'super-twisting');
      await expect.poll(() => panel.findings()).toMatch(/^Super-twisting found/);
    },
  );
  const expectScore = async (...flags: string[]) => {
    const { tp, fn, fp } = prandialJson('evaluate', FILE, ...flags).pooled;
    await expect
      .poll(() => tilesOf(panel.frame, 'score'))
      .toMatchObject({ 'Found meals (TP)': `${tp}`, 'Missed meals (FN)': `${fn}`, 'False alarms (FP)': `${fp}` });
  };

  test('the palette command draws the annotated plot', async () => {
    expect(await panel.findings()).toMatch(
      / found \d+ of 48 logged meals .* The baselines reach \d+ % \(fitted clock\) and \d+ % \(day-shifted alarms\)\./,
    );

    const { traces, range, labels } = await plotOf(panel.frame);
    const [, time, glucose] = workbench.read('two-weeks.csv').split('\n')[1].split(',');
    expect(traces.Glucose.x[0]).toBe(time.replace('T', ' '));
    expect(traces.Glucose.y[0]).toBeCloseTo(Number(glucose));
    expect(traces.Glucose.y).toContain(null);
    expect(Date.parse(range[1]) - Date.parse(range[0])).toBe(2 * 86_400_000);
    expect(labels).toEqual(expect.arrayContaining(['Residual, mg/dL (dashed: threshold at 2)', 'Carbs, g', 'Boluses']));

    const alarms = prandial(['detect', FILE, '--detector', 'super-twisting', '--csv']).stdout;
    const kinds = ['True detection', 'False alarm', 'Missed meal', 'Found meal'].map((name) => traces[name]);
    for (const drawn of [...kinds[0].x, ...kinds[1].x]) expect(alarms).toContain(drawn.replace(' ', 'T'));
    expect(new Set(kinds.map((trace) => trace.marker.symbol)).size).toBe(4);
    expect(await panel.frame.locator('.modebar-btn[data-title*="Share"]').count()).toBe(0);
    await workbench.screenshot('panel-light');
  });

  test('the confusion summary has the counts of the command line, beside chance', async () => {
    await expectScore('--detector', 'super-twisting');
    const summary = words(await panel.frame.locator('[data-view="score"]').innerText());
    expect(summary).toContain('Baseline: day-shifted alarms');
    expect(summary).toMatch(/Baseline: fitted clock \(\d\d:\d\d, /);
  });

  test('a term is explained in a tooltip, by mouse and by keyboard', async () => {
    const term = panel.frame.locator('main > .findings').getByText('F1', { exact: true });
    const tooltip = panel.frame.getByRole('tooltip');
    await term.hover();
    expect(await tooltip.getAttribute('data-text')).toMatch(/recall and precision|precision and recall/);
    await workbench.page.mouse.move(0, 0);
    await tooltip.waitFor({ state: 'hidden' });
    await term.focus();
    await tooltip.waitFor();
    await term.press('Escape');
    await tooltip.waitFor({ state: 'hidden' });
  });

  test('the boxplots have a box for every hour, around the medians of the command line', async () => {
    const charts = panel.frame.locator('[data-view="riskiness"] .chart');
    const boxes = () =>
      charts.evaluateAll((nodes) => nodes.map((node) => node.querySelectorAll('.boxlayer path.box').length));
    await expect.poll(boxes).toEqual([3, 3, 8, 8]);
    const { missedMeals } = prandialJson('evaluate', FILE, '--detector', 'super-twisting', '--riskiness').riskiness;
    const sorted = missedMeals.hbgi[2].values.toSorted((a: number, b: number) => a - b);
    const { traces } = await plotOf(panel.frame, '[data-view="riskiness"] .chart', 1);
    expect(traces['Missed meals'].median[2]).toBeCloseTo(
      (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2,
      2,
    );
    expect(Object.keys(await tilesOf(panel.frame, 'riskiness'))).toHaveLength(4);
  });

  test('the keyboard zooms to a mistake and moves through the overview', async () => {
    const link = panel.frame.locator('.events tbody tr').nth(3).getByRole('button').first();
    const time = await link.innerText();
    await link.press('Enter');
    const hoursTo = async (end: number) =>
      (Date.parse((await plotOf(panel.frame)).range[end]) - Date.parse(time)) / 3_600_000;
    await expect.poll(async () => [await hoursTo(0), await hoursTo(1)]).toEqual([-3, 5]);
    await panel.frame.getByRole('slider').press('ArrowRight');
    await expect.poll(() => hoursTo(0)).toBe(1);
  });

  test('dragging the plot moves its window on the overview', async () => {
    const slider = panel.frame.getByRole('slider');
    const before = (await slider.getAttribute('aria-valuetext'))!;
    const { x, y } = (await panel.frame.locator('.glucose-plot').boundingBox())!;
    await workbench.page.mouse.move(x + 600, y + 60);
    await workbench.page.mouse.down();
    await workbench.page.mouse.move(x + 300, y + 60, { steps: 4 });
    await workbench.page.mouse.up();
    await expect.poll(async () => (await slider.getAttribute('aria-valuetext'))! > before).toBe(true);
  });

  test('a parameter reruns at once, keeps the zoom, and the last value typed wins', async () => {
    const { range } = await plotOf(panel.frame);
    await panel.type('set.rateThreshold', 'fast');
    await expect.poll(() => panel.problem()).toMatch(/rateThreshold must be a number from 0 to 10/);
    for (const value of ['0.5', '3', '2.2']) {
      await panel.type('set.rateThreshold', value);
      await workbench.page.waitForTimeout(300);
    }
    await expectScore('--detector', 'super-twisting', '--set', 'rateThreshold=2.2');
    expect((await plotOf(panel.frame)).range).toEqual(range);
  });

  test('the protocol and the unit can be picked, and all survives a window reload', async () => {
    await panel.type('set.rateThreshold', '2.2');
    await panel.pick('protocol', 'faccioli');
    await panel.pick('unit', 'mmol/L');
    await expect
      .poll(async () => (await plotOf(panel.frame)).labels)
      .toContain('Glucose, mmol/L (the target range, 3.9–10.0, is shaded)');
    const { range } = await plotOf(panel.frame);

    await workbench.reload();
    panel = await Panel.in(workbench);
    await expectScore('--detector', 'super-twisting', '--set', 'rateThreshold=2.2', '--protocol', 'faccioli');
    const restored = await plotOf(panel.frame);
    expect(restored.range).toEqual(range);
    expect(Math.max(...restored.traces.Glucose.y)).toBeLessThan(25);
  });

  test('the grams beside the meals come back after zooming out and in', async () => {
    const shown = (await plotOf(panel.frame)).labels;
    const meals = workbench
      .read('two-weeks.csv')
      .split('\n')
      .map((row) => row.split(',')[3]);
    // The axes have round numbers.
    const label = shown.find((text) => Number(text) > 20 && Number(text) % 5 !== 0 && meals.includes(text));
    const grams = async () => (await plotOf(panel.frame)).labels.includes(label);
    expect(await grams()).toBe(true);
    await panel.click('All');
    await expect.poll(grams).toBe(false);
    await panel.click('2 days');
    await expect.poll(grams).toBe(true);
  });

  test('the plot follows the theme', async () => {
    await workbench.setTheme('Dark High Contrast');
    // The theme's blue, in the oldest and the latest VS Code.
    await expect
      .poll(async () => (await plotOf(panel.frame)).lineColor)
      .toBeOneOf(['rgb(55, 148, 255)', 'rgb(89, 164, 249)']);
  });

  test('markup stays text in every block of a report, and in the labels that hovering shows', async () => {
    const scripts = ['plotly', 'report'].map((name) => readFileSync(`${ROOT}/dist/renderers/${name}.js`, 'utf8'));
    workbench.write('report.html', toHtml({ title: MARKUP, views: [viewSaying(MARKUP)] }, scripts));
    const page = await workbench.page.context().newPage();
    await page.goto(pathToFileURL(`${workbench.folder}/report.html`).href);
    await page.locator('.boxlayer path.box').waitFor();
    for (const place of [
      'h1',
      '.findings',
      '.tile .value',
      'th',
      'td',
      'figcaption',
      '.annotation-text',
      '.legendtext',
      '.xtick',
      '.ytick',
      '.xtitle',
    ]) {
      expect((await page.locator(place).allTextContents()).join(), place).toContain(MARKUP);
    }
    for (const mark of ['.glucose-plot .xy .point', '.barlayer .point']) {
      await page.locator(mark).first().hover({ force: true });
      await expect.poll(async () => (await page.locator('.hovertext').allTextContents()).join()).toContain(MARKUP);
      expect(await page.locator('.prandial :is(img, a, b, script)').count()).toBe(0);
      await page.mouse.move(0, 0);
      await page.locator('.hovertext').waitFor({ state: 'detached' });
    }
    await page.close();
  });

  test('a detection reveals its row in the file', async () => {
    await panel.frame.getByLabel('Events listed').selectOption('All detections');
    const row = panel.frame.locator('.events tbody tr').nth(2);
    const time = (await row.getByRole('button').first().innerText()).replace(' ', 'T');
    await row.getByText('Show in file').click();
    const line =
      workbench
        .read('two-weeks.csv')
        .split('\n')
        .findIndex((text) => text.includes(time)) + 1;
    await expect
      .poll(() => workbench.page.locator('#status\\.editor\\.selection').innerText())
      .toContain(`Ln ${line},`);
  });

  describeShared(
    'on a real recording',
    () => {
      test('the gaps are drawn as gaps, and the score is that of the command line', async () => {
        await workbench.closeAll();
        workbench.write('real.csv', { copy: sharedPath(REAL_FILE) });
        await workbench.inHost(
          ({ vscode }, file) => void vscode.commands.executeCommand('prandial.detectMeals', vscode.Uri.file(file!)),
          `${workbench.folder}/real.csv`,
        );
        const real = await Panel.in(workbench);
        await real.pick('detector', 'super-twisting');
        const { tp } = prandialJson('evaluate', sharedPath(REAL_FILE), '--detector', 'super-twisting').pooled;
        await expect.poll(() => real.findings()).toContain(`Super-twisting found ${tp} of 105 logged meals`);
        expect((await plotOf(real.frame)).traces.Glucose.y).toContain(null);
        await workbench.screenshot('panel-real');
      });
    },
    [REAL_FILE],
  );
});
