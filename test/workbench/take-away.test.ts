import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'csv-parse/sync';
import type { Frame, Page } from 'playwright-core';
import { beforeEach, expect, test } from 'vitest';
import { prandial, prandialJson, samplePath } from '../cli';
import { Notebook, notebookOf } from './notebook';
import { Panel, plotOf } from './panel';
import { describeWorkbench, launchBrowser, useWorkbench, type Workbench } from './workbench';

const COHORT = samplePath('cohort.csv');
const SAMPLE = readFileSync(samplePath('two-weeks.csv'), 'utf8').trim().split('\n').slice(1, 900);
const ROWS = SAMPLE.map((row) => row.split(','));
const SENSOR = ['time,glucose', ...ROWS.flatMap(([, time, glucose]) => (glucose ? `${time},${glucose}` : []))];
const DIARY = ['time,carbs', ...ROWS.flatMap(([, time, , carbs]) => (carbs ? `${time},${carbs}` : []))];
const CELL = `display([{ food: '=1+1', rise: -3.5 }, { food: 'rice, "fried"', rise: 40 }]);
plot([{ y: [1, 3], name: 'First', marker: { color: [1, 2], colorbar: { title: 'Grams' } } }, { y: [2, 1], name: 'Second' }],
  { height: 260, title: 'My title', xaxis: { title: 'Minutes' }, yaxis: { title: { text: 'Rise' } }, legend: { title: 'Meals', x: 0 } })`;

const textsOf = (svg: string) => [...svg.matchAll(/>([^<>]+)</g)].map(([, text]) => text.trim());

/** The size of a picture as a browser reads it, the colour of its corner, and the share of it that is dark. */
function lookAt(page: Page, bytes: Buffer, type: string) {
  return page.evaluate(
    async (source) => {
      const image = Object.assign(new Image(), { src: source });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const dark = data.filter((value, index) => index % 4 === 0 && value < 128).length;
      return { width: image.width, corner: [...data.slice(0, 4)], darkShare: (4 * dark) / data.length };
    },
    `data:${type};base64,${bytes.toString('base64')}`,
  );
}

