// Times the panel on one person's year, in a real VS Code. It needs the packaged extension.
import type { Frame, Page } from 'playwright-core';
import { median, quantile } from 'simple-statistics';
import { simulate, writeTidyCsv } from '../../src/index';
import { Workbench } from '../../test/workbench/workbench';
import type { Figure } from './figure';

const OPENINGS = 3;
const DRAGS = 5;
const DRAG_STEPS = 30;

/**
 * Runs in every frame, and notes the clock as the command is given, the result arrives and the plot is painted. It is
 * text, since tsx would put helpers of its own into a function.
 */
const WATCHER = `
  const times = (window.times = {});
  window.afterPaint = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  if (location.pathname === '/') addEventListener('click', () => (times.command = Date.now()), true);
  else {
    const note = ({ data }) => { if (data?.type === 'views') times.result = Date.now(); };
    const observer = new MutationObserver(() => {
      // A webview rewrites its document, which drops listeners.
      addEventListener('message', note, true);
      if (!document.querySelector('.glucose-plot .js-line')) return;
      observer.disconnect();
      afterPaint().then(() => (times.drawn = Date.now()));
    });
    observer.observe(document, { childList: true, subtree: true });
  }`;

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
    await afterPaint();
    await afterPaint();
    done({ frames, release: performance.now() - timeStamp });
  }, { once: true, capture: true });
}))`;

export async function measureDrawing(): Promise<Figure[]> {
  const workbench = await Workbench.start({ files: { 'year.csv': writeTidyCsv(simulate({ days: 365 })) } });
  try {
    await workbench.page.context().addInitScript(WATCHER);
    await workbench.reload();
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
  await workbench.command('Prandial: Detect Meals');
  const command = await page.evaluate<number>('times.command');
  // Looking for the frame takes processor time from what is being measured.
  await page.waitForTimeout(4000);
  const frame = await workbench.frameWith('.glucose-plot .js-line');
  await frame.evaluate('afterPaint()');
  const { result, drawn } = await frame.evaluate<{ result: number; drawn: number }>('times');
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
