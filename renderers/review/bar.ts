import { button, element } from '../dom';
import type { possibleActions } from './actions';
import type { Session } from './session';
import { SHORTCUTS, drawHelp, type Action } from './shortcuts';
import { describeChoices, describeItem, timeText } from './wording';

const LABELS = {
  previousDoubt: 'Previous',
  nextDoubt: 'Next',
  accept: 'Accept',
  reject: 'Reject',
  add: 'Add meal',
  undo: 'Undo',
  redo: 'Redo',
  delete: 'Delete',
  restore: 'Restore',
} satisfies Partial<Record<Action, string>>;
const HINT = 'Press N for the next doubtful event, drag a meal to change it, or double-click the strip to add one.';

/** The buttons of a review, and the line that says what is selected. */
export class Bar {
  readonly node: HTMLElement;
  private readonly buttons = new Map<Action, HTMLButtonElement>();
  private readonly remaining = element('span', { class: 'remaining' });
  private readonly status = element('p', { class: 'selection', role: 'status' });
  private readonly file = element('p', { class: 'note' });

  constructor(form: HTMLElement, run: (action: Action) => void) {
    const draw = (...actions: (keyof typeof LABELS)[]): HTMLElement[] =>
      actions.map((action) => {
        const node = button(LABELS[action], () => run(action));
        node.title = `Key: ${SHORTCUTS[action][0]}`;
        this.buttons.set(action, node);
        return node;
      });
    const help = element('div', { hidden: '' }, drawHelp(), this.file);
    const helpButton = button('Keys', () => {
      helpButton.ariaPressed = String(!help.toggleAttribute('hidden'));
    });
    form.append(...draw('delete', 'restore'));
    this.node = element(
      'div',
      { class: 'review-bar', role: 'group', 'aria-label': 'Review' },
      element(
        'div',
        { class: 'plot-head' },
        element('div', { class: 'toolbar' }, ...draw('previousDoubt', 'nextDoubt', 'accept', 'reject'), this.remaining),
        element('div', { class: 'toolbar' }, ...draw('add', 'undo', 'redo'), helpButton),
      ),
      help,
      form,
      this.status,
    );
  }

  show(
    { items, selected, cursor, review }: Session,
    possible: ReturnType<typeof possibleActions>,
    problem?: string,
  ): void {
    const labels: Partial<Record<Action, string>> = {
      ...LABELS,
      ...(selected?.doubt && describeChoices(selected.doubt)),
    };
    for (const [action, node] of this.buttons) {
      node.disabled = !possible[action];
      write(node, labels[action] ?? '');
    }
    const { length } = items.filter(({ doubt }) => doubt);
    write(this.remaining, `${length || 'No'} doubtful ${length === 1 ? 'event is' : 'events are'} left.`);
    const atCursor = cursor === undefined ? HINT : `${timeText(cursor)}. Press M to add a meal here.`;
    write(this.status, problem ?? (selected ? describeItem(selected) : atCursor));
    this.status.classList.toggle('refused', problem !== undefined);
    write(this.file, `Each edit is saved at once, in ${review?.file}. The data file is not changed.`);
  }
}

/** A screen reader repeats a status whenever it is written. */
function write(node: HTMLElement, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}
