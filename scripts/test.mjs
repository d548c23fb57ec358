// Runs every test that this machine can. With PRANDIAL_NO_SKIPS set, one that it cannot run fails the whole.
import { existsSync } from 'node:fs';
import { startVitest } from 'vitest/node';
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
if (!existsSync('../shared')) console.warn('The tests on real data are skipped: ../shared is absent.');

const vitest = await startVitest('test', process.argv.slice(2), { watch: false });
const states = vitest.state
  .getTestModules()
  .flatMap((module) => [...module.children.allTests()].map((test) => test.result().state));
await vitest.close();

const count = (state) => states.filter((other) => other === state).length;
console.log(`${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped`);
if (mustRunAll && count('passed') < states.length) {
  console.error('Every test must run and pass here.');
  process.exitCode = 1;
}
