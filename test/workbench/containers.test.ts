import { expect, test } from 'vitest';
import { containerFiles } from '../container-files';
import { notebookOf } from './notebook-file';
import { Panel } from './panel';
import { describeWorkbench, useWorkbench, type Workbench } from './workbench';

describeWorkbench('Formats whose code is loaded on demand', () => {
  let workbench: Workbench;
  const study = Object.entries(containerFiles()).map(([name, content]) => [`study/${name}`, content]);
  useWorkbench(
    () => ({ files: { ...Object.fromEntries(study), 'study.ipynb': notebookOf("detect(await load('study'))") } }),
    (started) => (workbench = started),
  );

  test('are read in a panel', async () => {
    await workbench.contextMenu('study', 'Detect Meals');
    expect(await (await Panel.in(workbench)).findings()).toContain('in 3 people');
  });

  test('are read in a cell', async () => {
    await workbench.closeAll();
    await workbench.openFile('study.ipynb');
    await workbench.page.locator('.kernel-label', { hasText: 'Prandial' }).waitFor();
    await workbench.inHost(({ vscode }) => void vscode.commands.executeCommand('notebook.execute'));
    const frame = await workbench.frameWith('.in-notebook .findings');
    expect(await frame.locator('.findings').first().innerText()).toContain('3 people');
  });
});
