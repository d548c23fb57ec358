// Measures the real extension host, through the rig's probe. It needs the .vsix, a browser and the real cohort.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { median } from 'simple-statistics';
import { simulate, writeTidyCsv } from '../../src/index';
import { Workbench, type Host, type Options } from '../../test/workbench/driver';
import { notebookOf } from '../../test/workbench/notebook-file';
import { Panel } from '../../test/workbench/panel';
import { installRig } from '../rig/install.mjs';
import { cohortFiles, inOneFile } from './cohort';
import type { Figure } from './figure';
import { csvParse } from './process';
import { dataPath } from '../data-folder.mjs';

const COHORT = dataPath('cohort');
/** About 100 ms where csv-parse takes 0.65 s. */
const MOST_STALL_TIMES_CSV_PARSE = 0.15;
const PATIENCE_MILLISECONDS = 300_000;

/** The time to activate, and the longest that the extension host's event loop stands still in each heavy task. */
export async function measureHost(): Promise<Figure[]> {
  installRig();
  const workbench = await Workbench.start({ files: makeFiles() });
  const figures: Figure[] = [];
  let parsingMilliseconds = NaN;
  const measure = async (name: string, task: () => Promise<unknown>): Promise<void> => {
    await workbench.inHost(watchStalls);
    await task();
    const value = (await workbench.inHost(({ kept }: Host<Watch>) => kept.finish())) / parsingMilliseconds;
    figures.push({
      name: `Longest stall: ${name}`,
      value,
      unit: 'times csv-parse',
      target: MOST_STALL_TIMES_CSV_PARSE,
    });
  };
  const analyse = async (name: string, command = 'detectMeals'): Promise<void> => {
    const file = path.join(workbench.folder, name);
    await workbench.inHost(
      ({ vscode }, [id, source]) => vscode.commands.executeCommand(id, vscode.Uri.file(source)),
      [`prandial.${command}`, file],
    );
    await workbench.frameWith('.prandial[data-status="done"]', PATIENCE_MILLISECONDS);
  };
  const exportAs = async (label: string, name: string): Promise<void> =>
    (await Panel.in(workbench)).exportAs(workbench, label, name);
  const measureCell = async (name: string, notebook: string): Promise<void> => {
    await workbench.closeAll();
    // Opening it is the work of VS Code's own extension.
    await workbench.openFile(notebook);
    await workbench.page.locator('.kernel-label', { hasText: 'Prandial' }).waitFor();
    await measure(name, async () => {
      await workbench.inHost(({ vscode }) => void vscode.commands.executeCommand('notebook.execute'));
      await workbench.frameWith('.in-notebook .findings', PATIENCE_MILLISECONDS);
    });
  };

  try {
    workbench.page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    await workbench.inHost(untilQuiet);
    const cohort = path.join(workbench.folder, '../cohort.csv');
    writeFileSync(cohort, inOneFile(cohortFiles()));
    parsingMilliseconds = 1000 * median([1, 2, 3].map(() => csvParse(cohort).seconds));
    figures.push({ name: 'A process that only runs csv-parse', value: parsingMilliseconds, unit: 'ms' });
    await measure('activation', async () => {
      figures.push({ name: 'Activation', value: await workbench.inHost(timeActivation), unit: 'ms' });
    });
    await measure('the cohort', () => analyse('cohort'));
    await measure("the cohort's report", () => exportAs('The report, as one HTML file', 'report.html'));
    await workbench.closeAll();
    await measure('a year in the panel', () => analyse('year.csv'));
    await workbench.closeAll();
    await measure('a year under every detector', () => analyse('year.csv', 'compareDetectors'));
    await workbench.closeAll();
    await measure('a folder of 1,000 files', () => analyse('thousand'));
    await workbench.closeAll();
    await measure('a 100 MB file', () => analyse('large.csv'));
    await measure('its export as tidy CSV', () => exportAs('The data, as tidy CSV', 'tidy.csv'));
    await measureCell('a year in a cell', 'year.ipynb');
    await measureCell('a 100 MB file in a cell', 'large.ipynb');
    return figures;
  } finally {
    await workbench.stop();
  }
}

function makeFiles(): Options['files'] {
  const year = writeTidyCsv(simulate({ people: 1, days: 365 }));
  const [header, ...rows] = year.trim().split('\n');
  const rowsOf = (id: string, count?: number): string =>
    rows
      .slice(0, count)
      .map((row) => `${id}${row.slice(row.indexOf(','))}\n`)
      .join('');
  // The host handles bytes and not rows, so long ids give it the same work, and the worker an eighth.
  let large = `${header}\n`;
  for (let person = 0; large.length < 100e6; person++) large += rowsOf(`${'person '.repeat(30)}${person}`);
  // Each of the thousand ends in a faulty row, for the Problems view.
  const twoDays = (id: string): string => `${header}\n${rowsOf(id, 2 * 288)}${id},never,100\n`;

  return {
    'year.csv': year,
    'large.csv': large,
    'year.ipynb': notebookOf("detect(await load('year.csv'))"),
    'large.ipynb': notebookOf("await load('large.csv')"),
    ...Object.fromEntries(readdirSync(COHORT).map((name) => [`cohort/${name}`, readFileSync(path.join(COHORT, name))])),
    ...Object.fromEntries(Array.from({ length: 1000 }, (_, id) => [`thousand/${id}.csv`, twoDays(`person-${id}`)])),
  };
}

// What follows runs in the extension host.

interface Spawning {
  spawn(options: { shell?: unknown }): unknown;
}

interface Watch {
  finish(): number;
}

/** Where the system tells how long the thread has waited for a core, that is taken off: it is other programs' doing. */
function watchStalls({ kept }: Host<Watch>): void {
  const fs = process.getBuiltinModule('node:fs');
  const schedule = '/proc/thread-self/schedstat';
  const isTold = fs.existsSync(schedule);
  const now = (): number => {
    const waited = (): number => (isTold ? Number(fs.readFileSync(schedule, 'utf8').split(' ')[1]) / 1e6 : 0);
    for (;;) {
      const [before, time] = [waited(), performance.now()];
      if (waited() === before) return time - before;
    }
  };
  let [last, longest] = [now(), 0];
  const tick = (): void => {
    const time = now();
    longest = Math.max(longest, time - last);
    last = time;
  };
  // A remote VS Code starts a shell every few seconds to look for open ports, and stands still while it does.
  const { prototype } = process.getBuiltinModule('node:child_process').ChildProcess as { prototype: Spawning };
  const { spawn } = prototype;
  prototype.spawn = function (options) {
    const start = now();
    const result = spawn.call(this, options);
    if (options.shell) last += now() - start;
    return result;
  };
  const timer = setInterval(tick, 4);
  kept.finish = () => {
    prototype.spawn = spawn;
    clearInterval(timer);
    tick();
    return longest;
  };
}

/** VS Code's own extensions go on starting for a while after the window opens. */
async function untilQuiet(): Promise<void> {
  for (let busyMicroseconds = Infinity; busyMicroseconds > 20_000;) {
    const before = process.cpuUsage();
    await new Promise((resolve) => setTimeout(resolve, 2000));
    busyMicroseconds = process.cpuUsage(before).user;
  }
}

async function timeActivation({ vscode }: Host<unknown>): Promise<number> {
  const extension = vscode.extensions.getExtension('prandial.prandial');
  if (!extension || extension.isActive) throw new Error('Prandial must be installed, and not yet active.');
  const start = performance.now();
  await extension.activate();
  return performance.now() - start;
}
