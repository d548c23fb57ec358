import type { Block, View } from '../src/views/format/view';
import { drawCharts } from './blocks/charts';
import { drawFigure } from './blocks/figure';
import { drawTable } from './blocks/table';
import { drawTiles } from './blocks/tiles';
import { element } from './dom';
import type { Host } from './host';
import { drawTrace } from './trace/trace';

/** The one way that a view is drawn, in the panel, in a notebook and in a report. */
export function drawView({ kind, title, findings, blocks }: View, host: Host): HTMLElement {
  return element(
    'section',
    { class: 'view', 'data-view': kind },
    title !== undefined && element('h2', {}, title),
    findings !== undefined && element('p', { class: 'findings' }, findings),
    ...blocks.map((block) => drawBlock(block, host)),
  );
}

function drawBlock(block: Block, host: Host): HTMLElement {
  switch (block.type) {
    case 'note':
      return element('p', { class: block.warning ? 'warning' : 'note' }, block.text);
    case 'tiles':
      return drawTiles(block);
    case 'table':
      return drawTable(block);
    case 'trace':
      return drawTrace(block, host);
    case 'figure':
      return drawFigure(block, host);
    case 'charts':
      return drawCharts(block, host);
  }
}
