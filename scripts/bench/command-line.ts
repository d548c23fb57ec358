import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from '../shell.mjs';
import { cohortFiles, inOneFile, repeated } from './cohort';
import { medianSeconds, type Figure } from './figure';

const CSV_PARSE = "require('csv-parse/sync').parse(require('node:fs').readFileSync(process.argv[1]))";
/** Loaded ahead of the program, it reports on the whole process as that ends. */
const METER = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify({ ...process.resourceUsage(), seconds: process.uptime() })));
`)}`;
const MOST_TIME_FOR_TENFOLD_DATA = 12;
/** Each person's result is kept until the end, and the collector's timing varies. */
const MOST_MEMORY_FOR_TENFOLD_PEOPLE = 1.5;

/** Times the built command as a whole process, on one file and on folders. */
export function measureCommandLine(): Figure[] {
  const scratch = mkdtempSync(path.join(os.tmpdir(), 'prandial-'));
  try {
    const files = cohortFiles();
    return [...onOneFile(files, scratch), ...onFolders(files, scratch)];
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function onOneFile(files: readonly string[], scratch: string): Figure[] {
  const [once, tenfold] = [files, repeated(files, 10 * files.length)].map((people, index) => {
    const file = path.join(scratch, `cohort-${index}.csv`);
    writeFileSync(file, inOneFile(people));
    return file;
  });
  const [csvParse, own, ownTenfold] = medianSeconds([
    () => node('--eval', CSV_PARSE, once),
    () => node(...prandial('detect', once)),
    () => node(...prandial('detect', tenfold)),
  ]);
  return [
    { name: 'A process that only runs csv-parse', value: csvParse, unit: 's' },
    { name: '`detect` on the same file', value: own / csvParse, unit: 'times csv-parse', target: 2 },
    {
      name: 'A file of ten times the rows',
      value: ownTenfold / own,
      unit: 'times',
      target: MOST_TIME_FOR_TENFOLD_DATA,
    },
  ];
}

function onFolders(files: readonly string[], scratch: string): Figure[] {
  const folders = [100, 1000].map((people) => {
    const folder = path.join(scratch, `${people} people`);
    mkdirSync(folder);
    let count = 0;
    for (const text of repeated(files, people)) writeFileSync(path.join(folder, `${++count}.csv`), text);
    return folder;
  });
  return ['detect', 'evaluate'].flatMap((command) => {
    const [few, many] = folders.map((folder) => usageOf(prandial(command, folder)));
    const figure = (what: string, value: number, unit: string, target?: number): Figure => {
      return { name: `\`${command}\` on 1,000 people: ${what}`, value, unit, target };
    };
    return [
      figure('time', many.seconds, 's'),
      figure('time against 100', many.seconds / few.seconds, 'times', MOST_TIME_FOR_TENFOLD_DATA),
      figure('peak memory', many.megabytes, 'MB'),
      figure('peak memory against 100', many.megabytes / few.megabytes, 'times', MOST_MEMORY_FOR_TENFOLD_PEOPLE),
      figure('cores busy', many.cores, `of ${os.availableParallelism()}`),
    ];
  });
}

function prandial(command: string, data: string): string[] {
  return [path.join(ROOT, 'dist/cli.js'), command, data, '--detector', 'super-twisting'];
}

function usageOf(args: readonly string[]): { seconds: number; megabytes: number; cores: number } {
  const flags = args.includes('detect') ? ['--csv'] : [];
  const { seconds, maxRSS, userCPUTime, systemCPUTime } = JSON.parse(node('--import', METER, ...args, ...flags));
  return { seconds, megabytes: maxRSS / 1000, cores: (userCPUTime + systemCPUTime) / 1e6 / seconds };
}

/** Gives what the meter wrote, if it was loaded. */
function node(...args: string[]): string {
  const { status, output } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${output[2]}`);
  return output[3] ?? '';
}
