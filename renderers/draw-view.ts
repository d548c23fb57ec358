import type { Block, View } from '../src/views/format/view';
import { withLinks, withTerms, withTermsAndLinks } from './annotated-text';
import { auditOverlay } from './audit/overlay';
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
    title !== undefined && element('h2', {}, ...withTerms(title)),
    findings !== undefined && element('p', { class: 'findings' }, ...withTermsAndLinks(findings, host)),
    ...blocks.map((block) => drawBlock(block, host)),
  );
}

function drawBlock(block: Block, host: Host): HTMLElement {
  switch (block.type) {
    case 'note':
      // A warning names people and files, and a person called F1 is not a score.
      return block.warning
        ? element('p', { class: 'warning' }, ...withLinks(block.text, host))
        : element('p', { class: 'note' }, ...withTermsAndLinks(block.text, host));
    case 'tiles':
      return drawTiles(block);
    case 'table':
      return drawTable(block, host);
    case 'trace':
      return drawTrace(block, host, auditOverlay);
    case 'figure':
      return drawFigure(block, host);
    case 'charts':
      return drawCharts(block, host);
  }
}
