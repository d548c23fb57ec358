import { execFileSync } from 'node:child_process';
import { median } from 'simple-statistics';
import { detectors } from '../../src/index';
import { ROOT } from '../shell.mjs';
import { cohortFiles, inOneFile } from './cohort';
import type { Figure } from './figure';

const ROUNDS = 3;
const LEARNED = ['prandial', 'prandial-retro', 'ensemble'];
const MOST_TIMES_CSV_PARSE = { classical: 1, learned: 5, tuning: 10 };

interface Task {
  readonly name: string;
  /** Code that is not timed, and code that is. Both may use `content`, the bytes of the file. */
  readonly before: string;
  readonly timed: string;
  readonly target?: number;
}

const IMPORTED = "const { read, detect, tune } = await import('prandial'); const files = [{ name: 'a.csv', content }];";
const LOADED = `${IMPORTED} const data = read(files);`;
const tenSteps = (step: number): number[] => Array.from({ length: 10 }, (_, index) => step * (index + 1));
const GRID = JSON.stringify({ residualThreshold: tenSteps(0.3), rateThreshold: tenSteps(0.2) });

const TASKS: readonly Task[] = [
  { name: 'csv-parse', before: "const { parse } = await import('csv-parse/sync');", timed: 'parse(content)' },
  { name: 'Reading the file', before: IMPORTED, timed: 'read(files)' },
  ...Object.keys(detectors).map((id) => ({
    name: `\`${id}\``,
    before: LOADED,
    timed: `detect(data, '${id}')`,
    target: LEARNED.includes(id) ? MOST_TIMES_CSV_PARSE.learned : MOST_TIMES_CSV_PARSE.classical,
  })),
  {
    name: 'Tuning `super-twisting` over 100 points',
    before: LOADED,
    timed: `tune(data, 'super-twisting', { search: ${GRID} })`,
    target: MOST_TIMES_CSV_PARSE.tuning,
  },
];

/** Times the built library on the cohort, as multiples of bare csv-parse on the same file. */
export function measureLibrary(): Figure[] {
  const file = inOneFile(cohortFiles());
  const rounds = Array.from({ length: ROUNDS }, () => TASKS.map((task) => timeFirstCall(task, file)));
  const seconds = TASKS.map((_, index) => median(rounds.map((round) => round[index])));
  return TASKS.map(({ name, target }, index) =>
    index === 0
      ? { name, value: seconds[0], unit: 's' }
      : { name, value: seconds[index] / seconds[0], unit: 'times csv-parse', target },
  );
}

/** In a process of its own, so that no task finds the compiler or the heap warmed by another. */
function timeFirstCall({ before, timed }: Task, input: string): number {
  const program = `
    const content = await (await import('node:stream/consumers')).buffer(process.stdin);
    ${before}
    const start = performance.now();
    ${timed};
    console.log((performance.now() - start) / 1000);`;
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', program], { cwd: ROOT, input }));
}
