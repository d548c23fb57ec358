import { withTerms } from '../annotated-text';
import { element } from '../dom';
import type { Host } from '../host';
import { readTheme, type Theme } from '../theme';
import { drawActions } from './actions';
import { toSvg, withoutControlCharacters } from './to-svg';

/** About 300 dots an inch, at the size that the SVG has. */
const PNG_SCALE = 3;
/** Pixels. A plot in a narrow panel is saved wider than it is shown. */
const LEAST_WIDTH = 560;
/** Pixels. Tables and rows of days need this much. */
const PAGE_WIDTH = 900;

export interface Picture {
  /** It heads the picture, and names its file. */
  readonly title: string;
  /** It has a heading of its own, or wants none. */
  readonly isUntitled?: boolean;
  /** Pixels. */
  readonly width: () => number;
  /** New nodes, for what stands under the title. */
  readonly draw: (theme: Theme, width: number) => Promise<readonly Node[]> | readonly Node[];
}

/** The buttons that save a picture, if the page can save. */
export function pictureActions(picture: Picture, { save }: Pick<Host, 'save'>): HTMLElement | undefined {
  if (!save) return undefined;
  return drawActions(
    (['svg', 'png'] as const).map((format) => ({
      text: format.toUpperCase(),
      label: `Save as ${format.toUpperCase()}: ${picture.title}`,
      async run() {
        const svg = await drawOnWhite(picture);
        save({ title: picture.title, format, content: format === 'svg' ? svg : await toPng(svg) });
        return undefined;
      },
    })),
  );
}

/** Parts of the page that take their colours from the style sheet. */
export function pictureOfNodes(title: string, ...nodes: readonly Element[]): Picture {
  return { title, width: () => PAGE_WIDTH, draw: () => nodes.map((node) => node.cloneNode(true)) };
}

/** A heading, with the buttons that save what is under it. */
export function headingWithActions(text: string, picture: Picture | undefined, host: Host): HTMLElement {
  const heading = element('h3', {}, ...withTerms(text));
  return element('div', { class: 'heading' }, heading, picture && pictureActions(picture, host));
}

/** It is drawn again out of sight, in the colours for paper. */
async function drawOnWhite({ title, isUntitled, width, draw }: Picture): Promise<string> {
  const pixels = Math.max(LEAST_WIDTH, width());
  const attributes = { class: 'prandial on-white', style: `width: ${pixels}px`, inert: '' };
  const sheet = element('div', attributes, !isUntitled && element('h3', {}, title));
  document.body.append(sheet);
  try {
    sheet.append(...(await draw(readTheme(sheet), pixels)));
    // Text in one piece keeps its spacing in another font.
    for (const term of sheet.querySelectorAll('.term')) term.replaceWith(term.textContent);
    sheet.normalize();
    return withoutControlCharacters(new XMLSerializer().serializeToString(toSvg(sheet, title)));
  } finally {
    sheet.remove();
  }
}

/** In Base64. */
async function toPng(svg: string): Promise<string> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = element('canvas', { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  const context = canvas.getContext('2d');
  context?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const [, base64] = canvas.toDataURL('image/png').split(',');
  // A canvas that is too large gives no error, and no data.
  if (!context || !base64) throw new Error('The picture is too large for a PNG. Save it as SVG.');
  return base64;
}
