import type { Block, NoteBlock, View } from '../src/views/format/view';
import { drawAgp } from './agp/page';
import { withLinks, withTerms, withTermsAndLinks } from './annotated-text';
import { auditOverlay } from './audit/overlay';
import { drawCharts } from './blocks/charts';
import { drawDays } from './blocks/days';
import { drawFigure } from './blocks/figure';
import { answerButtons } from './blocks/questions';
import { drawRanges } from './blocks/ranges';
import { drawTable } from './blocks/table';
import { drawTiles } from './blocks/tiles';
import { button, element } from './dom';
import type { Host } from './host';
import { drawTrace } from './trace/trace';
import { ZoomLink } from './zoom-link';

/** The one way that a view is drawn, in the panel, in a notebook and in a report. */
export function drawView({ kind, person, title, findings, blocks }: View, host: Host): HTMLElement {
  const zoom = blocks.some((block) => block.type === 'table' && block.rowTimes) ? new ZoomLink() : undefined;
  return element(
    'section',
    { class: 'view', 'data-view': kind, 'data-person': person },
    title !== undefined && element('h2', {}, ...withTerms(title)),
    findings !== undefined && element('p', { class: 'findings' }, ...withTermsAndLinks(findings, host)),
    kind === 'data' &&
      host.previewImport &&
      element('div', { class: 'toolbar' }, button('Preview Import', host.previewImport)),
    ...blocks.map((block) => drawBlock(block, { ...host, zoom })),
  );
}

function drawBlock(block: Block, host: Host): HTMLElement {
  switch (block.type) {
    case 'note':
      return drawNote(block, host);
    case 'tiles':
      return drawTiles(block);
    case 'table':
      return drawTable(block, host);
    case 'trace':
      return drawTrace(block, host, (trace) => auditOverlay(trace, host));
    case 'figure':
      return drawFigure(block, host);
    case 'charts':
      return drawCharts(block, host);
    case 'days':
      return drawDays(block, host);
    case 'ranges':
      return drawRanges(block, host);
    case 'agp':
      return drawAgp(block, host);
  }
}

function drawNote({ text, warning, asks }: NoteBlock, host: Host): HTMLElement {
  if (!warning) return element('p', { class: 'note' }, ...withTermsAndLinks(text, host));
  const answers = asks && host.answer && answerButtons(asks.scope, asks.question, host.answer);
  // A warning names people and files, and a person called F1 is not a score.
  return element(answers ? 'div' : 'p', { class: 'warning' }, ...withLinks(text, host), answers);
}