describeWorkbench('Taking plots and tables away, and finding a person', () => {
  let workbench: Workbench;
  useWorkbench(
    () => ({
      files: {
        'cohort.csv': { copy: COHORT },
        'anna/sensor.csv': SENSOR.join('\n'),
        'anna/diary.csv': DIARY.join('\n'),
        'cells.ipynb': notebookOf(CELL),
      },
      settings: { 'workbench.colorTheme': 'Default Dark Modern' },
    }),
    (started) => (workbench = started),
  );
  beforeEach(() => workbench.closeAll());
  const toast = (hasText: string) => workbench.page.locator('.notification-toast', { hasText }).waitFor();
  const save = async (frame: Frame, button: string, name: string) => {
    await frame.getByRole('button', { name: button }).click();
    await workbench.answerDialog(name);
    await toast(`Wrote ${name}`);
    await workbench.inHost(({ vscode }) => vscode.commands.executeCommand('notifications.clearAll'));
    return readFileSync(path.join(workbench.folder, name));
  };
  const replace = async (frame: Frame, button: string, name: string) => {
    await frame.getByRole('button', { name: button }).click();
    await workbench.answerDialog(name);
    const dialog = workbench.page.locator('.quick-input-widget', { hasText: 'already exists' });
    await dialog.getByRole('button', { name: 'OK' }).click();
  };

  test('the panel leads to the worst person, and saves their plot and the table', async () => {
    await workbench.contextMenu('cohort.csv', 'Detect Meals');
    const panel = await Panel.in(workbench);
    const { frame } = panel;
    await panel.pick('detector', 'grid');
    await frame.locator('main > .findings', { hasText: 'GRID' }).waitFor();
    const { subjects } = prandialJson('evaluate', COHORT, '--detector', 'grid');
    const ids = subjects.toSorted((a, b) => a.f1 - b.f1).map(({ id }) => id);
    expect((await plotOf(frame, '[data-view="score"] .chart')).traces.F1.y).toEqual(ids);

    const table = frame.getByRole('table', { name: 'Scores by person' });
    const listed = () => table.locator('tbody td:first-child').allInnerTexts();
    await frame.locator('summary', { hasText: 'Scores by person' }).click();
    await table.getByRole('button', { name: 'Sort by F1' }).press('Enter');
    expect(await listed()).toEqual(ids);
    await workbench.page.keyboard.press('Space');
    await expect.poll(listed).toEqual(ids.toReversed());
    await workbench.screenshot('scores-by-person');

    const other = ids.find((id) => id !== subjects[0].id);
    await table.getByRole('button', { name: `Show ${other}` }).press('Enter');
    await frame.getByRole('img', { name: `Glucose of ${other},` }).waitFor();
    expect(await panel.picked('person')).toBe(other);
    expect(await listed()).toEqual(ids.toReversed());

    const rows = parse((await save(frame, 'Save as CSV: Scores by person', 'scores.csv')).toString());
    expect(rows.slice(1).map(([id, , tp]) => [id, Number(tp)])).toEqual(
      ids.toReversed().map((id) => [id, subjects.find((subject) => subject.id === id).tp]),
    );
    await frame.getByRole('button', { name: 'Copy the table: Scores by person' }).click();
    await frame.getByText(`Copied ${ids.length} rows.`).waitFor();
    expect(parse(await workbench.page.evaluate(() => navigator.clipboard.readText()), { delimiter: '\t' })).toEqual(
      rows,
    );

    const legend = await frame.locator('.plot-head .legend li').allInnerTexts();
    const png = await save(frame, 'Save as PNG: Glucose of', 'plot.png');
    const svg = await save(frame, 'Save as SVG: Glucose of', 'plot.svg');
    expect(legend.length).toBeGreaterThan(1);
    expect(textsOf(svg.toString()).join(' ')).toContain(legend.join(' '));
    const [raster, vector] = [
      await lookAt(workbench.page, png, 'image/png'),
      await lookAt(workbench.page, svg, 'image/svg+xml'),
    ];
    expect(raster).toMatchObject({ width: 3 * vector.width, corner: [255, 255, 255, 255] });
    expect(raster.darkShare).toBeGreaterThan(0.005);
    expect(raster.darkShare).toBeLessThan(0.2);

    await replace(frame, 'Save as CSV: Scores by person', 'cohort.csv');
    await toast('is one of the input files');
    expect(workbench.read('cohort.csv')).toBe(readFileSync(COHORT, 'utf8'));
    await frame.getByRole('button', { name: 'Save as SVG: Glucose of' }).click();
    await workbench.page.locator('.quick-input-widget:visible').getByRole('button', { name: 'OK' }).waitFor();
    await workbench.page.keyboard.press('Escape');
    await workbench.page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
    expect((await workbench.toasts()).join()).not.toContain('Wrote');
  });

  test("Show in file opens a meal's row in the diary", async () => {
    await workbench.contextMenu('anna', 'Detect Meals');
    const { frame } = await Panel.in(workbench);
    await frame.getByLabel('Events listed').selectOption('All meals');
    const row = frame.locator('.events tbody tr').nth(2);
    const time = (await row.getByRole('button').first().innerText()).replace(' ', 'T');
    await row.getByText('Show in file').click();
    await workbench.page.locator('.tab.active[data-resource-name="diary.csv"]').waitFor();
    await expect
      .poll(() => workbench.page.locator('#status\\.editor\\.selection').innerText())
      .toContain(`Ln ${DIARY.findIndex((text) => text.includes(time)) + 1},`);
  });

  test("a notebook draws titles that are plain text, and saves a user's own plot and table", async () => {
    await (await Notebook.open(workbench, 'cells.ipynb')).toolbar('Run All');
    const frame = await workbench.frameWith('.figure .gtitle');
    const titles = ['My title', 'Minutes', 'Rise', 'Meals', 'Grams', 'First', 'Second'];
    expect((await plotOf(frame, '.figure')).labels).toEqual(expect.arrayContaining(titles));
    await workbench.screenshot('own-plot');
    const svg = await save(frame, 'Save as SVG', 'own.svg');
    expect(textsOf(svg.toString())).toEqual(expect.arrayContaining(titles));
    expect(String(await save(frame, 'Save as CSV', 'own.csv'))).toBe(`food,rise\n'=1+1,-3.5\n"rice, ""fried""",40\n`);
    await frame.getByRole('button', { name: 'Copy the table' }).click();
    await frame.getByText('Copied 2 rows.').waitFor();

    await replace(frame, 'Save as CSV', 'cohort.csv');
    await toast('may be data');
    expect(workbench.read('cohort.csv')).toBe(readFileSync(COHORT, 'utf8'));
  });

  test('a report leads to a person, and downloads its plots and tables', async () => {
    const [report, glucose] = ['report.html', 'glucose.html'].map((name) => path.join(workbench.folder, name));
    prandial(['report', COHORT, '--detector', 'grid', '--out', report]);
    prandial(['metrics', COHORT, '--report', glucose]);
    expect([report, glucose].map(existsSync)).toEqual([true, true]);
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ colorScheme: 'dark' });
      const download = async (name: string) => {
        const [file] = await Promise.all([page.waitForEvent('download'), page.getByLabel(name).first().click()]);
        return readFileSync(await file.path(), 'utf8');
      };
      const openLast = async () => {
        const link = page.locator('tr:last-child td:first-child [aria-label^="Show "]:visible').first();
        await link.click();
        return link.innerText();
      };
      await page.goto(pathToFileURL(report).href);
      await page.getByRole('img', { name: `Glucose of ${await openLast()},` }).waitFor();
      expect(textsOf(await download('Save as SVG: Scores by person'))).toEqual(
        expect.arrayContaining(['F1', 'Recall']),
      );

      await page.goto(pathToFileURL(glucose).href);
      expect(await openLast()).toBe(await page.locator(':focus').getAttribute('data-person'));
      const agp = await download('Save as SVG: Ambulatory glucose profile');
      expect(textsOf(agp)).toEqual(expect.arrayContaining(['Median', '12:00', '180']));
      expect(agp).not.toMatch(/foreignObject|var\(|rgba|vector-effect/);
      expect((await lookAt(page, Buffer.from(agp), 'image/svg+xml')).corner).toEqual([255, 255, 255, 255]);
      expect(parse(await download('Save as CSV: Time in ranges'))).toHaveLength(6);
    } finally {
      await browser.close();
    }
  });
});
