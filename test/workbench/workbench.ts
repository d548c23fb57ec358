import { afterAll, afterEach, beforeEach, describe, expect } from 'vitest';
import { findBrowser } from '../../scripts/rig/browser.mjs';
import { isRigInstalled } from '../../scripts/rig/install.mjs';
import { describeShared } from '../shared';
import { Workbench, type Options } from './driver';

export { Workbench, launchBrowser } from './driver';

/** A suite that needs a browser and the rig, and perhaps real data too. */
export function describeWorkbench(name: string, body: () => void, needs: { shared?: boolean } = {}) {
  if (!findBrowser() || !isRigInstalled()) describe.skip(`${name} (skipped: no browser, or no rig)`, body);
  else (needs.shared ? describeShared : describe)(name, body);
}

/** One VS Code for the suite. None of its tests may touch the network. One that fails leaves a screenshot, and a fresh VS Code. */
export function useWorkbench(options: () => Options, onStarted: (workbench: Workbench) => unknown) {
  let workbench: Workbench | undefined;
  beforeEach(async () => {
    if (!workbench) await onStarted((workbench = await Workbench.start(options())));
  });
  afterEach(async ({ task }) => {
    const violations = workbench?.violations.splice(0);
    if (task.result?.state === 'fail') {
      const spoiled = workbench;
      workbench = undefined;
      await spoiled?.screenshot(`failed-${task.name.replace(/\W+/g, '-')}`);
      await spoiled?.stop();
    }
    expect(violations ?? []).toEqual([]);
  });
  afterAll(() => workbench?.stop());
}
