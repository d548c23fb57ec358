import type { ActivationFunction } from 'vscode-notebook-renderer';
import agpStyles from '../media/agp.css';
import viewStyles from '../media/views.css';
import type { SavedFile } from '../src/views/format/saved-file';
import { parseView } from '../src/views/format/view';
import { addStyles, element } from './dom';
import { drawView } from './draw-view';
import { peopleOnPage } from './people';

export const activate: ActivationFunction = async (context) => {
  await import(new URL('plotly.js', import.meta.url).href);
  addStyles(viewStyles, agpStyles);
  const openManual = context.postMessage && ((page: string): void => context.postMessage?.({ page }));
  const save = context.postMessage && ((file: SavedFile): void => context.postMessage?.({ save: file }));
  const outputs = new Map<string, AbortController>();
  const dispose = (id: string): void => {
    outputs.get(id)?.abort();
    outputs.delete(id);
  };

  return {
    renderOutputItem(item, container) {
      dispose(item.id);
      const lifetime = new AbortController();
      outputs.set(item.id, lifetime);
      let content: HTMLElement;
      try {
        const view = parseView(item.json());
        content = drawView(view, {
          signal: lifetime.signal,
          openManual,
          save,
          people: peopleOnPage([view], container),
        });
      } catch (error) {
        const reason = error instanceof Error ? error.message : String(error);
        content = element('p', { class: 'problem' }, `Prandial cannot draw this output. ${reason}`);
      }
      container.replaceChildren(element('div', { class: 'prandial in-notebook' }, content));
    },
    disposeOutputItem(id) {
      for (const one of id === undefined ? [...outputs.keys()] : [id]) dispose(one);
    },
  };
};
