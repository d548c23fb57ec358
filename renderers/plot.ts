import type { Config, Data, Layout, LayoutAxis, PlotlyHTMLElement, Shape } from 'plotly.js-dist-min';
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
  modeBarButtonsToRemove: ['select2d', 'lasso2d'],
};

/**
 * Keeps a figure drawn in `node`, at its width and in the theme, until `signal` aborts. Returns a function that draws
 * it again. The first drawing waits for `node` to be laid out.
 */
export function mountPlot(
  node: HTMLElement,
  build: (theme: Theme, width: number) => Figure,
  signal: AbortSignal,
  onFirstDrawn?: (plot: PlotlyHTMLElement) => void,
): () => void {
  let drawnWidth = 0;
  const draw = async (): Promise<void> => {
    if (signal.aborted || node.clientWidth === 0) return;
    const isFirst = drawnWidth === 0;
    drawnWidth = node.clientWidth;
    const theme = readTheme(node);
    const { data, layout, config } = build(theme, drawnWidth);
    const size = { width: drawnWidth, height: node.clientHeight };
    const plot = await prandialPlotly.react(
      node,
      data,
      { ...themed(theme), ...layout, ...size },
      { ...config, ...CONFIG },
    );
    if (isFirst) onFirstDrawn?.(plot);
  };
  const redraw = (): void => {
    draw().catch((error: unknown) => {
      if (!signal.aborted) node.textContent = `This plot cannot be drawn. ${String(error)}`;
    });
  };

  const observer = new ResizeObserver(() => {
    if (node.clientWidth !== drawnWidth) redraw();
  });
  observer.observe(node);
  onThemeChange(redraw, signal);
  signal.addEventListener('abort', () => {
    observer.disconnect();
    prandialPlotly.purge(node);
  });
  return redraw;
}

export function themed({ font, foreground, background, muted, palette }: Theme): Partial<Layout> {
  const clear = 'rgba(0,0,0,0)';
  return {
    font: { family: font, color: foreground, size: 12 },
    paper_bgcolor: clear,
    plot_bgcolor: clear,
    colorway: [...palette],
    hoverlabel: { bgcolor: background, bordercolor: muted, font: { family: font, color: foreground }, align: 'left' },
    modebar: { bgcolor: clear, color: muted, activecolor: foreground },
  };
}

export function axis({ grid, muted }: Theme): Partial<LayoutAxis> {
  return { gridcolor: grid, linecolor: grid, zerolinecolor: grid, tickfont: { color: muted, size: 11 } };
}

/** A shaded range of the first y axis. */
export function band([y0, y1]: readonly [number, number], theme: Theme): Partial<Shape> {
  const fill = { fillcolor: theme.band, opacity: 0.13, line: { width: 0 }, layer: 'below' } as const;
  return { type: 'rect', name: 'target range', xref: 'paper', x0: 0, x1: 1, yref: 'y', y0, y1, ...fill };
}

/** Plotly reads tags and entities in every label, so all text goes through here. */
export function plain(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Enough digits to read, and no more. */
export function brief(value: number): string {
  return String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}
