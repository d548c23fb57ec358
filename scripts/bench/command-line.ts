import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { median } from 'simple-statistics';
import { cohortFiles, inOneFile, repeated } from './cohort';
import type { Figure } from './figure';
import { csvParse, prandial, type Usage } from './process';

const ROUNDS = 5;
const MOST_TIME_FOR_TENFOLD_DATA = 12;
/** Each person's result is kept until the end, and the collector's timing varies. */
const MOST_MEMORY_FOR_TENFOLD_PEOPLE = 1.5;

const SUPER_TWISTING = ['--detector', 'super-twisting'];
/** Each with its limits: the time as a multiple of csv-parse's, and the peak memory of version 0.1.0 or of `detect`. */
const ON_THE_COHORT = [
  { words: ['detect', '--csv'], mostTime: 2, mostMegabytes: 190 },
  { words: ['detect', '--csv', ...SUPER_TWISTING], mostTime: 0.8, mostMegabytes: 182 },
  { words: ['compare'], mostTime: 15, mostMegabytes: 286 },
  { words: ['compare', '--json'], mostTime: 15, mostMegabytes: 379 },
  { words: ['metrics'], mostTime: 1.5, mostMegabytes: 190 },
];
const ON_FOLDERS = [
  ['detect', '--csv', ...SUPER_TWISTING],
  ['evaluate', ...SUPER_TWISTING],
  ['audit', ...SUPER_TWISTING],
  ['compare', '--detector', 'super-twisting,grid'],
  ['metrics', '--csv'],
];

/** Times the built command as a whole process, on the cohort as one file. */
export function measureCommandLine(): Figure[] {
  return inScratchFolder((scratch) => {
    const files = cohortFiles();
    const [once, tenfold] = [files, repeated(files, 10 * files.length)].map((people, index) => {
      const file = path.join(scratch, `cohort-${index}.csv`);
      writeFileSync(file, inOneFile(people));
      return file;
    });
    const [parsing, onTenfold, ...own] = medianUsages([
      () => csvParse(once),
      () => prandial(...ON_THE_COHORT[1].words, tenfold),
      ...ON_THE_COHORT.map(
        ({ words }) =>
          () =>
            prandial(...words, once),
      ),
    ]);
    return [
      { name: 'A process that only runs csv-parse', value: parsing.seconds, unit: 's' },
      ...ON_THE_COHORT.flatMap(({ words, mostTime, mostMegabytes }, index) => [
        {
          name: `\`${words.join(' ')}\``,
          value: own[index].seconds / parsing.seconds,
          unit: 'times csv-parse',
          target: mostTime,
        },
        { name: 'Its peak memory', value: own[index].megabytes, unit: 'MB', target: mostMegabytes },
      ]),
      {
        name: 'A file of ten times the rows',
        value: onTenfold.seconds / own[1].seconds,
        unit: 'times',
        target: MOST_TIME_FOR_TENFOLD_DATA,
      },
    ];
  });
}

/** The same on folders of 100 and of 1,000 people, once each. */
export function measureFolders(): Figure[] {
  return inScratchFolder((scratch) => {
    const folders = [100, 1000].map((people) => {
      const folder = path.join(scratch, `${people} people`);
      mkdirSync(folder);
      let count = 0;
      for (const text of repeated(cohortFiles(), people)) writeFileSync(path.join(folder, `${++count}.csv`), text);
      return folder;
    });
    return ON_FOLDERS.flatMap((words) => {
      const [few, many] = folders.map((folder) => prandial(...words, folder));
      const figure = (what: string, value: number, unit: string, target?: number): Figure => {
        return { name: `\`${words[0]}\` on 1,000 people: ${what}`, value, unit, target };
      };
      return [
        figure('time', many.seconds, 's'),
        figure('time against 100', many.seconds / few.seconds, 'times', MOST_TIME_FOR_TENFOLD_DATA),
        figure('peak memory', many.megabytes, 'MB'),
        figure('peak memory against 100', many.megabytes / few.megabytes, 'times', MOST_MEMORY_FOR_TENFOLD_PEOPLE),
        figure('cores busy', many.cores, `of ${os.availableParallelism()}`),
      ];
    });
  });
}

/** The processes take turns, so that a slow spell of the machine hits all alike. */
function medianUsages(runs: readonly (() => Usage)[]): Usage[] {
  const rounds = Array.from({ length: ROUNDS }, () => runs.map((run) => run()));
  return runs.map((_, index) => {
    const of = (measure: keyof Usage): number => median(rounds.map((round) => round[index][measure]));
    return { seconds: of('seconds'), megabytes: of('megabytes'), cores: of('cores') };
  });
}

function inScratchFolder(measure: (folder: string) => Figure[]): Figure[] {
  const scratch = mkdtempSync(path.join(os.tmpdir(), 'prandial-'));
  try {
    return measure(scratch);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
