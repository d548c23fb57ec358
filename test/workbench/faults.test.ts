import type { ChildProcess } from 'node:child_process';
import { linkSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { samplePath } from '../cli';
import type { Host } from './driver';
import { MemoryFiles } from './memory-files';
import { Notebook, notebookOf } from './notebook';
import { Panel, plotOf } from './panel';
import { describeWorkbench, useWorkbench, type Workbench } from './workbench';

const DAYS = readFileSync(samplePath('two-weeks.csv'), 'utf8').split('\n', 600).join('\n');
const daysOf = (id: string) => DAYS.replaceAll('sim01', id);
const REPORT = 'The report, as one HTML file';
const DETECTIONS = 'The detections, as CSV';

type Workers = Host<{ workers: Set<ChildProcess> }>;

describeWorkbench('Faults', () => {
  let workbench: Workbench;
  let memory: MemoryFiles;
  useWorkbench(
    () => ({ files: { 'diary.csv': 'time,carbs\n2024-03-04T08:00,50\n', 'readings.csv': DAYS } }),
    async (started) => {
      workbench = started;
      memory = await MemoryFiles.in(workbench);
      await workbench.inHost(({ kept }: Workers) => {
        kept.workers = new Set();
        process.getBuiltinModule('diagnostics_channel').subscribe('child_process', (message) => {
          const child = (message as { process: ChildProcess }).process;
          child.on('spawn', () => child.spawnargs.join().includes('panel-worker') && kept.workers.add(child));
          child.on('exit', () => kept.workers.delete(child));
        });
      });
    },
  );
  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') return;
    await memory.release();
    await workbench.closeAll();
    await workbench.inHost(({ vscode }) => vscode.commands.executeCommand('notifications.clearAll'));
  });

  const toast = (text: string) => workbench.page.locator('.notification-toast', { hasText: text });
  const workers = () => workbench.inHost(({ kept }: Workers) => kept.workers.size);
  /** Toasts come in order, so one that the extension has raised would be there before this one. */
  const expectNoError = async () => {
    await workbench.inHost(({ vscode }) => void vscode.window.showWarningMessage('All is said'));
    await toast('All is said').waitFor();
    expect(await workbench.page.locator('.notification-toast .codicon-error').count()).toBe(0);
  };
  const detectHeld = async (source: string) => {
    await memory.hold();
    await memory.run('prandial.detectMeals', source);
    await expect.poll(() => memory.reads()).toHaveLength(1);
    return Panel.in(workbench, 'busy');
  };
  const exportTo = async (panel: Panel, label: string, name: string, folder?: string, { replace = false } = {}) => {
    await panel.click('Export…');
    await workbench.pick(label);
    await workbench.answerDialog(name, folder);
    if (!replace) return;
    const dialog = workbench.page.locator('.quick-input-widget', { hasText: 'already exists' });
    await dialog.getByRole('button', { name: 'OK' }).click();
  };

  test('a file that is changed, or whose folder is deleted, during a run never leaves its old result', async () => {
    await memory.add({ '/study/moving/a.csv': daysOf('before'), '/study/other.txt': '' });
    const panel = await detectHeld('/study/moving/a.csv');
    await memory.change('/study/moving/a.csv', daysOf('after'));
    await expect.poll(() => memory.reads()).toHaveLength(2);
    await memory.release();
    expect(await (await Panel.in(workbench)).picked('person')).toBe('after');

    await memory.hold();
    await memory.run('prandial.detectMeals', '/study/moving/a.csv');
    await expect.poll(() => memory.reads()).toHaveLength(1);
    await memory.delete('/study/moving');
    await expect
      .poll(() => panel.problem())
      .toBe('memory:/study/moving/a.csv: There is no such file or folder. Check the path.');
    expect(await panel.frame.locator('.results > *').count()).toBe(0);
  });

  test('Cancel stops the reading of a folder, and an export that waits for it', async () => {
    await memory.add(Object.fromEntries(['a', 'b', 'c'].map((id) => [`/folder/${id}.csv`, daysOf(id)])));
    const panel = await detectHeld('/folder');
    await workbench.command('Prandial: Export Report');
    await toast('Preparing the export').getByRole('button', { name: 'Cancel' }).click();
    await panel.click('Cancel');
    await expect.poll(() => panel.problem()).toBe('Cancelled.');
    await memory.release();
    await expectNoError();
    expect(await memory.reads()).toEqual(['/folder/a.csv']);

    await panel.click('Run Again');
    await expect.poll(() => panel.findings()).toContain('in 3 people');
  });

  test('a run survives its worker, yields to the last change, and leaves nothing when its panel closes', async () => {
    await workbench.command('Prandial: Simulate Data');
    const panel = await Panel.in(workbench);
    const startLongRun = async () => {
      await panel.type('option.days', '365');
      await panel.type('option.people', '1000');
      await expect.poll(() => panel.frame.locator('.busy:visible').textContent()).toMatch(/Simulating sim\d+ \(\d %\)/);
    };
    await startLongRun();
    await workbench.inHost(({ kept }: Workers) => kept.workers.forEach((worker) => void worker.kill()));
    await expect.poll(() => panel.problem()).toContain('The analysis stopped unexpectedly. Run it again');
    await panel.click('Run Again');
    await panel.type('option.people', '999');
    await panel.type('option.days', '3');
    await panel.type('option.people', '2');
    await expect.poll(() => panel.findings()).toContain('2 people simulated for 3 days');

    await startLongRun();
    await panel.click('Export…');
    await toast('Preparing the export').waitFor();
    expect(await workers()).toBe(1);
    await workbench.closeAll();
    await expect.poll(workers).toBe(0);
    await toast('Preparing the export').waitFor({ state: 'hidden' });
    await expectNoError();
    expect(await workers()).toBe(0);
  });

  test('on a virtual file system an export replaces an old one, but no readings, and tells of a refusal', async () => {
    await memory.add({ '/out/a.csv': DAYS, '/out/b.csv': daysOf('other'), '/out/old.html': 'old' });
    await memory.run('prandial.detectMeals', '/out/a.csv');
    const panel = await Panel.in(workbench);
    await exportTo(panel, REPORT, 'old.html', '/out', { replace: true });
    await toast('Wrote').waitFor();
    expect(await memory.read('/out/old.html')).toMatch(/^<!DOCTYPE html>/);

    await exportTo(panel, DETECTIONS, 'b.csv', '/out', { replace: true });
    await toast('b.csv contains glucose readings, so Prandial does not replace it. Choose another name.').waitFor();
    expect(await memory.read('/out/b.csv')).toBe(daysOf('other'));

    await exportTo(panel, DETECTIONS, 'locked.csv', '/out');
    expect(await toast('locked.csv: This file cannot be written').innerText()).toContain('Choose another place.');
  });

  test('an export does not replace a diary that was read, under another name either', async () => {
    linkSync(path.join(workbench.folder, 'diary.csv'), path.join(workbench.folder, 'alias.csv'));
    const files = ['readings.csv', 'diary.csv'].map((name) => path.join(workbench.folder, name));
    await workbench.inHost(({ vscode }, names) => {
      const uris = names.map((name) => vscode.Uri.file(name));
      return vscode.commands.executeCommand('prandial.detectMeals', uris[0], uris);
    }, files);
    await exportTo(await Panel.in(workbench), DETECTIONS, 'alias.csv', undefined, { replace: true });
    await toast('alias.csv is one of the input files').waitFor();
    expect(workbench.read('diary.csv')).toBe('time,carbs\n2024-03-04T08:00,50\n');
  });

  test('the commands that are contributed are those that are registered', async () => {
    const [contributed, registered] = await workbench.inHost(async ({ vscode }) => {
      const extension = vscode.extensions.getExtension('prandial.prandial')!;
      await extension.activate();
      const ids: string[] = extension.packageJSON.contributes.commands.map(
        ({ command }: { command: string }) => command,
      );
      return [ids.sort(), (await vscode.commands.getCommands()).filter((id) => id.startsWith('prandial.')).sort()];
    });
    expect(registered).toEqual(contributed);
  });

  test('a file outside the workspace is followed too, and so is the time zone', async () => {
    const file = path.join(workbench.folder, '../outside/utc.csv');
    const writeAt = (hour: number) =>
      workbench.write('../outside/utc.csv', `time,glucose\n2024-03-04T${hour}:00Z,100\n2024-03-04T${hour}:05Z,101\n`);
    writeAt(10);
    await workbench.inHost(
      ({ vscode }, name) => vscode.commands.executeCommand('prandial.detectMeals', vscode.Uri.file(name)),
      file,
    );
    const { frame } = await Panel.in(workbench);
    const firstTime = () => expect.poll(async () => (await plotOf(frame)).traces.Glucose.x[0]);
    writeAt(12);
    await firstTime().toBe('2024-03-04 12:00:00');
    await workbench.inHost(({ vscode }) =>
      vscode.workspace.getConfiguration('prandial').update('timeZone', '+03:00', true),
    );
    await firstTime().toBe('2024-03-04 15:00:00');
  });

  test('names and ids make no icon, link or dialog', async () => {
    const rows = DAYS.split('\n').slice(1, 30);
    const twoSensors = rows.map((row, index) => `${row.split(',')[1]},${100 + index},${120 + index}`);
    const link = '[click](command:workbench.action.closeWindow)';
    await memory.add({
      '/names/icons.csv': ['time,glucose $(flame) left,glucose $(flame) right', ...twoSensors].join('\n'),
      '/names/icons.ipynb': notebookOf("await load('icons.csv')"),
      '/names/ids.csv': `${daysOf('a')}\n${daysOf('browse').replace(/.*\n/, '')}`,
    });
    await workbench.inHost(async ({ vscode }) => {
      const notebook = await vscode.workspace.openNotebookDocument(vscode.Uri.parse('memory:/names/icons.ipynb'));
      await vscode.window.showNotebookDocument(notebook);
    });
    const notebook = await Notebook.active(workbench);
    await notebook.toolbar('Run All');
    const choice = workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: 'left' });
    expect(await choice.innerText()).toMatch(/^glucose \$\(flame\) left/);
    expect(await choice.locator('.codicon-flame').count()).toBe(0);
    // The question goes with its kernel.
    await workbench.inHost(({ vscode }) => vscode.commands.executeCommand('prandial.restartKernel'));
    await choice.waitFor({ state: 'hidden' });

    await workbench.inHost(
      ({ vscode }, name) => void vscode.commands.executeCommand('prandial.newNotebook', vscode.Uri.file(name)),
      path.join(workbench.folder, link),
    );
    expect(await toast('There is no such file').innerText()).toContain('(command:workbench.action.closeWindow)');
    expect(await toast('There is no such file').locator('.notification-list-item-message a').count()).toBe(0);

    await memory.run('prandial.detectMeals', '/names/ids.csv');
    const panel = await Panel.in(workbench);
    await panel.pick('person', 'browse');
    await expect.poll(() => panel.frame.locator('.caption').innerText()).toMatch(/^browse: /);
  });

  test("a notebook on a virtual file system reads from it, and an id stays text in a cell's output and error", async () => {
    const id = "<a href='command:x'><b>id</b></a>";
    await memory.add({
      '/cells/data/a.csv': daysOf(id),
      '/cells/preset.json': '{ "format": "prandial-preset", "version": 1, "detector": "grid", "settings": {} }',
      '/cells/virtual.ipynb': notebookOf(
        "const data = await load('data/*.csv');\nconst found = detect(data, 'grid', { preset: await loadJson('preset.json') });\ndisplay([{ id: data.recordings[0].id }]);\ndisplay(found, { person: 'nobody' })",
      ),
    });
    await workbench.inHost(async ({ vscode }) => {
      const notebook = await vscode.workspace.openNotebookDocument(vscode.Uri.parse('memory:/cells/virtual.ipynb'));
      await vscode.window.showNotebookDocument(notebook);
    });
    await (await Notebook.active(workbench)).toolbar('Run All');
    const frame = await workbench.frameWith('.traceback');
    expect(await frame.locator('.in-notebook td').textContent()).toBe(id);
    expect((await frame.locator('.traceback').innerText()).replaceAll('\u2060', '')).toContain(`Choose from: ${id}.`);
    expect(await frame.locator('.output_container :is(b, a[href^="command:x"])').count()).toBe(0);
  });
});
