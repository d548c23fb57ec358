/**
 * Copies laid-out nodes into one SVG of plain shapes and text. It has no style sheet, embedded HTML or stretched
 * strokes, which drawing programs and word processors do not read. It knows only what our own plots are made of.
 */
import { fill, svgElement } from '../dom';

type Attributes = Record<string, string | number | undefined>;
type Box = Pick<DOMRect, 'x' | 'y' | 'width' | 'height'>;

export function toSvg(root: HTMLElement, title: string): SVGElement {
  const frame = root.getBoundingClientRect();
  const [width, height] = [Math.ceil(frame.width), Math.ceil(frame.height)];
  const svg = svgElement(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': getComputedStyle(root).fontFamily },
    svgElement('title', {}, title),
    svgElement('rect', { width, height, fill: '#fff' }),
  );
  svg.append(...new Copier(new DOMMatrix().translate(-frame.x, -frame.y)).copyChildren(root));
  return svg;
}

/** XML cannot hold them, and a user's text may. */
export function withoutControlCharacters(text: string): string {
  return text.replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

class Copier {
  private clips = 0;
  private readonly canvas = new OffscreenCanvas(1, 1).getContext('2d');

  constructor(private readonly fromScreen: DOMMatrix) {}

  copyChildren(parent: Element): Element[] {
    return [...parent.childNodes].flatMap((child) => {
      if (child instanceof Text) return parent instanceof HTMLElement ? this.copyText(child, parent) : [];
      return child instanceof Element && getComputedStyle(child).display !== 'none' ? this.copy(child) : [];
    });
  }

  private copy(node: Element): Element[] {
    if (node instanceof HTMLElement) return [...this.copyBox(node), ...this.copyChildren(node)];
    if (node instanceof SVGGeometryElement) return this.copyShape(node);
    if (!(node instanceof SVGSVGElement)) return [];
    const box = this.viewportOf(node);
    // Plotly's own export needs nothing from the page.
    if (node.classList.contains('main-svg')) return [fill(node.cloneNode(true) as Element, { ...box, style: '' })];
    const id = `clip-${++this.clips}`;
    return [
      svgElement('clipPath', { id }, svgElement('rect', box)),
      svgElement('g', { 'clip-path': `url(#${id})` }, ...this.copyChildren(node)),
      ...(node.ownerSVGElement ? [] : this.copyBox(node)),
    ];
  }

  /** Its background, and each side of its border. */
  private copyBox(node: Element): Element[] {
    const style = getComputedStyle(node);
    const { x, y, width, height } = this.place(node.getBoundingClientRect());
    const [top, right, bottom, left] = ['top', 'right', 'bottom', 'left'].map((side) =>
      parseFloat(style.getPropertyValue(`border-${side}-width`)),
    );
    const parts: [Box, string][] = [
      [{ x, y, width, height }, style.backgroundColor],
      [{ x, y, width, height: top }, style.borderTopColor],
      [{ x: x + width - right, y, width: right, height }, style.borderRightColor],
      [{ x, y: y + height - bottom, width, height: bottom }, style.borderBottomColor],
      [{ x, y, width: left, height }, style.borderLeftColor],
    ];
    return parts.flatMap(([box, color]) => {
      const painted = paint('fill', color);
      const isSeen = box.width > 0 && box.height > 0 && painted.fill !== 'none';
      return isSeen ? [svgElement('rect', { ...box, ...painted })] : [];
    });
  }

  private copyShape(node: SVGGeometryElement): Element[] {
    const style = getComputedStyle(node);
    const paints = {
      ...paint('fill', style.fill, Number(style.fillOpacity)),
      ...paint('stroke', style.stroke, Number(style.strokeOpacity)),
    };
    if (paints.fill === 'none' && paints.stroke === 'none') return [];
    const shape = fill(node.cloneNode() as Element, {
      ...paints,
      'stroke-width': parseFloat(style.strokeWidth),
      'stroke-linecap': style.strokeLinecap,
      'stroke-linejoin': style.strokeLinejoin,
    });
    shape.removeAttribute('class');
    const matrix = this.matrixOf(node);
    const outline = node.getAttribute('d');
    if (outline === null || style.vectorEffect !== 'non-scaling-stroke')
      return [fill(shape, { transform: matrix.toString() })];
    // The points are moved, so that the stroke keeps its width. Such a path is written in absolute pairs, as `x,y`.
    const d = outline.replace(/(-?[\d.]+),(-?[\d.]+)/g, (_, x: string, y: string) => {
      const point = matrix.transformPoint({ x: Number(x), y: Number(y) });
      return `${rounded(point.x)},${rounded(point.y)}`;
    });
    return [fill(shape, { d })];
  }

  /** One element for each line that the text takes. */
  private copyText(text: Text, parent: HTMLElement): Element[] {
    const { fontSize, fontWeight, fontFamily, color } = getComputedStyle(parent);
    if (this.canvas) this.canvas.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    const ascent = this.canvas?.measureText('').fontBoundingBoxAscent ?? parseFloat(fontSize);
    const lines = new Map<number, { x: number; text: string }>();
    const range = new Range();
    for (const { 0: character, index } of text.data.matchAll(/./gsu)) {
      range.setStart(text, index);
      range.setEnd(text, index + character.length);
      const { x, y } = this.place(range.getBoundingClientRect());
      const line = lines.get(y);
      if (line) line.text += character;
      else if (character.trim()) lines.set(y, { x, text: character });
    }
    const font = { 'font-size': parseFloat(fontSize), 'font-weight': fontWeight, ...paint('fill', color) };
    return [...lines].map(([y, line]) => svgElement('text', { x: line.x, y: y + ascent, ...font }, line.text));
  }

  /** The browser gives the bounds of a nested SVG's content, and not those that it is cut to. */
  private viewportOf(node: SVGSVGElement): Box {
    if (!node.ownerSVGElement) return this.place(node.getBoundingClientRect());
    const { a, d, e, f } = this.matrixOf(node.ownerSVGElement);
    const [x, y, width, height] = [node.x, node.y, node.width, node.height].map(({ baseVal }) => baseVal.value);
    return { x: rounded(a * x + e), y: rounded(d * y + f), width: rounded(a * width), height: rounded(d * height) };
  }

  private matrixOf(node: SVGGraphicsElement): DOMMatrix {
    return this.fromScreen.multiply(node.getScreenCTM() ?? undefined);
  }

  private place(box: DOMRect): Box {
    const { x, y } = this.fromScreen.transformPoint({ x: box.x, y: box.y });
    return { x: rounded(x), y: rounded(y), width: rounded(box.width), height: rounded(box.height) };
  }
}

/** A computed colour is `rgb(…)`, `rgba(…)` or `color(srgb …)`. SVG 1.1 knows only the first. */
function paint(property: 'fill' | 'stroke', color: string, opacity = 1): Attributes {
  const parts = color.match(/[\d.]+/g)?.map(Number) ?? [0, 0, 0, 0];
  const alpha = opacity * (parts.at(3) ?? 1);
  if (alpha === 0) return { [property]: 'none' };
  const channels = parts.slice(0, 3).map((part) => Math.round(color.startsWith('color') ? 255 * part : part));
  return { [property]: `rgb(${channels.join()})`, [`${property}-opacity`]: alpha < 1 ? alpha : undefined };
}

function rounded(pixels: number): number {
  return Math.round(100 * pixels) / 100;
}
