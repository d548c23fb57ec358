import { element } from './dom';

/** Pixels between a tooltip and the edge of the window. */
const EDGE_MARGIN = 8;

/**
 * `text`, with a tooltip that shows on hover, on a tap and on keyboard focus. As a popover, the tooltip is not clipped
 * by a scrolling table, and Escape closes it. The style sheet writes its words, so they are not copied with the text.
 */
export function withTooltip(text: string, explanation: string): HTMLElement {
  const tooltip = element('span', { class: 'tooltip', role: 'tooltip', popover: 'auto', 'data-text': explanation });
  const term = element('span', { class: 'term', tabindex: 0, 'aria-description': explanation }, text, tooltip);
  const show = (): void => {
    if (!term.isConnected) return;
    tooltip.togglePopover(true);
    place(tooltip, term);
  };
  const hide = (): void => {
    if (term.isConnected) tooltip.togglePopover(false);
  };

  term.addEventListener('mouseenter', show);
  term.addEventListener('click', show);
  // Focus may first scroll the term into view.
  term.addEventListener('focus', () => requestAnimationFrame(() => term.matches(':focus') && show()));
  term.addEventListener('mouseleave', hide);
  term.addEventListener('blur', hide);
  return term;
}

/** Below the term, or above it if only that fits. In a notebook, the next cell covers whatever leaves the output. */
function place(tooltip: HTMLElement, term: HTMLElement): void {
  const { left, top, bottom } = term.getBoundingClientRect();
  const { width, height } = tooltip.getBoundingClientRect();
  const output = term.closest('.in-notebook')?.getBoundingClientRect();
  const roomBelow = Math.min(output?.bottom ?? Infinity, innerHeight) - bottom;
  const roomAbove = top - Math.max(output?.top ?? 0, 0);
  const isAbove = roomBelow < height && roomAbove > roomBelow;
  const rightmost = document.documentElement.clientWidth - width - EDGE_MARGIN;
  tooltip.style.left = `${scrollX + Math.max(EDGE_MARGIN, Math.min(left, rightmost))}px`;
  tooltip.style.top = `${scrollY + (isAbove ? top - height : bottom)}px`;
}
