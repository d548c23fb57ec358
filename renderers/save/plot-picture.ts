import type { Layout, PlotlyHTMLElement } from 'plotly.js-dist-min';
import { element } from '../dom';
import type { Figure } from '../plot';
import { themed } from '../plot-style';
import type { Theme } from '../theme';
import type { Picture } from './picture';
import { withoutControlCharacters } from './to-svg';

/** The least width and height of a heat map's image. */
const HEAT_MAP_PIXELS = 1500;

/** The Plotly figure that `build` draws in `node`, under its `legend` if that is not Plotly's own. */
export function pictureOfPlot(
  title: string,
  node: HTMLElement,
  build: (theme: Theme, width: number) => Figure,
  legend?: HTMLElement,
): Picture {
  return {
    title,
    width: () => node.clientWidth,
    async draw(theme, width) {
      const { data, layout } = asShown(build(theme, width), node);
      const url = await prandialPlotly.toImage(
        { data, layout: { ...themed(theme), ...layout } },
        { format: 'svg', width, height: node.clientHeight },
      );
      const svg = parseSvg(decodeURIComponent(url.slice(url.indexOf(',') + 1)));
      await Promise.all(Array.from(svg.querySelectorAll('image[style*="pixelated"]'), enlargeCells));
      return [...(legend ? [legend.cloneNode(true)] : []), svg];
    },
  };
}

/** Outside a browser, a quoted reference makes a colour bar black. */
function parseSvg(text: string): Element {
  const portable = withoutControlCharacters(text).replace(/url\('(#[^']+)'\)/g, 'url($1)');
  const svg = new DOMParser().parseFromString(portable, 'image/svg+xml').documentElement;
  if (svg.querySelector('parsererror')) throw new Error('Plotly did not give a valid SVG.');
  return svg;
}

/** A heat map is an image with one pixel for each cell, which many programs blur as they stretch it. */
async function enlargeCells(image: Element): Promise<void> {
  const source = new Image();
  source.src = image.getAttribute('xlink:href') ?? '';
  await source.decode();
  const [width, height] = [source.width, source.height].map((cells) => cells * Math.ceil(HEAT_MAP_PIXELS / cells));
  const canvas = element('canvas', { width, height });
  const context = canvas.getContext('2d');
  if (!context) return;
  context.imageSmoothingEnabled = false;
  context.drawImage(source, 0, 0, width, height);
  image.setAttribute('xlink:href', canvas.toDataURL());
}

/** With what the reader has done to the plot: a zoom, a turn of a 3D scene, and series hidden through the legend. */
function asShown({ data, layout }: Figure, shown: Partial<PlotlyHTMLElement>): Figure {
  const parts: Partial<Record<string, unknown>> = layout;
  const moved = Object.entries(shown.layout ?? {}).flatMap(([name, part]) => {
    if (!/^([xy]axis|scene)\d*$/.test(name)) return [];
    const { range, autorange, camera } = part as { range?: unknown; autorange?: unknown; camera?: unknown };
    const view = camera ? { camera } : autorange === false && { range, autorange };
    return [[name, { ...(parts[name] as object), ...view }]];
  });
  const isHidden = (index: number): boolean =>
    (shown.data?.at(index) as { visible?: unknown } | undefined)?.visible === 'legendonly';
  return {
    data: data.map((trace, index) => (isHidden(index) ? { ...trace, visible: false } : trace)),
    layout: { ...layout, ...(Object.fromEntries(moved) as Partial<Layout>) },
  };
}
