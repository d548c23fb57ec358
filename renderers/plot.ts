import type { Config, Data, Layout, PlotlyHTMLElement } from 'plotly.js-dist-min';
import { themed } from './plot-style';
import { onThemeChange, readTheme, type Theme } from './theme';

export interface Figure {
  readonly data: Data[];
  readonly layout: Partial<Layout>;
  readonly config?: Partial<Config>;
}

const CONFIG: Partial<Config> = {
  // Left on, this button would send the user's data to Plotly's cloud.
  showSendToCloud: false,
  displaylogo: false,
  showTips: false,
  typesetMath: false,
  // Plotly's own download reports success where a webview has blocked it.
  modeBarButtonsToRemove: ['select2d', 'lasso2d', 'toImage'],
};

/** Drawings that wait for their turn, from the top of the page down. */
const waiting = new Set<() => void>();

/** One drawing a frame, so that the first plot is seen, and the page answers, while the others are still to come. */
function enqueue(draw: () => void): void {
  const isIdle = waiting.size === 0;
  waiting.add(draw);
  if (!isIdle) return;
  // A panel starts its analysis while Plotly is still loading.
  if (document.readyState === 'loading') addEventListener('DOMContentLoaded', drawNext, { once: true });
  else setTimeout(drawNext);
}

function drawNext(): void {
  const [draw] = waiting;
  draw();
  waiting.delete(draw);
  if (waiting.size > 0) requestAnimationFrame(() => setTimeout(drawNext));
}

/**
 * Keeps a figure drawn in `node`, at its width and in the theme, until `signal` aborts. Returns a function that draws
 * it again at once. The first drawing waits for `node` to be laid out, and for its turn, unless it is asked for `now`.
 */
export function mountPlot(
  node: HTMLElement,
  build: (theme: Theme, width: number) => Figure,
  signal: AbortSignal,
  onCreated?: (plot: PlotlyHTMLElement) => void,
): (when?: 'now') => void {
  let drawnWidth = 0;
  const draw = async (): Promise<void> => {
    if (signal.aborted || node.clientWidth === 0) return;
    // An update to another width leaves legends over the plot, so that starts afresh.
    const isNew = node.clientWidth !== drawnWidth;
    drawnWidth = node.clientWidth;
    const theme = readTheme(node);
    const { data, layout, config } = build(theme, drawnWidth);
    const size = { width: drawnWidth, height: node.clientHeight };
    const plot = await prandialPlotly[isNew ? 'newPlot' : 'react'](
      node,
      data,
      { ...themed(theme), ...layout, ...size },
      { ...config, ...CONFIG },
    );
    if (isNew) onCreated?.(plot);
  };
  const redraw = (): void => {
    draw().catch((error: unknown) => {
      if (!signal.aborted) node.textContent = `This plot cannot be drawn. ${String(error)}`;
    });
  };

  const observer = new ResizeObserver(() => {
    if (node.clientWidth !== drawnWidth) enqueue(redraw);
  });
  observer.observe(node);
  onThemeChange(() => enqueue(redraw), signal);
  signal.addEventListener('abort', () => {
    observer.disconnect();
    if (drawnWidth > 0) prandialPlotly.purge(node);
  });
  return (when) => {
    if (drawnWidth > 0 || when === 'now') redraw();
  };
}
