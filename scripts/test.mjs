// Runs every test that this machine can. With PRANDIAL_NO_SKIPS set, only absent data excuses a test.
import { startVitest } from 'vitest/node';
import { DATA_FOLDER, DATA_IS_ABSENT } from './data-folder.mjs';
import { findBrowser } from './rig/browser.mjs';
import { installRig } from './rig/install.mjs';

const mustRunAll = Boolean(process.env.PRANDIAL_NO_SKIPS);
if (findBrowser()) {
  try {
    installRig();
  } catch (error) {
    if (mustRunAll) throw error;
    console.warn(`The workbench tests are skipped, since its install failed: ${error.message}`);
  }
} else {
  console.warn(
    'The workbench tests are skipped: no Chromium or Chrome was found. Install one, or set CHROMIUM to its path.',
  );
}

const vitest = await startVitest('test', process.argv.slice(2), { watch: false });
const tests = vitest.state
  .getTestModules()
  .flatMap((module) => [...module.children.allTests()])
  .map((test) => ({ name: test.fullName, state: test.result().state }));
await vitest.close();

const count = (state) => tests.filter((test) => test.state === state).length;
console.log(`${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped`);
const isExcused = ({ name }) => name.includes(DATA_IS_ABSENT);
if (tests.some(isExcused)) console.warn(`Some tests need data that is not in ${DATA_FOLDER}. See docs/data.md.`);
const unmet = tests.filter((test) => test.state !== 'passed' && !isExcused(test));
if (mustRunAll && unmet.length > 0) {
  console.error(`Every test must run and pass here, and these did not:\n${unmet.map(({ name }) => name).join('\n')}`);
  process.exitCode = 1;
}
