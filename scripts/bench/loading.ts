import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { median } from 'simple-statistics';
import { ROOT } from '../shell.mjs';
import { cohortFiles, inOneFile } from './cohort';
import type { Figure } from './figure';

const ROUNDS = 7;

/** Each is the first call in a new process, timed after its library is imported, and prints its seconds. */
const PANDAS = `
import sys, time, pandas
start = time.perf_counter()
pandas.read_csv(sys.argv[1], parse_dates=["time"])
print(time.perf_counter() - start)`;
const PRANDIAL = `
const { load } = await import('prandial');
const start = performance.now();
await load(process.argv[1]);
console.log((performance.now() - start) / 1000);`;

/** Times `load` on the cohort as one file. It needs pandas, in `python3` or the interpreter that PYTHON names. */
export function measureLoading(): Figure[] {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'prandial-'));
  const file = path.join(folder, 'cohort.csv');
  const secondsOf = (program: string, ...args: string[]): number =>
    Number(execFileSync(program, [...args, file], { cwd: ROOT }));
  try {
    writeFileSync(file, inOneFile(cohortFiles()));
    const rounds = Array.from({ length: ROUNDS }, () => [
      secondsOf(process.env.PYTHON ?? 'python3', '-c', PANDAS),
      secondsOf(process.execPath, '--input-type=module', '--eval', PRANDIAL),
    ]);
    const [pandas, own] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    return [
      { name: "pandas' `read_csv`, with dates", value: pandas, unit: 's' },
      { name: '`load`', value: own / pandas, unit: 'times pandas', target: 1 },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
