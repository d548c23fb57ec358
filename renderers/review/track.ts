import { MOST_GRAMS, type EditedEntry, type Meal } from '../../src/recording/edits';
import { MINUTES_PER_DAY, type Time } from '../../src/recording/time';
import { element, fill } from '../dom';
import type { Item } from './items';
import { describeItem, describeMeal } from './wording';

export const STEP = { minutes: 5, grams: 5 } as const;
/** A press that moves less than this is a click. */
const LEAST_DRAG_PIXELS = 4;
const PIXELS_PER_GRAM = 2;
const USUAL_GRAMS = 40;
/** With days narrower than this, the handles shrink and lose their text. */
const CROWDED_DAY_PIXELS = 150;

export interface Period {
  readonly from: Time;
  readonly to: Time;
}

interface TrackListener {
  readonly select: (target: Item | Time) => void;
  readonly add: (time: Time) => void;
  readonly change: (meal: EditedEntry, change: Partial<Meal>) => void;
}

interface TrackState {
  readonly items: readonly Item[];
  readonly selected?: Item;
  readonly cursor?: Time;
  readonly shown: Period;
}

/** A strip on the plot's time axis, with a handle for each item. Its cursor reaches down through the plot. */
export class Track {
  private readonly handles = element('div', { class: 'handles' });
  private readonly cursorLabel = element('span');
  private readonly cursor = element('div', { class: 'cursor', 'aria-hidden': 'true' }, this.cursorLabel);
  readonly node = element(
    'div',
    {
      class: 'track',
      role: 'listbox',
      tabindex: 0,
      'aria-label': 'Meals and doubtful events',
      'aria-orientation': 'horizontal',
    },
    this.handles,
    this.cursor,
  );
  private state: TrackState = { items: [], shown: { from: 0, to: 1 } };
  private drag?: { readonly meal: EditedEntry; readonly x: number; readonly y: number; change?: Partial<Meal> };

  constructor(listener: TrackListener) {
    const { node } = this;
    let pressed: Item | undefined;
    node.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      const key = (event.target as HTMLElement).dataset.key;
      // A field that is being typed in must be saved while its meal is still the selected one.
      node.focus({ preventScroll: true });
      const { items, selected } = this.state;
      pressed = key === undefined ? undefined : (items.find((item) => item.key === key) ?? selected);
      node.setPointerCapture(event.pointerId);
      listener.select(pressed ?? this.timeAt(event));
      this.drag = pressed?.meal && { meal: pressed.meal, x: event.clientX, y: event.clientY };
    });
    node.addEventListener('pointermove', (event) => this.follow(event));
    node.addEventListener('pointerup', () => {
      const { drag } = this;
      this.cancelDrag();
      if (drag?.change) listener.change(drag.meal, drag.change);
    });
    node.addEventListener('pointercancel', () => this.cancelDrag());
    node.addEventListener('dblclick', (event) => {
      if (!pressed) listener.add(this.timeAt(event));
    });
  }

  show(state: TrackState): void {
    this.state = state;
    const { items, selected, shown } = state;
    const dragged = this.drag?.change && { ...this.drag.meal.entry, ...this.drag.change };
    const handles = items
      .filter(({ time }) => time >= shown.from && time <= shown.to)
      .map((item) => this.drawHandle(item, item === selected ? dragged : undefined));
    this.handles.replaceChildren(...handles, ...this.drawSuggestion(selected));
    fill(this.node, { 'aria-activedescendant': selected ? 'selected-item' : '' });
    this.node.classList.toggle(
      'crowded',
      (MINUTES_PER_DAY * this.node.clientWidth) / (shown.to - shown.from) < CROWDED_DAY_PIXELS,
    );

    const cursor = dragged?.time ?? state.cursor ?? NaN;
    this.cursor.hidden = !(cursor >= shown.from && cursor <= shown.to);
    this.cursor.style.left = this.positionOf(cursor);
    this.cursorLabel.textContent = dragged ? describeMeal({ ...dragged, food: undefined }) : '';
  }

  cancelDrag(): void {
    this.drag = undefined;
    this.show(this.state);
  }

  private drawHandle(item: Item, meal: Meal | undefined = (item.meal ?? item.deleted)?.entry): HTMLElement {
    const { key, time, doubt, decision, deleted } = item;
    const isSelected = item === this.state.selected;
    const kinds = { meal: item.meal, edited: item.meal?.entry.origin, deleted, doubt, decided: decision };
    const description = describeItem(item);
    const sign = decision ? (decision.edit === 'reject' ? '✕' : '✓') : '?';
    const handle = element(
      'div',
      {
        id: isSelected ? 'selected-item' : undefined,
        class: ['handle', ...Object.entries(kinds).flatMap(([kind, applies]) => (applies ? kind : []))].join(' '),
        role: 'option',
        'aria-selected': String(isSelected),
        'aria-label': description,
        title: description,
        'data-key': key,
      },
      meal ? (meal.grams === undefined ? '–' : String(Math.round(meal.grams))) : sign,
    );
    handle.style.left = this.positionOf(meal?.time ?? time);
    return handle;
  }

  /** Where accepting would move the meal. */
  private drawSuggestion(selected?: Item): HTMLElement[] {
    const time = selected?.meal && selected.doubt?.suggested?.time;
    if (time === undefined) return [];
    const mark = element('span', { class: 'suggestion', 'aria-hidden': 'true' }, '▼');
    mark.style.left = this.positionOf(time);
    return [mark];
  }

  /** A drag changes the time or the grams, whichever it first moves towards. */
  private follow({ clientX, clientY }: PointerEvent): void {
    const { drag } = this;
    if (!drag) return;
    const [right, up] = [clientX - drag.x, drag.y - clientY];
    if (!drag.change && Math.hypot(right, up) < LEAST_DRAG_PIXELS) return;
    const { time, grams } = drag.meal.entry;
    const isMove = drag.change ? 'time' in drag.change : Math.abs(right) >= Math.abs(up);
    drag.change = isMove
      ? { time: time + toStep(right * this.minutesPerPixel) }
      : { grams: resized(grams, Math.round(up / PIXELS_PER_GRAM)) };
    this.show(this.state);
  }

  private get minutesPerPixel(): number {
    return (this.state.shown.to - this.state.shown.from) / this.node.clientWidth;
  }

  private timeAt({ clientX }: MouseEvent): Time {
    return toStep(this.state.shown.from + (clientX - this.node.getBoundingClientRect().left) * this.minutesPerPixel);
  }

  private positionOf(time: Time): string {
    const { from, to } = this.state.shown;
    return `${(100 * (time - from)) / (to - from)}%`;
  }
}

export function toStep(minutes: number): number {
  return STEP.minutes * Math.round(minutes / STEP.minutes);
}

/** A meal of unknown size grows from a usual one, so that its first step does not make it a snack. */
export function resized(grams: number | undefined, by: number): number {
  return Math.min(MOST_GRAMS, Math.max(1, Math.round((grams ?? USUAL_GRAMS) + by)));
}
