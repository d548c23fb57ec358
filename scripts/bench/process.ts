import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../shell.mjs';

export interface Usage {
  /** From before the process starts until it has ended. */
  readonly seconds: number;
  /** At its peak. */
  readonly megabytes: number;
  /** How many were busy on average. */
  readonly cores: number;
}

const METER = path.join(import.meta.dirname, 'meter.cjs');

/** What the other processes are measured against: csv-parse with no options, and nothing else. */
export function csvParse(file: string): Usage {
  return node('--eval', "require('csv-parse/sync').parse(require('node:fs').readFileSync(process.argv[1]))", file);
}

export function prandial(...words: readonly string[]): Usage {
  return node(path.join(ROOT, 'dist/cli.js'), ...words);
}

function node(...args: readonly string[]): Usage {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--require', METER, ...args], {
    cwd: ROOT,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${output[2]}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(output[3] ?? '');
  return { seconds, megabytes: maxRSS / 1000, cores: (userCPUTime + systemCPUTime) / 1e6 / seconds };
}
