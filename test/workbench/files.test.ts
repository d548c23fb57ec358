import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, expect, test } from 'vitest';
import { prandial, samplePath } from '../cli';
import { Panel, plotOf, words } from './panel';
import { describeWorkbench, launchBrowser, useWorkbench, type Workbench } from './workbench';

const [HEADER, ...ROWS] = readFileSync(samplePath('two-weeks.csv'), 'utf8').trim().split('\n');
const days = (count: number) => ROWS.slice(0, 288 * count).map((row) => row.split(','));
const tidy = (id: string, count = 3) =>
  [HEADER, ...days(count).map(([, ...cells]) => [id, ...cells].join())].join('\n');
const plain = (count: number) =>
  ['time,glucose', ...days(count).flatMap(([, time, glucose]) => (glucose ? `${time},${glucose}` : []))].join('\n');
const MARKUP = '<img src=x onerror=alert(1)><b>bold</b>';

describeWorkbench('Files in the editor', () => {
  let workbench: Workbench;
  useWorkbench(
    () => ({
      // Left on, it undoes a selection of several files when the first of them opens.
      settings: { 'explorer.autoReveal': false },
      files: {
        'people/one.csv': tidy('one'),
        'people/two.csv': tidy('two', 2),
        'plain.csv': plain(2),
        'no-diary.csv': plain(3),
        'markup.csv': tidy(MARKUP) + '\n' + tidy('=1+1').slice(HEADER.length + 1),
        'faulty.csv': `${plain(1)}\nyesterday,100\n`,
        'bad.csv': '',
      },
    }),
    (started) => (workbench = started),
  );
  beforeEach(() => workbench.closeAll());
  const detectIn = async (name: string, status?: string) => {
    await workbench.contextMenu(name, 'Detect Meals');
    return Panel.in(workbench, status);
  };

  test('a folder, or several files, give a picker of people and pooled scores', async () => {
    let panel = await detectIn('people');
    expect(await panel.findings()).toContain('in 2 people');
    await panel.pick('person', 'two');
    await expect.poll(() => panel.frame.locator('.caption').innerText()).toMatch(/^two: found/);
    expect(await panel.frame.locator('[data-view="score"]').innerText()).toContain('Median [IQR] over people');

    await workbench.closeAll();
    await workbench.explorerItem('people').click();
    await workbench.openFile('one.csv');
    await workbench.explorerItem('two.csv').click({ modifiers: ['ControlOrMeta'] });
    panel = await detectIn('two.csv');
    expect(await workbench.page.locator('.tab.active').innerText()).toMatch(/Meals: \w+\.csv and 1 more/);
    expect(await panel.findings()).toContain('in 2 people');
  });

  test('the title button works on a file with no meals, which is refreshed when it is saved or deleted', async () => {
    await workbench.openFile('plain.csv');
    await workbench.page.locator('.editor-actions').getByRole('button', { name: 'Detect Meals' }).click();
    const panel = await Panel.in(workbench);
    expect(await panel.findings()).toMatch(/detected \d+ meals over/);
    expect(words(await panel.frame.locator('.results').innerText())).toContain(
      'No meals are logged, so the detections cannot be scored.',
    );
    expect((await plotOf(panel.frame)).traces.Detection.x.length).toBeGreaterThan(2);
    expect(await panel.frame.locator('[data-view="score"]').count()).toBe(0);

    await workbench.openFile('plain.csv');
    await workbench.replaceText(tidy('saved', 1));
    await workbench.command('File: Save');
    await workbench.page.locator('.tab', { hasText: 'Meals:' }).click();
    await expect.poll(() => panel.findings()).toMatch(/found \d+ of \d+ logged meals/);

    rmSync(path.join(workbench.folder, 'plain.csv'));
    await expect.poll(() => panel.problem()).toContain('plain.csv: There is no such file');
  });

  test('text that was never saved is analysed', async () => {
    await workbench.command('File: New Untitled Text File');
    await workbench.replaceText(tidy('unsaved', 1));
    await workbench.command('Prandial: Detect Meals');
    expect(await (await Panel.in(workbench)).picked('person')).toBe('unsaved');
  });

  test('bad input gets a message that names the file and the cause', async () => {
    const panel = await detectIn('bad.csv', 'stopped');
    expect(await panel.problem()).toMatch(/^bad.csv: .*empty/);
    for (const [content, cause] of [
      [Uint8Array.from({ length: 4000 }, (_, index) => (index * 131) % 256), /^bad.csv.*binary/i],
      ['time,weather\n2024-03-04T08:00:00,rain\n', /^bad.csv.*no glucose column/i],
      ['time,glucose\nsoon,100\nlater,110\n', /^bad.csv.*readable time/i],
    ] as const) {
      workbench.write('bad.csv', content);
      await expect.poll(() => panel.problem()).toMatch(cause);
    }
  });

  test('a skipped row is in the import log and in the Problems view', async () => {
    const panel = await detectIn('faulty.csv');
    const line = plain(1).split('\n').length + 1;
    expect(words(await panel.frame.locator('[data-view="data"]').innerText())).toContain(
      `faulty.csv 1 skipped no readable time ${line}`,
    );
    await workbench.command('View: Toggle Problems');
    await expect
      .poll(async () => words(await workbench.page.locator('.markers-panel').innerText()))
      .toMatch(new RegExp(`Skipped: no readable time.*Ln ${line},`));
    await workbench.command('View: Toggle Problems');
  });

  test('exports match the command line, keep text as text, and never replace the data', async () => {
    const panel = await detectIn('markup.csv');
    expect(await panel.frame.locator('.caption').innerText()).toContain(MARKUP);
    const exportAs = async (label: string, name: string) => {
      await workbench.command('Prandial: Export Report');
      await workbench.pick(label);
      await workbench.answerDialog(name);
    };

    await exportAs('The detections, as CSV', 'found.csv');
    await expect.poll(() => workbench.toasts()).toContainEqual(expect.stringContaining('Wrote found.csv'));
    expect(workbench.read('found.csv')).toBe(
      prandial(['detect', path.join(workbench.folder, 'markup.csv'), '--csv']).stdout,
    );
    expect(workbench.read('found.csv')).toContain("\n'=1+1,");

    const original = workbench.read('markup.csv');
    await exportAs('The detections, as CSV', 'markup.csv');
    await workbench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await expect.poll(() => workbench.toasts()).toContainEqual(expect.stringContaining('does not replace it'));
    expect(workbench.read('markup.csv')).toBe(original);

    await exportAs('The report, as one HTML file', 'report.html');
    await expect.poll(() => workbench.toasts()).toContainEqual(expect.stringContaining('Wrote report.html'));
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      const requests: string[] = [];
      page.on('request', (request) => requests.push(request.url()));
      await page.goto(pathToFileURL(path.join(workbench.folder, 'report.html')).href);
      expect((await plotOf(page.mainFrame())).traces.Glucose.y.length).toBeGreaterThan(500);
      expect(await page.locator('.boxlayer path.box').count()).toBeGreaterThan(2);
      expect(await page.locator('main').innerText()).toContain(MARKUP);
      expect(await page.locator('main img, main b').count()).toBe(0);
      expect(requests).toHaveLength(1);
    } finally {
      await browser.close();
    }
  });

  test('advice names the control of the panel, and a reference to the manual opens its page', async () => {
    const panel = await detectIn('no-diary.csv');
    await panel.frame.getByRole('link', { name: /Meal responses/ }).click();
    await workbench.page.locator('.tab', { hasText: 'responses.md' }).waitFor();
    await panel.type('option.hypoLevel', '5');
    await expect
      .poll(() => panel.problem())
      .toContain('The value of "Hypoglycaemia level, mg/dL" (under Parameters) must be a number from 40');
  });

  test('Open Sample shows the simulated sample, and the walkthrough leads there', async () => {
    await workbench.command('Welcome: Open Walkthrough...');
    await workbench.pick('Get started with Prandial');
    await workbench.page.getByRole('button', { name: 'Open Sample', exact: true }).click();
    expect(await (await Panel.in(workbench)).findings()).toMatch(/found \d+ of \d+ logged meals/);
    await workbench.screenshot('sample');
  });
});
