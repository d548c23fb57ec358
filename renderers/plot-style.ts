import type { Layout, LayoutAxis, Shape } from 'plotly.js-dist-min';
import type { Theme } from './theme';

export const TRANSPARENT = 'rgba(0,0,0,0)';

export function themed({ font, foreground, background, muted, palette }: Theme): Partial<Layout> {
  return {
    font: { family: font, color: foreground, size: 12 },
    paper_bgcolor: TRANSPARENT,
    plot_bgcolor: TRANSPARENT,
    colorway: [...palette],
    hoverlabel: { bgcolor: background, bordercolor: muted, font: { family: font, color: foreground }, align: 'left' },
    modebar: { bgcolor: TRANSPARENT, color: muted, activecolor: foreground },
  };
}

export function axis({ grid, muted }: Theme): Partial<LayoutAxis> {
  return { gridcolor: grid, linecolor: grid, zerolinecolor: grid, tickfont: { color: muted, size: 11 } };
}

/** A shaded range of the first y axis. */
export function band([y0, y1]: readonly [number, number], theme: Theme): Partial<Shape> {
  const fill = { fillcolor: theme.band, opacity: 0.15, line: { width: 0 }, layer: 'below' } as const;
  return { type: 'rect', name: 'target range', xref: 'paper', x0: 0, x1: 1, yref: 'y', y0, y1, ...fill };
}

/** Plotly reads tags and entities in every label, so all text goes through here. */
export function escapeMarkup(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
