import type { Data } from 'plotly.js-dist-min';
import type { FigureBlock } from '../../src/views/format/view';
import { element } from '../dom';
import type { Host } from '../host';
import { mountPlot, type Figure } from '../plot';
import { TRANSPARENT, axis, themed } from '../plot-style';
import { pictureActions } from '../save/picture';
import { pictureOfPlot } from '../save/plot-picture';
import type { Theme } from '../theme';
import { withTitleObjects } from './figure-titles';

const DEFAULT_HEIGHT = 380;

export function drawFigure(block: FigureBlock, host: Host): HTMLElement {
  if (block.data.some(isMap)) {
    return element(
      'p',
      { class: 'warning' },
      'Maps are not drawn, because Plotly would have to download them and Prandial makes no network requests.',
    );
  }
  const { height } = block.layout;
  const node = element('div', { class: 'figure', role: 'img', 'aria-label': 'A Plotly figure' });
  node.style.height = `${typeof height === 'number' ? height : DEFAULT_HEIGHT}px`;
  const build = (theme: Theme): Figure => {
    prandialPlotly.registerAllTraceTypes();
    return inTheme(block, theme);
  };
  mountPlot(node, build, host.signal);
  const picture = { ...pictureOfPlot('Figure', node, build), isUntitled: true };
  return element('div', {}, node, pictureActions(picture, host));
}

function isMap({ type }: FigureBlock['data'][number]): boolean {
  return /geo|map(box)?$|choropleth/.test(String(type)) && !/heatmap|treemap/.test(String(type));
}

/** The theme goes in as a template, so that whatever the user did set wins. */
function inTheme({ data, layout }: FigureBlock, theme: Theme): Figure {
  const styled = { ...axis(theme), automargin: true };
  const sceneAxis = { ...axis(theme), showbackground: false };
  const template = {
    layout: {
      ...themed(theme),
      xaxis: styled,
      yaxis: styled,
      scene: { xaxis: sceneAxis, yaxis: sceneAxis, zaxis: sceneAxis },
      polar: { bgcolor: TRANSPARENT, radialaxis: axis(theme), angularaxis: axis(theme) },
      margin: { l: 48, r: 16, t: 'title' in layout ? 48 : 24, b: 40 },
    },
  };
  return {
    data: sanitised(withTitleObjects(data)) as Data[],
    layout: { template, ...(sanitised(withTitleObjects(layout)) as object) },
  };
}

/** A copy with no image to fetch, and no tag but the line break and the hover label's `<extra>`. */
function sanitised(value: unknown, key?: string): unknown {
  if (typeof value === 'string') {
    if (key === 'source') return value.startsWith('data:') ? value : undefined;
    return value.replace(/<(?=\/?[a-z])(?!br>|\/?extra>)/gi, '&lt;');
  }
  if (Array.isArray(value)) return value.map((item) => sanitised(item, key));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, sanitised(item, name)]));
}
