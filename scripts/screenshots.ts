// Photographs every view on real data, in three themes and at two widths, into out/screenshots/gallery.
// After `npm run package`: npx tsx scripts/screenshots.ts [PATTERN] [--theme NAME]... [--width NAME]...
// PATTERN picks scenes by name. The themes are dark, contrast and light, and the widths are half and full.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type { Frame } from 'playwright-core';
import { detect, read, writeDetectionsCsv, writeTidyCsv } from '../src/index';
import { sharedFolder, sharedPath } from '../test/shared';
import { Workbench } from '../test/workbench/driver';
import { Notebook, notebookOf } from '../test/workbench/notebook';
import { Panel } from '../test/workbench/panel';
import { Review } from '../test/workbench/review';

const GALLERY = path.resolve(import.meta.dirname, '../out/screenshots/gallery');
const THEMES = { dark: 'Dark Modern', contrast: 'Dark High Contrast', light: 'Light Modern' };
/** Pixels. The explorer takes 300 of the window's width, and the bars above and below 130 of its height. */
const WIDTHS = { half: 620, full: 1240 };
const AROUND = { width: 300, height: 130 };
const WINDOW = { width: WIDTHS.full + AROUND.width, height: 1000 };
const NOTEBOOK_HEIGHT = 3600;
const LONGEST_RUN_MILLISECONDS = 600_000;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { theme: { type: 'string', multiple: true }, width: { type: 'string', multiple: true } },
});
const themes = pick(THEMES, flags.theme);
const widths = pick(WIDTHS, flags.width);

/** The entries of `table` that are named, or all of them. */
function pick<Value>(table: Record<string, Value>, names = Object.keys(table)): [string, Value][] {
  return names.map((name) => {
    if (!(name in table)) throw new Error(`There is no "${name}". Choose from ${Object.keys(table).join(', ')}.`);
    return [name, table[name]];
  });
}

const CELLS = [
  "const data = await load('diary.csv');\ndata",
  "const found = detect(data, 'chp');\nfound",
  "evaluate(found, { protocol: 'mejia-gamarra' })",
  'listDetections(found).slice(0, 6)',
  "plot([{ x: data.recordings[0].readings.values, type: 'histogram' }], { height: 220 })",
];

/** Each opens something, and gives the frame that draws it. */
const SCENES: Record<string, () => Promise<Frame>> = {
  detect: () => analyse('Detect Meals', 'diary.csv'),
  'detect-cohort': () => analyse('Detect Meals', 'cohort.csv', { detector: 'super-twisting', unit: 'mmol/L' }),
  'detect-no-diary': () => analyse('Detect Meals', 'no-diary.csv'),
  'detect-thin-diary': () => analyse('Detect Meals', 'thin-diary.csv'),
  'detect-dates': () => analyse('Detect Meals', 'diary.csv', { 'data.from': '2023-11-10', 'data.to': '2023-11-20' }),
  'detect-alarms': () => withAlarms('Detect Meals', 'detector', 'Alarms from a file…'),
  // The picture of the README, which may show simulated data only.
  'detect-readme': () => analyse('Detect Meals', 'readings.csv'),
  'signals-dassau': () => showAllSignals('dassau'),
  'signals-samadi': () => showAllSignals('samadi'),
  'signals-loop': () => showAllSignals('loop'),
  'signals-oref0': () => showAllSignals('oref0'),
  metrics: () => analyse('Glucose Report', 'diary.csv'),
  'metrics-no-diary': () => analyse('Glucose Report', 'no-diary.csv', { targets: 'pregnancy' }),
  'metrics-study': () => analyse('Glucose Report', 'cohort.csv', { unit: 'mmol/L' }),
  'metrics-one-reading': () => analyse('Glucose Report', 'one-reading.csv'),
  responses: () => analyse('Meal Responses', 'food.csv'),
  'responses-no-diary': () => analyse('Meal Responses', 'no-diary.csv', { unit: 'mmol/L' }),
  'responses-cohort': () => analyse('Meal Responses', 'cohort.csv', { person: 'uom2302' }),
  'responses-one-reading': () => analyse('Meal Responses', 'one-reading.csv'),
  'responses-all-gaps': () => analyse('Meal Responses', 'all-gaps.csv'),
  'preview-import': () => previewImport('diary.csv'),
  'preview-import-vendor': () => previewImport('no-diary.csv'),
  'preview-import-sample': () => previewImport('sample.csv'),
  compare: () => analyse('Compare Detectors', 'diary.csv'),
  'compare-alarms': () => withAlarms('Compare Detectors', 'alarms', 'From a file…'),
  'compare-no-diary': () => analyse('Compare Detectors', 'no-diary.csv', {}, 'stopped'),
  tune: () => analyse('Tune Detector', 'cohort.csv', { detector: 'super-twisting' }),
  audit: () => analyse('Audit Meal Diary', 'cohort.csv'),
  review: () => review('Detect Meals', 'no-diary.csv'),
  'review-audit': () => review('Audit Meal Diary', 'diary.csv'),
  'train-dtw': () => analyse('Train Detector', 'cohort.csv', { detector: 'dtw' }),
  'train-ensemble': () =>
    analyse('Train Detector', 'adults.csv', { 'option.mostEpochs': '5', 'option.heldOutDays': '5' }),
  'train-prandial': () => analyse('Train Detector', 'diary.csv', { detector: 'prandial', 'option.batches': '10' }),
  'trial-sala-mira': () => analyse('Run Virtual Trial', undefined, { 'option.runs': '5', 'option.days': '5' }),
  'trial-ibrahim': () =>
    analyse('Run Virtual Trial', undefined, { trial: 'ibrahim', 'option.runs': '3', 'option.days': '5' }),
  simulate: () => analyse('Simulate Data'),
  'odd-constant': () => analyse('Detect Meals', 'constant.csv'),
  'odd-one-reading': () => analyse('Detect Meals', 'one-reading.csv'),
  'odd-all-gaps': () => analyse('Detect Meals', 'all-gaps.csv'),
  'state-error': () => analyse('Detect Meals', 'diary.csv', { detector: 'grid', 'set.pause': 'long' }, 'stopped'),
  'state-busy': () =>
    analyse('Train Detector', 'diary.csv', { detector: 'prandial', 'option.batches': '99999' }, 'busy'),
  notebook: () => runNotebook('cells.ipynb', 'figure'),
  'notebook-study': () => runNotebook('study.ipynb', 'score'),
  'tooltip-panel': () => analyse('Detect Meals', 'diary.csv'),
  'tooltip-notebook': () => runNotebook('cells.ipynb', 'figure'),
};

