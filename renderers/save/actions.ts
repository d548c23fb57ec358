import { button, element } from '../dom';

export interface Action {
  readonly text: string;
  /** The whole name of the button. */
  readonly label: string;
  /** Gives what to tell the user, if anything. */
  readonly run: () => Promise<string | undefined> | undefined;
}

const STATUS_MILLISECONDS = 4000;

/** Small buttons beside a plot or a table. The style sheet writes their words, so they are not copied with the text. */
export function drawActions(actions: readonly Action[]): HTMLElement {
  const status = element('span', { 'aria-live': 'polite' });
  let timer: number | undefined;
  const perform = async ({ label, run }: Action): Promise<void> => {
    clearTimeout(timer);
    status.textContent = '';
    try {
      status.textContent = (await run()) ?? '';
      timer = setTimeout(() => (status.textContent = ''), STATUS_MILLISECONDS);
    } catch (error) {
      status.textContent = `"${label}" failed. ${error instanceof Error ? error.message : String(error)}`;
    }
  };
  const buttons = actions.map((action) => {
    const node = button('', () => void perform(action), action.label);
    node.dataset.text = action.text;
    return node;
  });
  return element('div', { class: 'save' }, ...buttons, status);
}
