import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { VSIX } from '../../scripts/shell.mjs';
import { simulate, writeTidyCsv } from '../../src/index';
import { ROOT, scratchFolder } from '../cli';
import { copySource, run } from '../programs';
import { sharedPath } from '../shared';
import { PAGES, STAND_IN_DATA, isUserCommand, snippetsOf, wordsOf } from './pages';

/** `.ci/run` itself runs these, or they have tests of their own. */
const RUN_ELSEWHERE = /^npm (test|install|run (setup|build|package|lint|typecheck|test))\b|scripts\/cohorts/;
/** These take minutes, or need the real data itself. They run when PRANDIAL_SLOW is set. */
const SLOW = /\b(train|trial|bench|workbench|screenshots|format|vitest|benchmark|accuracy|retune)\b/;

const COMMANDS = [
  ...new Set(PAGES.flatMap(snippetsOf).flatMap(({ language, code }) => (language === 'sh' ? code : []))),
]
  .filter((command) => !isUserCommand(command) && !RUN_ELSEWHERE.test(command))
  .filter((command) => process.env.PRANDIAL_SLOW || !SLOW.test(command));

const scratch = scratchFolder();
const checkout = path.join(scratch, 'prandial');
const editorLog = path.join(scratch, 'code.log');
const env = {
  PATH: `${path.join(scratch, 'bin')}${path.delimiter}${process.env.PATH}`,
  npm_config_prefix: scratch,
  PRANDIAL_DATA: STAND_IN_DATA,
};

function write(name: string, text: string, mode?: number) {
  mkdirSync(path.dirname(path.join(scratch, name)), { recursive: true });
  writeFileSync(path.join(scratch, name), text, { mode });
}

/** A small simulated cohort lies where the real one would, so that each command runs as it is written, and quickly. */
function standInForShared() {
  const data = simulate({ people: 5, days: 7 });
  write('shared/data/simulated/adults.csv', writeTidyCsv(data));
  ['az01', 'az08', 'uom2302', 'uom2307', 'uom2403'].forEach((id, index) => {
    write(`shared/data/cohort/${id}.csv`, writeTidyCsv({ ...data, recordings: [{ ...data.recordings[index], id }] }));
  });
  for (const name of ['benchmark', 'data/simglucose', 'data/golden', 'data/exports', 'data/wider']) {
    if (existsSync(sharedPath(name))) symlinkSync(sharedPath(name), path.join(scratch, 'shared', name), 'junction');
  }
}

beforeAll(() => {
  // Some commands rewrite the source, so all of them get a copy.
  copySource(checkout, 'node_modules', ...(process.env.PRANDIAL_SLOW ? ['.rig'] : []));
  cpSync(path.join(ROOT, 'dist'), path.join(checkout, 'dist'), { recursive: true });
  cpSync(VSIX, path.join(checkout, path.basename(VSIX)));
  standInForShared();
  write('bin/code', `#!/bin/sh\necho "$@" >> "${editorLog}"\n`, 0o755);
  write('bin/code.cmd', `@echo %* >> "${editorLog}"\r\n`);
});

/** Those that do more than run and end. */
const CHECKS: Record<string, (words: string[]) => Promise<void>> = {
  async 'npm start'(words) {
    expect(await run(checkout, words, env)).toMatch(/found \d+ of \d+ logged meals[^]+not for treatment decisions/);
    expect(readFileSync(path.join(checkout, 'out/sample-report.html'), 'utf8')).toContain('"kind":"detections"');
    expect(readFileSync(editorLog, 'utf8')).toMatch(/--extensionDevelopmentPath=.*two-weeks\.csv/);
  },
  // The workbench tests install it with this very flag.
  'code --install-extension': async (words) => expect(words[2]).toBe(path.basename(VSIX)),
  // Its other parts are timed, which no test may be.
  'npm run bench': async () =>
    expect(await run(checkout, ['npm', 'run', 'bench', '--', 'size'])).toMatch(/\| The .vsix \| [\d.]+ MB \| 5 \|/),
  async 'npm run workbench'() {
    const server = spawn(process.execPath, ['scripts/workbench.mjs'], { cwd: checkout });
    const exited = once(server, 'exit');
    let printed = '';
    server.stdout.on('data', (chunk) => (printed += chunk));
    try {
      await expect.poll(() => printed, { timeout: 120_000 }).toMatch(/Open http/);
      expect(await (await fetch(/http\S+/.exec(printed)[0])).text()).toContain('workbench');
    } finally {
      server.kill();
      await exited;
    }
  },
};

it.each(COMMANDS)('%s', { timeout: 1_800_000 }, async (command) => {
  const [, check] = Object.entries(CHECKS).find(([start]) => command.startsWith(start)) ?? [];
  if (check) await check(wordsOf(command));
  else await expect(run(checkout, wordsOf(command), env)).resolves.not.toMatch(/\bNaN\b|\[object/);
});
