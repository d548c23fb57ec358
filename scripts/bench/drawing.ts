// Times the panel on one person's year, in a real VS Code. It needs the packaged extension.
import type { Frame, Page } from 'playwright-core';
import { median, quantile } from 'simple-statistics';
import { simulate, writeTidyCsv } from '../../src/index';
import { Workbench } from '../../test/workbench/driver';
import type { Figure } from './figure';

type Opening = Record<'opening' | 'all', number>;

const OPENINGS = 5;
const DRAGS = 5;
const DRAG_STEPS = 30;

// What runs in the browser is given as text, since tsx would put helpers of its own into a function.
const AFTER_PAINT = 'new Promise((done) => requestAnimationFrame(() => setTimeout(done)))';

/** Times the first request of our page, and the plot's paint, from the command. Webviews here share its origin. */
const WATCH_OPENING = `void (window.opening = new Promise((done) => {
  const times = {};
  addEventListener('click', () => (times.command = performance.now()), true);
  const timer = setInterval(async () => {
    const outer = document.querySelector('iframe.webview')?.contentDocument;
    const panel = outer?.querySelector('iframe')?.contentWindow;
    if (!panel?.document.querySelector('.glucose-plot .js-line')) return;
    clearInterval(timer);
    await ${AFTER_PAINT};
    const [script] = panel.performance.getEntriesByType('resource');
    const opened = panel.performance.timeOrigin + script.startTime - performance.timeOrigin;
    done({ opening: opened - times.command, all: performance.now() - times.command });
  }, 10);
}))`;

/** The median gap between frames while nothing happens. */
const IDLE_FRAME = `(async () => {
  const times = [];
  while (times.length < 62) times.push(await new Promise(requestAnimationFrame));
  return times.slice(1).map((time, index) => time - times[index]).sort((a, b) => a - b)[30];
})()`;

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
  const workbench = await Workbench.start({
    files: { 'year.csv': writeTidyCsv(simulate({ days: 365 })), 'days.csv': writeTidyCsv(simulate({ days: 3 })) },
  });
  try {
    const [days, year] = [await openings(workbench, 'days.csv'), await openings(workbench, 'year.csv')];
    const frame = await workbench.frameWith('.glucose-plot');
    const idle = await frame.evaluate<number>(IDLE_FRAME);
    return [
      { name: 'VS Code opening an empty webview', value: year.opening, unit: 's' },
      { name: 'A year, from the command to the plot', value: year.all / year.opening, unit: 'times that', target: 1.7 },
      { name: 'Three days, from the command to the plot', value: days.all / days.opening, unit: 'times that' },
      { name: 'A frame of the idle page', value: idle, unit: 'ms' },
      ...(await measureDrags(workbench.page, frame, '2 days', idle)),
      ...(await measureDrags(workbench.page, frame, '1 week', idle)),
    ];
  } finally {
    await workbench.stop();
  }
}

/** Each opening has a new webview and a new worker, and so reads the file again. */
async function openings(workbench: Workbench, file: string): Promise<Opening> {
  const { page } = workbench;
  const runs: Opening[] = [];
  for (let run = 0; run < OPENINGS; run++) {
    await workbench.closeAll();
    await workbench.openFile(file);
    await page.waitForTimeout(2000);
    await page.evaluate(WATCH_OPENING);
    await workbench.command('Prandial: Detect Meals');
    runs.push(await page.evaluate<Opening>('opening'));
  }
  const seconds = (of: keyof Opening): number => median(runs.map((run) => run[of])) / 1000;
  return { opening: seconds('opening'), all: seconds('all') };
}

async function measureDrags(page: Page, frame: Frame, span: string, idle: number): Promise<Figure[]> {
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
  const name = `Dragging a window of ${span}`;
  return [
    { name: `${name}: median frame`, value: median(frames) / idle, unit: 'idle frames', target: 1.2 },
    { name: `${name}: 95th percentile frame`, value: quantile(frames, 0.95) / idle, unit: 'idle frames', target: 3 },
    {
      name: `${name}: redraw on release`,
      value: median(drags.map((drag) => drag.release)) / idle,
      unit: 'idle frames',
      target: 9,
    },
  ];
}
