import { element } from '../dom';
import type { Host } from '../host';
import { mountPlot, type Figure } from '../plot';
import { pictureActions } from '../save/picture';
import { pictureOfPlot } from '../save/plot-picture';
import type { Theme } from '../theme';

interface ChartOptions {
  readonly title: string;
  /** Stands in for a legend in its saved picture. */
  readonly key?: string;
  /** For a screen reader. */
  readonly description: string;
  /** Pixels. */
  readonly height: number;
  readonly build: (theme: Theme) => Figure;
}

/** Adds a chart to its `figure`, with the buttons that save it. Returns a function that draws it again. */
export function mountChart(figure: HTMLElement, options: ChartOptions, host: Host): () => void {
  const { title, key, description, height, build } = options;
  const node = element('div', { class: 'chart', role: 'img', 'aria-label': description, style: `height: ${height}px` });
  const legend = key === undefined ? undefined : element('p', { class: 'note' }, key);
  figure.append(pictureActions(pictureOfPlot(title, node, build, legend), host) ?? '', node);
  return mountPlot(node, build, host.signal);
}
