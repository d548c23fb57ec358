import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { beforeEach, expect, test } from 'vitest';
import { prandial, prandialJson } from '../cli';
import { sharedPath } from '../shared';
import { MARKUP } from '../views/marked-up';
import { Notebook } from './notebook';
import { Panel, plotOf, tilesOf, words } from './panel';
import { describeWorkbench, useWorkbench, type Workbench } from './workbench';

const FILE = sharedPath('data/cohort/uom2307.csv');
const CLARITY = sharedPath('data/exports/dexcom_clarity/en_mgdl_g6_carbs_low_high.csv');
const NO_DIARY = sharedPath('data/exports/dexcom_clarity/en_mgdl_g6_clock_set_back.csv');

/** The diary, in which every entry names a food that is full of markup. */
function withFood() {
  const [header, ...rows] = readFileSync(FILE, 'utf8').trim().split('\n');
  const food = `"${MARKUP.replaceAll('"', '""')}"`;
  return [`${header},food`, ...rows.map((row) => `${row},${row.split(',')[3] && food}`)].join('\n');
}

describeWorkbench(
  'The other analyses, on real data',
  () => {
    let workbench: Workbench;
    useWorkbench(
      () => ({
        files: {
          'diary.csv': { copy: FILE },
          'adults.csv': { copy: sharedPath('data/simulated/adults.csv') },
          'clarity.csv': { copy: CLARITY },
          'no-diary.csv': { copy: NO_DIARY },
          'food.csv': withFood(),
          'glooko.zip': { copy: sharedPath('data/exports/glooko/de_synthetic.zip') },
          'params/Quest.csv': { copy: sharedPath('data/simglucose/Quest.csv') },
          'params/vpatient_params.csv': { copy: sharedPath('data/simglucose/vpatient_params.csv') },
        },
      }),
      (started) => (workbench = started),
    );
    beforeEach(() => workbench.closeAll());
    const analyse = async (command: string, status?: string, file = 'diary.csv') => {
      await workbench.openFile(file);
      await workbench.command(`Prandial: ${command}`);
      return Panel.in(workbench, status);
    };
    const textOf = async (panel: Panel) => words(await panel.frame.locator('.results').innerText());

    test('exports open as the vendor wrote them', async () => {
      await workbench.contextMenu('clarity.csv', 'Detect Meals');
      expect(await textOf(await Panel.in(workbench))).toMatch(
        /3,913 readings and 4 carb entries of 1 person\. It was read from 1 file \(format: Dexcom Clarity/,
      );
      await workbench.closeAll();
      await workbench.contextMenu('glooko.zip', 'Detect Meals');
      expect(await textOf(await Panel.in(workbench))).toContain('4,032 readings and 46 carb entries of 1 person');
    });

    test('Compare Detectors ranks them all, with a lane for each', async () => {
      const panel = await analyse('Compare Detectors');
      const { rows } = prandialJson('compare', FILE, '--detector', 'grid,dtw');
      for (const { label, pooled } of rows)
        expect(await textOf(panel)).toMatch(new RegExp(`${label} \\w+ ${pooled.f1.toFixed(1)} \\[`));
      expect((await plotOf(panel.frame)).labels).toEqual(
        expect.arrayContaining(['super-twisting', 'chp', 'heuristic', 'dtw', 'grid', 'clock']),
      );
      // The lanes' names widen the plot's margin, and the overview's with it.
      const [plot, overview] = await Promise.all(
        ['.glucose-plot .xy > .nsewdrag', '.overview'].map((part) => panel.frame.locator(part).boundingBox()),
      );
      expect(overview!.x).toBeCloseTo(plot!.x, 0);

      // The charts of recall start with a few detectors, and one choice changes all three.
      const linesOf = async (chart: number) => Object.keys((await plotOf(panel.frame, '.chart', chart)).traces);
      const best = /best online detector is (\S+),/.exec(await panel.findings())![1];
      const atFirst = await linesOf(4);
      expect(atFirst).toEqual(expect.arrayContaining([best, 'clock']));
      expect(atFirst.length).toBeLessThanOrEqual(5);
      expect(await linesOf(2)).toEqual([
        ...atFirst,
        'Baseline: fitted clock (online)',
        'Baseline: fitted clock (retrospective)',
      ]);
      const { traces } = await plotOf(panel.frame, '.chart', 2);
      expect(
        Object.values(traces)
          .slice(-2)
          .map(({ marker }) => marker.symbol),
      ).toEqual(['circle-open', 'square-open']);
      const choice = panel.frame.locator('.series-choice');
      const schemes = await choice.getByLabel('ensemble').evaluate((box) =>
        ['vscode-dark', 'vscode-light'].map((theme) => {
          const { className } = document.body;
          document.body.className = theme;
          const { colorScheme } = getComputedStyle(box);
          document.body.className = className;
          return colorScheme === 'dark';
        }),
      );
      expect(schemes).toEqual([true, false]);
      await choice.getByLabel('ensemble').check();
      await choice.getByLabel(best, { exact: true }).uncheck();
      const chosen = [...atFirst.filter((name) => name !== best), 'ensemble'];
      await expect.poll(() => linesOf(3)).toEqual(chosen);
      expect(await linesOf(4)).toEqual(chosen);
      await choice.getByLabel('grid').check();
      await expect.poll(async () => (await plotOf(panel.frame, '.chart', 2)).traces.grid?.x).toHaveLength(5);
    });

    test('Tune Detector saves a preset that Detect Meals loads', async () => {
      let panel = await analyse('Tune Detector');
      await panel.pick('detector', 'super-twisting');
      await expect.poll(() => panel.findings()).toContain('On held-out days, F1 is');
      await expect
        .poll(async () => `${await panel.findings()} ${await textOf(panel)}`)
        .toContain('Super-twisting scores best with');
      expect(Object.keys((await plotOf(panel.frame, '.chart', 1)).traces)).toEqual(['After meals', 'At night']);
      await panel.type('search.pause', '200');
      await panel.exportAs(workbench, 'The tuned settings, as a preset', 'tuned.json');
      expect(JSON.parse(workbench.read('tuned.json'))).toMatchObject({
        format: 'prandial-preset',
        version: 1,
        settings: { pause: 200 },
      });

      panel = await analyse('Detect Meals');
      await panel.pick('detector', 'grid');
      await expect.poll(() => panel.findings()).toMatch(/^GRID/);
      await panel.pick('preset', 'From a file…');
      await workbench.answerDialog('tuned.json');
      const { tp } = prandialJson('evaluate', FILE, '--preset', `${workbench.folder}/tuned.json`).pooled;
      await expect.poll(() => panel.findings()).toContain(`found ${tp} of`);
      expect(await panel.frame.locator('[data-field="set.pause"] input').inputValue()).toBe('200');
    });

    test('Audit Meal Diary grades the days in a calendar, and exports a corrected diary', async () => {
      const panel = await analyse('Audit Meal Diary');
      const [{ summary, days }] = prandialJson('audit', FILE).subjects;
      expect(await tilesOf(panel.frame, 'audit')).toMatchObject({
        'Probably not logged': `${summary.verdicts.unlogged}`,
      });
      expect(await panel.frame.locator('.month button').count()).toBe(days.length);
      await panel.frame.getByRole('button', { name: new RegExp(`^${days[9].day}: ${days[9].grade}`, 'i') }).click();
      await expect.poll(async () => (await plotOf(panel.frame)).range[0]).toBe(`${days[9].day} 00:00:00`);
      await panel.exportAs(workbench, 'The corrected diary, as CSV', 'corrected.csv');
      expect(workbench.read('corrected.csv').match(/,added,/g)).toHaveLength(summary.verdicts.unlogged);
    });

    test('Meal Responses sorts the meals, zooms to one, keeps its food as text, and exports them', async () => {
      const panel = await analyse('Meal Responses', undefined, 'food.csv');
      const [{ meals, days }] = prandialJson('responses', FILE).subjects;
      expect(await panel.findings()).toContain(`of ${meals.length} logged meals`);
      const chart = (title: string) => `.chart[aria-label^="${title}"]`;
      expect((await plotOf(panel.frame, chart('Breakfast'))).traces.Median.y).toHaveLength(43);
      expect((await plotOf(panel.frame, chart('Glucose by day'))).traces['Logged meal'].x).toHaveLength(meals.length);
      expect((await plotOf(panel.frame, chart('Eating window'))).traces['Eating window'].x).toEqual(
        days.flatMap(({ windowHours }) => (windowHours === null ? [] : [expect.closeTo(windowHours, 1)])),
      );

      const table = panel.frame.getByRole('table', { name: 'Each meal' });
      const sort = table.getByRole('button', { name: 'Sort by Peak rise' });
      await sort.press('Enter');
      await sort.press('Enter');
      const [highest] = meals.toSorted((a, b) => (b.peakRise ?? 0) - (a.peakRise ?? 0));
      const cells = table.locator('tbody tr').first().locator('td');
      expect(await cells.nth(1).textContent()).toBe(MARKUP);
      await cells.nth(4).click();
      await expect
        .poll(async () => Date.parse(`${highest.time}Z`) - Date.parse(`${(await plotOf(panel.frame)).range[0]}Z`))
        .toBe(3 * 3_600_000);

      for (const title of ['Peak rise against', 'Glucose by day']) {
        await panel.frame
          .locator(`${chart(title)} .scatterlayer .point`)
          .first()
          .hover({ force: true });
        await expect
          .poll(() => panel.frame.locator(`${chart(title)} .hovertext`).textContent())
          .toContain(MARKUP.slice(0, 40));
        expect(await panel.frame.locator('.results :is(img, b, script, a[href="//c"])').count()).toBe(0);
      }

      await panel.exportAs(workbench, 'The responses, as CSV', 'responses.csv');
      expect(workbench.read('responses.csv').trim().split('\n')).toHaveLength(1 + meals.length);
      await panel.pick('meals', 'detected');
      await expect.poll(() => textOf(panel)).toContain('overstate the typical response');
    });

    test('with no diary, Detect Meals shows spans, ranges and responses, and repeats in a notebook', async () => {
      const panel = await analyse('Detect Meals', undefined, 'no-diary.csv');
      const { summary } = prandialJson('responses', NO_DIARY, '--detector', 'prandial');
      const rise = `${summary.peakRise.median.toFixed(0)} mg/dL`;
      expect(await tilesOf(panel.frame, 'response-summary')).toMatchObject({ 'Peak rise': rise });
      const { timeInRange } = prandialJson('metrics', NO_DIARY).subjects[0];
      expect(await textOf(panel)).toContain(`In range ${timeInRange.toFixed(1)} %`);
      const spans = Object.keys((await plotOf(panel.frame)).traces).filter((name) => name.startsWith('Start to peak'));
      expect(spans).toHaveLength(1);

      await panel.click('Open in Notebook');
      const notebook = await Notebook.active(workbench);
      await notebook.toolbar('Run All');
      const frame = await notebook.scrollTo('[data-view="responses"]');
      expect(await tilesOf(frame, 'responses')).toMatchObject({ 'Peak rise': rise });
    });

    test('Glucose Report draws the AGP with no diary, prints it on one sheet, and repeats in a notebook', async () => {
      const panel = await analyse('Glucose Report', 'done', 'clarity.csv');
      const { timeInRange, meanGlucose } = prandialJson('metrics', CLARITY).subjects[0];
      const findings = `Time in range is ${timeInRange.toFixed(1)} % and mean glucose is ${meanGlucose.toFixed(0)} mg/dL`;
      expect(await panel.findings()).toContain(findings);
      expect(await textOf(panel)).toContain('Usual mealtimes (detected)');
      expect(await panel.frame.locator('.agp-days > div').count()).toBe(14);
      // The median runs from midnight to midnight, around the mean, on an axis from 0 to 350 mg/dL.
      const [axes, median] = await Promise.all(
        ['.agp-profile .agp-frame', '.median'].map((part) => panel.frame.locator(part).boundingBox()),
      );
      const meanAt = axes!.y + axes!.height * (1 - meanGlucose / 350);
      expect(median!.width / axes!.width).toBeCloseTo(1, 1);
      expect([median!.y < meanAt, meanAt < median!.y + median!.height]).toEqual([true, true]);

      await panel.pick('unit', 'mmol/L');
      await expect.poll(() => textOf(panel)).toContain(`In range 3.9–10.0 mmol/L ${timeInRange.toFixed(1)} %`);
      await panel.exportAs(workbench, 'The report, as one HTML file', 'agp.html');
      const page = await workbench.page.context().newPage();
      await page.goto(pathToFileURL(`${workbench.folder}/agp.html`).href);
      await page.locator('.agp').waitFor();
      // The standard page, and the tables after it.
      for (const format of ['A4', 'Letter']) {
        const pdf = await page.pdf({ format, margin: { top: '1cm', right: '1cm', bottom: '1cm', left: '1cm' } });
        expect(pdf.toString('latin1').match(/\/Type \/Page\b/g), format).toHaveLength(2);
      }
      await page.close();

      await panel.click('Open in Notebook');
      await (await Notebook.active(workbench)).toolbar('Run All');
      const frame = await workbench.frameWith('.in-notebook [data-view="metrics"] .agp-profile');
      expect(words((await frame.locator('[data-view="metrics"]').textContent())!)).toContain(
        `${timeInRange.toFixed(1)} %`,
      );
    });

    test('Glucose Report sorts the people of a study, and exports their metrics', async () => {
      const panel = await analyse('Glucose Report', 'done', 'adults.csv');
      const file = sharedPath('data/simulated/adults.csv');
      const people: { id: string; timeInRange: number }[] = prandialJson('metrics', file).subjects;
      const table = panel.frame.getByRole('table', { name: 'Metrics by person' });
      await table.getByRole('button', { name: 'Sort by In range, %' }).click();
      expect(await table.locator('td:first-child').allTextContents()).toEqual(
        people.toSorted((a, b) => a.timeInRange - b.timeInRange).map(({ id }) => id),
      );
      await panel.pick('person', people[3].id);
      await expect.poll(() => panel.frame.locator('.agp h2').textContent()).toContain(people[3].id);
      await panel.exportAs(workbench, 'The metrics, as CSV', 'metrics.csv');
      expect(workbench.read('metrics.csv')).toBe(prandial(['metrics', file, '--csv']).stdout);
    });

    test('Train Detector can be cancelled, scores the ensemble, and draws and saves the templates of dtw', async () => {
      const panel = await analyse('Train Detector', 'busy', 'adults.csv');
      await expect.poll(() => panel.frame.locator('.busy').textContent()).toContain('Training: ');
      await panel.click('Cancel');
      await expect.poll(() => panel.problem()).toBe('Cancelled.');
      await panel.type('option.mostEpochs', '3');
      await panel.type('option.heldOutDays', '5');
      await expect
        .poll(() => panel.findings())
        .toMatch(/The majority vote has an F1 of \d+ % on each person's last 5 days/);
      expect((await plotOf(panel.frame, '.chart')).traces.Loss.y).toHaveLength(3);

      await panel.pick('detector', 'dtw');
      await expect.poll(() => panel.findings()).toContain('The templates for dtw were learned');
      const { traces } = await plotOf(panel.frame, '.chart');
      await panel.exportAs(workbench, 'The trained model', 'model.json');
      expect(JSON.parse(workbench.read('model.json')).templates.breakfast.shape).toEqual(traces['New template'].y);
    });

    test('Run Virtual Trial shows its progress, its arms and one patient, and repeats in a notebook', async () => {
      await workbench.command('Prandial: Run Virtual Trial');
      const panel = await Panel.in(workbench, 'busy');
      await expect.poll(() => panel.frame.locator('.busy').textContent()).toMatch(/Simulating sim\d+ \(\d+ %\)/);
      await panel.type('option.runs', '3');
      await panel.type('option.days', '4');
      await panel.pick('patients', "UVA/Padova, from simglucose's tables…");
      await workbench.answerDialog('params/');
      const { arms } = prandialJson(
        'trial',
        'sala-mira',
        '--runs',
        '3',
        '--days',
        '4',
        '--patients',
        sharedPath('data/simglucose'),
      );
      const ranges = arms
        .map(({ name, timeInRange }: { name: string; timeInRange: number }) => `${timeInRange.toFixed(0)} % (${name})`)
        .join(', ');
      await expect.poll(() => panel.findings()).toContain(ranges);
      expect(Object.keys((await plotOf(panel.frame, '.chart')).traces)).toEqual([
        'no-bolus',
        'misestimated',
        'ideal',
        'automatic',
      ]);
      expect(Object.keys((await plotOf(panel.frame)).traces)).toEqual(
        expect.arrayContaining(['Insulin on board', 'True glucose appearance', 'estimated appearance']),
      );
      expect(await panel.frame.getByText('Show in file').count()).toBe(0);

      await panel.click('Open in Notebook');
      await (await Notebook.active(workbench)).toolbar('Run All');
      const frame = await workbench.frameWith('.in-notebook [data-view="trial"]');
      expect(words((await frame.locator('.findings').textContent())!)).toContain(ranges);
    });

    test('Simulate Data exports a tidy CSV', async () => {
      await workbench.command('Prandial: Simulate Data');
      const panel = await Panel.in(workbench);
      await panel.exportAs(workbench, 'The data, as tidy CSV', 'simulated.csv');
      expect(prandialJson('inspect', `${workbench.folder}/simulated.csv`).subjects).toMatchObject([
        { id: 'sim01', readings: 14 * 288 },
      ]);
    });
  },
  { shared: true },
);
