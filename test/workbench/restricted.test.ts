import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { detect, load, toView } from '../../src/node/index';
import { VIEW_MIME_TYPE } from '../../src/views/format/view';
import { samplePath } from '../cli';
import { Notebook, notebookOf } from './notebook';
import { Panel, plotOf } from './panel';
import { describeWorkbench, useWorkbench, type Workbench } from './workbench';

describeWorkbench('Restricted Mode', () => {
  let workbench: Workbench;
  useWorkbench(
    () => ({
      workspaceTrust: true,
      settings: { 'security.workspace.trust.startupPrompt': 'never' },
      files: { 'two-weeks.csv': { copy: samplePath('two-weeks.csv') }, 'saved.ipynb': '' },
    }),
    (started) => (workbench = started),
  );

  test('commands work', async () => {
    await workbench.page.locator('.statusbar').getByText('Restricted Mode').waitFor();
    await workbench.contextMenu('two-weeks.csv', 'Detect Meals');
    expect(await (await Panel.in(workbench)).findings()).toMatch(/found \d+ of \d+ logged meals/);
  });

  test('saved outputs draw, and cells run only once the workspace is trusted', async () => {
    const view = toView(detect(await load(samplePath('two-weeks.csv'))));
    const outputs = [{ output_type: 'display_data', metadata: {}, data: { [VIEW_MIME_TYPE]: view } }];
    workbench.write('saved.ipynb', notebookOf({ code: "require('node:fs').writeFileSync('ran', '')", outputs }));
    const hasRun = () => existsSync(path.join(workbench.folder, 'ran'));
    await workbench.closeAll();
    const notebook = await Notebook.open(workbench, 'saved.ipynb');
    expect(
      (await plotOf(await workbench.frameWith('.glucose-plot .main-svg'))).traces.Glucose.y.length,
    ).toBeGreaterThan(500);

    const dialog = workbench.page.locator('.monaco-dialog-box');
    await notebook.toolbar('Run All');
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await workbench.page.waitForTimeout(2000);
    expect(hasRun()).toBe(false);

    await notebook.toolbar('Run All');
    await dialog.getByRole('button', { name: /Trust/ }).click();
    await expect.poll(hasRun).toBe(true);
  });
});
