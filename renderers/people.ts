import type { View } from '../src/views/format/view';

/** Those whom a page can show. */
export interface People {
  has(id: string): boolean;
  open(id: string): void;
}

/** In a report or a notebook's output, those who have a view of their own on the page, or are in a plot's picker. */
export function peopleOnPage(views: readonly View[], page: HTMLElement): People {
  const inPickers = views
    .flatMap(({ blocks }) => blocks)
    .flatMap((block) => (block.type === 'trace' && !block.pickerLabel && block.traces.length > 1 ? block.traces : []));
  const ids = new Set([...inPickers.map(({ id }) => id), ...views.map(({ person }) => person)]);
  return {
    has: (id) => ids.has(id),
    open(id) {
      const view = page.querySelector<HTMLElement>(`[data-person="${CSS.escape(id)}"]`);
      const picker = page.querySelector<HTMLSelectElement>(`.trace > label > select:has([value="${CSS.escape(id)}"])`);
      if (view) view.tabIndex = -1;
      else if (picker) {
        picker.value = id;
        picker.dispatchEvent(new Event('change'));
      }
      const target = view ?? picker;
      target?.scrollIntoView({ block: 'start' });
      target?.focus({ preventScroll: true });
    },
  };
}
