// Times the panel on one person's year, in a real VS Code. It needs the packaged extension.
import type { Frame, Page } from 'playwright-core';
import { median, quantile } from 'simple-statistics';
import { simulate, writeTidyCsv } from '../../src/index';
import { Workbench } from '../../test/workbench/driver';
import type { Figure } from './figure';

const OPENINGS = 3;
const DRAGS = 5;
const DRAG_STEPS = 30;

// What runs in the browser is given as text, since tsx would put helpers of its own into a function.
const AFTER_PAINT = 'new Promise((done) => requestAnimationFrame(() => setTimeout(done)))';

/** Resolves with the times of the command, the result's arrival and the plot's paint. Webviews here share its origin. */
const WATCH_OPENING = `void (window.opening = new Promise((done) => {
  const times = {};
  const noteResult = ({ data }) => { if (data?.type === 'views') times.result = performance.now(); };
  addEventListener('click', () => (times.command = performance.now()), true);
  const timer = setInterval(async () => {
    const outer = document.querySelector('iframe.webview')?.contentDocument;
    const panel = outer?.querySelector('iframe')?.contentWindow;
    panel?.addEventListener('message', noteResult, true);
    if (!panel?.document.querySelector('.glucose-plot .js-line')) return;
    clearInterval(timer);
    await ${AFTER_PAINT};
    done({ ...times, drawn: performance.now() });
  }, 10);
}))`;

/** Resolves with the gaps between frames while the button is down, and the time from its release to the next paint. */
const WATCH_DRAG = `void (window.drag = new Promise((done) => {
  const frames = [];
  let last, isDown = true;
  const tick = (now) => {
    if (!isDown) return;
    if (last) frames.push(now - last);
    last = now;
    requestAnimationFrame(tick);
  };
  addEventListener('mousedown', () => requestAnimationFrame(tick), { once: true, capture: true });
  addEventListener('mouseup', async ({ timeStamp }) => {
    isDown = false;
    await ${AFTER_PAINT};
    done({ frames, release: performance.now() - timeStamp });
  }, { once: true, capture: true });
}))`;

export async function measureDrawing(): Promise<Figure[]> {
  const workbench = await Workbench.start({ files: { 'year.csv': writeTidyCsv(simulate({ days: 365 })) } });
  try {
    const openings = [];
    for (let run = 0; run < OPENINGS; run++) openings.push(await open(workbench));
    const seconds = (of: 'result' | 'drawing' | 'all') => median(openings.map((opening) => opening[of])) / 1000;
    const frame = await workbench.frameWith('.glucose-plot');
    return [
      { name: 'A year with prandial: from the command to the plot', value: seconds('all'), unit: 's', target: 2.5 },
      { name: 'Of that, opening, reading and detecting', value: seconds('result'), unit: 's' },
      { name: 'Of that, drawing', value: seconds('drawing'), unit: 's' },
      ...(await measureDrags(workbench.page, frame, '2 days')),
      ...(await measureDrags(workbench.page, frame, 'Week')),
    ];
  } finally {
    await workbench.stop();
  }
}

/** Each opening has a new webview and a new worker, and so reads the file again. */
async function open(workbench: Workbench): Promise<Record<'result' | 'drawing' | 'all', number>> {
  const { page } = workbench;
  await workbench.closeAll();
  await workbench.openFile('year.csv');
  await page.waitForTimeout(2000);
  await page.evaluate(WATCH_OPENING);
  await workbench.command('Prandial: Detect Meals');
  const { command, result, drawn } = await page.evaluate<Record<string, number>>('opening');
  return { result: result - command, drawing: drawn - result, all: drawn - command };
}

async function measureDrags(page: Page, frame: Frame, span: string): Promise<Figure[]> {
  await frame.getByRole('button', { name: span, exact: true }).click();
  const { x, y, width } = (await frame.locator('.glucose-plot').boundingBox())!;
  const drags = [];
  for (let run = 0; run < DRAGS; run++) {
    await page.mouse.move(x + 0.9 * width, y + 60);
    await frame.evaluate(WATCH_DRAG);
    await page.mouse.down();
    await page.mouse.move(x + 0.2 * width, y + 60, { steps: DRAG_STEPS });
    await page.mouse.up();
    drags.push(await frame.evaluate<{ frames: number[]; release: number }>('drag'));
  }
  const frames = drags.flatMap((drag) => drag.frames);
  const name = `Dragging a window of ${span.toLowerCase().replace('week', 'a week')}`;
  return [
    { name: `${name}: median frame`, value: median(frames), unit: 'ms', target: 20 },
    { name: `${name}: 95th percentile frame`, value: quantile(frames, 0.95), unit: 'ms', target: 50 },
    { name: `${name}: redraw on release`, value: median(drags.map((drag) => drag.release)), unit: 'ms', target: 150 },
  ];
}