async function runNotebook(name: string, lastView: string): Promise<Frame> {
  await workbench.page.setViewportSize({ ...WINDOW, height: NOTEBOOK_HEIGHT });
  await (await Notebook.open(workbench, name)).toolbar('Run All');
  return workbench.frameWith(`[data-view="${lastView}"]`);
}

async function withAlarms(command: string, picker: string, option: string): Promise<Frame> {
  const panel = new Panel(await analyse(command, 'diary.csv'));
  await panel.pick(picker, option);
  await workbench.answerDialog('alarms.csv');
  return workbench.frameWith('[data-status="done"]:has([data-field="timing"])', LONGEST_RUN_MILLISECONDS);
}

/** Accepts one doubtful event, rejects the next, and stops at the third. Other scenes must not see these edits. */
async function review(command: string, file: string): Promise<Frame> {
  // Later scenes open files by their name in the explorer, so the copy needs another.
  const copy = `review/my-${file}`;
  workbench.write(copy, workbench.read(file));
  await workbench.inHost(
    ({ vscode }, name) => void vscode.window.showTextDocument(vscode.Uri.file(name)),
    path.join(workbench.folder, copy),
  );
  await workbench.page.locator(`.tab.active[data-resource-name="my-${file}"]`).waitFor();
  const frame = await analyse(command);
  await (await Review.open(new Panel(frame))).press('n', 'a', 'n', 'r', 'n');
  await frame.getByText('2 edits of the meals were applied').first().waitFor();
  return frame;
}

async function showAllSignals(detector: string): Promise<Frame> {
  const frame = await analyse('Detect Meals', 'diary.csv', { detector });
  await frame.getByRole('button', { name: 'All signals' }).click();
  return frame;
}

async function previewImport(file: string): Promise<Frame> {
  await workbench.openFile(file);
  await workbench.command('Prandial: Preview Import');
  return workbench.frameWith('.prandial[data-status="done"]', LONGEST_RUN_MILLISECONDS);
}

/** Opens a panel and fills in its form. A name with a dot in it is a parameter, and any other is a picker. */
async function analyse(command: string, file?: string, choices: Record<string, string> = {}, status = 'done') {
  if (file) await workbench.openFile(file);
  await workbench.command(`Prandial: ${command}`);
  const panel = new Panel(await workbench.frameWith('.field'));
  for (const [name, value] of Object.entries(choices)) {
    await (name.includes('.') ? panel.type(name, value) : panel.pick(name, value));
    await workbench.page.waitForTimeout(1500);
  }
  if (status === 'done') await panel.frame.locator('.parameters').evaluate((box) => box.removeAttribute('open'));
  return workbench.frameWith(`.prandial[data-status="${status}"]`, LONGEST_RUN_MILLISECONDS);
}

