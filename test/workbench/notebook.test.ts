import { readFileSync } from 'node:fs';
import { beforeEach, expect, test, vi } from 'vitest';
import { VIEW_MIME_TYPE } from '../../src/views/format/view';
import { ROOT, prandialJson, samplePath } from '../cli';
import { Notebook, notebookOf } from './notebook';
import { Panel, plotOf, tilesOf, words } from './panel';
import { describeWorkbench, useWorkbench, type Workbench } from './workbench';

const SAMPLE = samplePath('two-weeks.csv');
const MARKUP = '<img src=x onerror=alert(1)>';
const storedView = (view: unknown) => ({
  code: '',
  outputs: [{ output_type: 'display_data', metadata: {}, data: { [VIEW_MIME_TYPE]: view } }],
});

describeWorkbench('Notebooks', () => {
  let workbench: Workbench;
  useWorkbench(
    () => ({
      settings: { 'prandial.kernelMemoryMegabytes': 300 },
      files: {
        'two-weeks.csv': { copy: SAMPLE },
        'example.ipynb': { copy: samplePath('example.ipynb') },
        'node_modules/greeter/index.js': 'exports.greet = (name) => `hello ${name}`;',
        'released.ipynb': { copy: `${ROOT}/test/released/version-1/notebook.ipynb` },
        'design.ipynb': notebookOf(
          "const data = await load('two-weeks.csv');\nconst found = detect(data, 'super-twisting');\nfound",
          "const score = evaluate(found, { protocol: 'faccioli' });\nscore",
          'riskiness(score)',
        ),
        'state.ipynb': notebookOf(
          "import { greet } from 'greeter';\nimport fs from 'node:fs';\nconst base: number = 40;\nclass Meal { grams = 2 }\nfunction fail(): never {\n  throw new RangeError('too sweet');\n}",
          "console.log(greet('cell'), fs.existsSync('two-weeks.csv'));\nbase + new Meal().grams",
          'interface Unused { a: string }\n\nfail()',
          "'never reached'",
        ),
        'stuck.ipynb': notebookOf(
          'const kept = 1;',
          "console.log('spinning');\nwhile (true) {}",
          'typeof kept',
          'const hoard = [];\nfor (;;) hoard.push(new Array(1e5).fill(1.5));',
          'process.exit(1)',
        ),
        'slow.ipynb': notebookOf(
          "const data = await load(['two-weeks.csv']);\nconst many = { ...data, recordings: Array(1e5).fill(data.recordings[0]) };\ndetect(many, 'super-twisting')",
        ),
        'ambiguous.csv': 'time,glucose\n03/04/2024 08:00,100\n03/04/2024 08:05,104\n',
        'asks.ipynb': notebookOf("inspect(await load('ambiguous.csv')).subjects[0].first"),
        'active.ipynb': notebookOf('inspect(await load()).subjects[0].readings', ''),
        'typed.ipynb': notebookOf(
          "const data = await load('two-weeks.csv');\nconst score = evaluate(detect(data));",
          '',
        ),
        'python.ipynb': JSON.stringify({
          ...JSON.parse(notebookOf('print(1)')),
          metadata: { kernelspec: { name: 'python3', language: 'python' }, language_info: { name: 'python' } },
        }),
        'mixed.ipynb': notebookOf('const kept = 41;', 'kept + 1'),
        'closed.ipynb': notebookOf('const kept = 41;\nprocess.pid', 'console.log(kept + 1);\nwhile (true) {}'),
        'stored.ipynb': notebookOf(
          storedView({ version: 99, kind: 'future' }),
          storedView({ version: 1, kind: 'score', blocks: [{ type: 'table' }] }),
          storedView({
            version: 1,
            kind: 'table',
            findings: MARKUP,
            blocks: [
              {
                type: 'figure',
                data: [{ type: 'pie', values: [1, 2] }],
                layout: { title: { text: '<a href="https://example.org">link</a>' } },
              },
            ],
          }),
        ),
      },
    }),
    (started) => (workbench = started),
  );
  beforeEach(() => workbench.closeAll());

  const expectThreeViews = async (notebook: Notebook) => {
    const frame = await notebook.scrollTo('.glucose-plot');
    const { tp, fp } = prandialJson(
      'evaluate',
      SAMPLE,
      '--detector',
      'super-twisting',
      '--protocol',
      'faccioli',
    ).pooled;
    expect((await plotOf(frame)).traces['True detection'].x.length).toBeGreaterThan(2);
    await notebook.scrollTo('[data-view="riskiness"]');
    await expect
      .poll(() => tilesOf(frame, 'score'))
      .toMatchObject({ 'Found meals (TP)': `${tp}`, 'False alarms (FP)': `${fp}` });
    await expect.poll(() => frame.locator('[data-view="riskiness"] .boxlayer path.box').count()).toBe(22);
  };

  test('Run All draws the three views, and they draw again from the saved file', async () => {
    const notebook = await Notebook.open(workbench, 'design.ipynb');
    await notebook.toolbar('Run All');
    await expectThreeViews(notebook);
    await workbench.screenshot('notebook');
    expect((await notebook.outputs())[1]).toContain('| Baseline: day-shifted alarms |');

    await workbench.closeAll();
    await workbench.reload();
    await expectThreeViews(await Notebook.open(workbench, 'design.ipynb'));
  });

  test('a notebook that the first release saved draws every output', async () => {
    const notebook = await Notebook.open(workbench, 'released.ipynb');
    const { cells } = JSON.parse(workbench.read('released.ipynb'));
    for (const { kind, blocks } of cells.map(({ outputs }) => outputs[0].data[VIEW_MIME_TYPE])) {
      const isPlotted = blocks.some(({ type }) => ['trace', 'charts', 'figure'].includes(type));
      const selector = `[data-view="${kind}"] ${isPlotted ? '.main-svg' : 'td'}`;
      expect(await (await notebook.scrollTo(selector)).locator(selector).count()).toBeGreaterThan(0);
    }
  });

  test('state passes between cells, and an error names its line and stops the run', async () => {
    const notebook = await Notebook.open(workbench, 'state.ipynb');
    await notebook.toolbar('Run All');
    await notebook.cell(2).locator('.codicon-notebook-state-error').waitFor();
    const [, sum, error, unreached] = await notebook.outputs();
    expect(sum).toBe('hello cell true\n42');
    expect(error).toContain('RangeError: too sweet');
    expect(error).toContain("at line 6 of cell [1], in fail: throw new RangeError('too sweet');");
    expect(error).toContain('at line 3 of this cell: fail()');
    expect(unreached).toBe('');

    await notebook.runCell(0);
    await expect.poll(async () => (await notebook.saved())[0]).toMatchObject({ execution_count: 4, outputs: [] });
    await notebook.toolbar('Restart');
    await notebook.runCell(1);
    await expect.poll(async () => (await notebook.outputs())[1]).toContain('greet is not defined');
  });

  test('an endless loop is interrupted, a crash is survived, and cells run after each', async () => {
    const notebook = await Notebook.open(workbench, 'stuck.ipynb');
    const outputOf = (index: number) => expect.poll(async () => (await notebook.outputs())[index], { interval: 500 });
    await notebook.toolbar('Run All');
    await outputOf(1).toBe('spinning\n');
    await notebook.toolbar('Interrupt');
    await outputOf(1).toContain('Its variables are lost (kept)');

    await notebook.runCell(3);
    await outputOf(3).toContain('The kernel ran out of memory');
    await notebook.runCell(4);
    await outputOf(4).toContain('The kernel stopped unexpectedly');
    await notebook.runCell(2);
    await outputOf(2).toBe('undefined');
  });

  test('a long call shows its progress in the cell', async () => {
    const notebook = await Notebook.open(workbench, 'slow.ipynb');
    await notebook.toolbar('Run All');
    await expect.poll(() => notebook.cell(0).innerText()).toMatch(/Detecting meals of \S+ \(\d+ %\)/);
  });

  test('load() takes the file last active with its unsaved edits, and cells have completions and hovers', async () => {
    await workbench.openFile('two-weeks.csv');
    await workbench.replaceText('time,glucose\n2024-03-04T08:00,100\n2024-03-04T08:05,101\n');
    const notebook = await Notebook.open(workbench, 'active.ipynb');
    await notebook.runCell(0);
    await expect.poll(async () => (await notebook.outputs())[0]).toBe('2');

    const { page } = workbench;
    await notebook.cell(1).locator('.view-lines').click();
    await page.keyboard.insertText("detect(data, 'su");
    await page.keyboard.press('Control+Space');
    await expect.poll(() => page.locator('.suggest-widget.visible').innerText()).toContain('super-twisting');
    await page.keyboard.press('Escape');
    await notebook
      .cell(0)
      .getByText('inspect')
      .first()
      .hover({ position: { x: 10, y: 8 } });
    await expect
      .poll(async () => words((await page.locator('.monaco-hover:visible').allInnerTexts()).join()))
      .toContain('Says what the files contain');
  });

  test("a cell completes the fields of another cell's variables, and each name once", async () => {
    const { page } = workbench;
    const notebook = await Notebook.open(workbench, 'typed.ipynb');
    await notebook.cell(1).locator('.view-lines').click();
    const offeredAfter = async (code: string) => {
      await page.keyboard.press('Escape');
      await notebook.cell(1).locator('.view-lines').click();
      await page.keyboard.press('ControlOrMeta+A');
      await page.keyboard.insertText(code);
      await page.keyboard.press('Control+Space');
      const names = page.locator('.suggest-widget.visible .monaco-list-row .label-name');
      await names.first().waitFor();
      return names.allInnerTexts();
    };
    // Until the TypeScript server has started, VS Code offers the words of the notebook.
    await expect.poll(() => offeredAfter('data.'), { timeout: 60_000 }).toContain('recordings');
    expect(await offeredAfter('score.pooled.')).toContain('f1');
    await workbench.screenshot('notebook-completions');
    expect((await offeredAfter('riskine')).filter((name) => name === 'riskiness')).toHaveLength(1);
    expect(await notebook.cell(0).locator('.squiggly-error').count()).toBe(0);
  });

  test('a Python notebook is not given the kernel, and a Python cell in ours says why it does not run', async () => {
    const notebook = await Notebook.open(workbench, 'mixed.ipynb');
    await notebook.runCell(0);
    await notebook.cell(0).locator('.codicon-notebook-state-success').waitFor();

    await workbench.openFile('python.ipynb');
    await notebook.editor.locator('.kernel-label', { hasText: 'Select Kernel' }).waitFor();
    await notebook.toolbar('Run All');
    const picker = workbench.page.locator('.quick-input-widget:visible');
    await expect.poll(() => picker.innerText()).toMatch(/Install.*Python.*Jupyter/s);
    expect(await picker.innerText()).not.toContain('Prandial');
    await workbench.screenshot('notebook-python');
    await workbench.page.keyboard.press('Escape');

    await Notebook.open(workbench, 'mixed.ipynb');
    await workbench.inHost(async ({ vscode }) => {
      const cell = vscode.window.activeNotebookEditor!.notebook.cellAt(0);
      await vscode.languages.setTextDocumentLanguage(cell.document, 'python');
    });
    await notebook.runCell(1);
    await expect.poll(async () => (await notebook.outputs())[1]).toBe('42');
    await notebook.toolbar('Run All');
    await expect.poll(async () => (await notebook.outputs())[0]).toContain('The language of this cell is python');
  });

  test('a kernel outlasts a move of its tab, and ends when the tab is closed during a run', async () => {
    const { page } = workbench;
    const notebook = await Notebook.open(workbench, 'closed.ipynb');
    await notebook.runCell(0);
    await notebook.cell(0).locator('.codicon-notebook-state-success').waitFor();
    const processId = Number((await notebook.outputs())[0]);
    const findProcess = () => process.kill(processId, 0);

    await workbench.inHost(({ vscode }) => vscode.commands.executeCommand('workbench.action.moveEditorToRightGroup'));
    await notebook.runCell(1);
    await expect.poll(async () => (await notebook.outputs())[1]).toBe('42\n');
    expect(findProcess()).toBe(true);

    await workbench.closeAll();
    await vi.waitFor(() => expect(findProcess).toThrow('ESRCH'), { timeout: 10_000 });
    await workbench.openFile('python.ipynb');
    await notebook.editor.locator('.kernel-label', { hasText: 'Select Kernel' }).waitFor();
    // A late change to the closed notebook would bring its tab back within this time.
    await page.waitForTimeout(1000);
    expect(await page.locator('.tab').count()).toBe(1);
  });

  test("the extension's page shows its picture with no network, and names the way to the manual", async () => {
    await workbench.inHost(({ vscode }) => vscode.commands.executeCommand('extension.open', 'prandial.prandial'));
    const page = await workbench.frameWith('img[alt^="The Detect Meals panel"]');
    await expect
      .poll(() => page.locator('img').evaluate((image: HTMLImageElement) => image.naturalWidth))
      .toBeGreaterThan(0);
    // That page follows only links to the web.
    expect(await page.locator('a[href]:not([href^="#"])').count()).toBe(0);
    await workbench.screenshot('extension-page');

    const { commands } = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8')).contributes;
    const named = await page.locator('strong', { hasText: 'Prandial: ' }).allInnerTexts();
    expect(commands.map(({ title }) => `Prandial: ${title}`)).toEqual(expect.arrayContaining(named));
    expect(named).toContain('Prandial: Open Manual');
    await workbench.command('Prandial: Open Manual');
    await workbench.pick('Detectors');
    await workbench.frameWith('h1#detectors');
  });

  test('a cell asks about an ambiguous date once', async () => {
    const notebook = await Notebook.open(workbench, 'asks.ipynb');
    await notebook.runCell(0);
    await workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: 'dmy' }).click();
    await expect.poll(async () => (await notebook.outputs())[0]).toBe('2024-04-03T08:00:00');
    await notebook.runCell(0);
    await expect.poll(async () => (await notebook.saved())[0]).toMatchObject({ execution_count: 2 });
    expect((await notebook.outputs())[0]).toBe('2024-04-03T08:00:00');
  });

  test("the example notebook runs clean, and scores a user's own detector", async () => {
    const notebook = await Notebook.open(workbench, 'example.ipynb');
    await notebook.toolbar('Run All');
    await expect.poll(async () => (await notebook.outputs()).at(-1), { interval: 1000, timeout: 90_000 }).toMatch(/\S/);
    await expect.poll(async () => (await notebook.saved()).every((cell) => cell.outputs?.length)).toBe(true);
    expect((await notebook.saved()).flatMap((cell) => cell.outputs!.filter((output) => !output.data))).toEqual([]);
    expect((await notebook.outputs()).join()).toMatch(/rise found \d+ of \d+ logged meals/);
  });

  test('Open in Notebook carries the settings over, and New Notebook runs as it is', async () => {
    await workbench.contextMenu('two-weeks.csv', 'Detect Meals');
    const panel = await Panel.in(workbench);
    await panel.pick('detector', 'super-twisting');
    await panel.pick('protocol', 'faccioli');
    await panel.type('set.rateThreshold', '2.5');
    await expect.poll(async () => (await plotOf(panel.frame)).labels.join()).toContain('threshold at 2.5');
    const findings = await panel.findings();
    await panel.click('Open in Notebook');
    await (await Notebook.active(workbench)).toolbar('Run All');
    const frame = await workbench.frameWith('.in-notebook [data-view="detections"]');
    expect(words(await frame.locator('[data-view="detections"] .findings').textContent().then(String))).toBe(findings);

    await workbench.closeAll();
    await workbench.openFile('two-weeks.csv');
    await workbench.command('Prandial: New Notebook');
    const notebook = await Notebook.active(workbench);
    await notebook.toolbar('Run All');
    await notebook.scrollTo('[data-view="riskiness"]');
  });

  test('a stored output that is newer or malformed gets a message, and its text stays text', async () => {
    await Notebook.open(workbench, 'stored.ipynb');
    const frame = await workbench.frameWith('.figure .gtitle');
    const problems = async () => (await frame.locator('.problem').allTextContents()).sort();
    await expect
      .poll(problems)
      .toEqual([
        expect.stringContaining('made by a newer Prandial'),
        expect.stringContaining('not valid at blocks.0.columns'),
      ]);
    expect(await frame.locator('.findings').textContent()).toBe(MARKUP);
    expect(await frame.locator('.figure .slice').count()).toBe(2);
    expect(await frame.locator('.gtitle').textContent()).toBe('<a href="https://example.org">link</a>');
    expect(await frame.locator('.prandial img, .prandial svg a').count()).toBe(0);
  });
});
