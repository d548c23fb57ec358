import { splitAtTerms } from '../src/views/format/glossary';
import { splitAtReferences, type ManualReference } from '../src/views/format/manual';
import { element } from './dom';
import type { Host } from './host';
import { withTooltip } from './tooltip';

type Inline = HTMLElement | string;
type ManualHost = Pick<Host, 'openManual'>;

/** A text of ours, with a tooltip on each term of the glossary. */
export function withTerms(text: string): Inline[] {
  return splitAtTerms(text).map((part) =>
    typeof part === 'string' ? part : withTooltip(part.text, part.entry.definition),
  );
}

/** A text, with a link for each reference to the manual. */
export function withLinks(text: string, host: ManualHost): Inline[] {
  return splitAtReferences(text).map((part) => (typeof part === 'string' ? part : manualLink(part, host)));
}

export function withTermsAndLinks(text: string, host: ManualHost): Inline[] {
  return withLinks(text, host).flatMap((part) => (typeof part === 'string' ? withTerms(part) : part));
}

/** It has no `href`, because a webview would try to follow that itself. */
function manualLink({ page, label }: ManualReference, { openManual }: ManualHost): Inline {
  if (!openManual) return label;
  const link = element('a', { role: 'link', tabindex: 0 }, label);
  link.addEventListener('click', () => openManual(page));
  link.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter') return;
    event.stopPropagation();
    openManual(page);
  });
  return link;
}