/** Grows the window to hold all of `frame`, so that nothing is scrolled out of the picture. */
async function photograph(frame: Frame, scene: string): Promise<void> {
  const { page } = workbench;
  for (const [themeName, theme] of themes) {
    await workbench.setTheme(theme);
    for (const [size, width] of widths) {
      await page.setViewportSize({ ...page.viewportSize()!, width: width + AROUND.width });
      await page.waitForTimeout(600);
      const content = await frame.evaluate(() => document.querySelector('main')?.offsetHeight);
      const height = content === undefined ? NOTEBOOK_HEIGHT : content + AROUND.height;
      await page.setViewportSize({ width: width + AROUND.width, height });
      await page.waitForTimeout(600);
      if (scene.startsWith('tooltip')) await showLastTooltip(frame);
      await page.locator('.part.editor').screenshot({ path: path.join(GALLERY, `${scene}-${themeName}-${size}.png`) });
    }
  }
}

/** The last column head is the hardest case: it is at the edge of a table that scrolls. */
async function showLastTooltip(frame: Frame): Promise<void> {
  await frame.locator('th .term:visible').last().hover();
  await frame.locator('.tooltip:popover-open').waitFor();
}

/** A report is opened in a browser, and follows the system's theme. */
async function photographReport(): Promise<void> {
  await analyse('Detect Meals', 'diary.csv', { detector: 'super-twisting-2019' });
  await (await Panel.in(workbench)).exportAs(workbench, 'The report, as one HTML file', 'report.html');
  const page = await workbench.page.context().newPage();
  await page.goto(pathToFileURL(path.join(workbench.folder, 'report.html')).href);
  for (const colorScheme of (['dark', 'light'] as const).filter((name) => flags.theme?.includes(name) ?? true)) {
    await page.emulateMedia({ colorScheme });
    for (const [size, width] of widths) {
      await page.setViewportSize({ ...WINDOW, width });
      await page.waitForTimeout(1000);
      await page.screenshot({ path: path.join(GALLERY, `report-${colorScheme}-${size}.png`), fullPage: true });
    }
  }
}

/** A tidy CSV of readings 5 min apart, with one meal if it is long enough. */
function tidyCsv(length: number, glucoseAt: (step: number) => number | ''): string {
  const timeOf = (step: number) => new Date(Date.UTC(2025, 0, 6, 0, 5 * step)).toISOString().slice(0, 19);
  const rows = Array.from({ length }, (_, step) => [timeOf(step), glucoseAt(step), step === 99 ? 40 : '']);
  return ['time,glucose,carbs', ...rows].join('\n');
}

const cohort = ['az01', 'az08', 'uom2302', 'uom2403']
  .map((id) => readFileSync(sharedPath(`data/cohort/${id}.csv`), 'utf8'))
  .map((text, index) => (index === 0 ? text : text.slice(text.indexOf('\n') + 1)));
const diary = { name: 'diary.csv', content: readFileSync(sharedPath('data/cohort/uom2307.csv'), 'utf8') };
const sample = readFileSync(path.resolve(import.meta.dirname, '../media/samples/two-weeks.csv'), 'utf8');
const withFood = sharedFolder('data/research/t1d-uom').filter(({ name }) => name.includes('2307'));
const workbench = await Workbench.start({
  settings: { 'workbench.activityBar.location': 'hidden' },
  files: {
    'diary.csv': diary.content,
    'no-diary.csv': { copy: sharedPath('data/exports/dexcom_clarity/en_mgdl_g6_clock_set_back.csv') },
    'thin-diary.csv': { copy: sharedPath('data/exports/dexcom_clarity/en_mgdl_g6_carbs_low_high.csv') },
    'alarms.csv': writeDetectionsCsv(detect(read([diary]), 'grid', { preset: 'paper' })),
    'adults.csv': { copy: sharedPath('data/simulated/adults.csv') },
    'sample.csv': sample,
    'readings.csv': sample.replace(/^((?:[^,\n]*,){2}[^,\n]*),.*$/gm, '$1'),
    'food.csv': writeTidyCsv(read(withFood)),
    'cohort.csv': cohort.join(''),
    'constant.csv': tidyCsv(600, () => 120),
    'one-reading.csv': tidyCsv(1, () => 120),
    'all-gaps.csv': tidyCsv(600, (step) => (step % 40 === 0 ? 100 + step / 8 : '')),
    'cells.ipynb': notebookOf(...CELLS),
    'study.ipynb': notebookOf("detect(await load('no-diary.csv'))", "evaluate(detect(await load('cohort.csv')))"),
  },
});
try {
  const wanted = new RegExp(positionals.at(0) ?? '');
  for (const [scene, open] of Object.entries(SCENES).filter(([name]) => wanted.test(name))) {
    await workbench.page.setViewportSize(WINDOW);
    await photograph(await open(), scene);
    await workbench.page.setViewportSize(WINDOW);
    await workbench.closeAll();
    console.log(scene);
  }
  if (wanted.test('report')) await photographReport();
} catch (error) {
  await workbench.page.screenshot({ path: path.join(GALLERY, 'failure.png') });
  throw error;
} finally {
  await workbench.stop();
}
