import type { FromPanel, Review } from '../../src/extension/panel/protocol';
import { MINUTES_PER_DAY } from '../../src/recording/time';
import { button, element } from '../dom';
import type { TraceEditor } from '../trace/overlay';
import type { Span } from '../trace/series';
import { add, change, possibleActions, type ActionContext } from './actions';
import { Bar } from './bar';
import type { Item } from './items';
import { MealForm } from './meal-form';
import { Session, type Histories } from './session';
import { actionOf, type Action } from './shortcuts';
import { STEP, Track, toStep, type Period } from './track';

/** What a panel keeps of its review over a reload. The edits themselves are in their file. */
export interface ReviewState {
  readonly version: 1;
  readonly isOpen?: boolean;
  readonly histories?: Histories;
}

interface EditorHost {
  readonly send: (message: FromPanel) => void;
  readonly remember: (state: ReviewState) => void;
}

/** Review on the plot. It outlives the views, which are drawn anew after each edit. */
export class ReviewEditor implements TraceEditor {
  readonly toggle = button('Review meals', () => this.open(!this.state.isOpen));
  readonly node: HTMLElement;
  private state: ReviewState;
  private readonly session: Session;
  private readonly track: Track;
  private readonly form: MealForm;
  private readonly bar: Bar;
  private shown: Period = { from: 0, to: 1 };
  private moveTo?: (span: Span) => void;
  private problem?: string;
  private isPressed = false;
  private postponed?: () => void;

  constructor(
    private readonly host: EditorHost,
    stored?: ReviewState,
  ) {
    this.state = stored?.version === 1 ? stored : { version: 1 };
    const remember = (histories: Histories): void => this.remember({ histories });
    const session = (this.session = new Session({ send: host.send, remember }, this.state.histories));
    this.track = new Track({
      select: (target) => this.act(() => session.select(target)),
      add: (time) => this.act(() => add(this.context, time)),
      change: (meal, to) => this.act(() => change(this.context, meal, to)),
    });
    this.form = new MealForm({
      change: (to) => this.act(() => session.selected?.meal && change(this.context, session.selected.meal, to)),
      complain: (problem) => this.act(() => (this.problem = problem)),
      leave: () => this.focus(),
    });
    this.bar = new Bar(this.form.node, (action) => this.run(action));
    this.node = element('div', { class: 'review', hidden: '' }, this.bar.node, this.track.node);

    document.addEventListener('keydown', (event) => this.onKey(event));
    addEventListener('pointerdown', (event) => {
      const isOnPlot = event
        .composedPath()
        .some((node) => node instanceof Element && node.matches('.editable, .overview'));
      this.isPressed = isOnPlot && event.button === 0;
    });
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => (this.isPressed = false));
    // After the click or the change of focus that these events lead to.
    for (const type of ['pointerup', 'pointercancel', 'focusout'])
      addEventListener(type, () => setTimeout(() => this.catchUp()));
  }

  /** Lets `drawViews` replace the page, but not under a drag or half-typed text, and keeps the user's place. */
  update(review: Review | undefined, lastRevision: string | undefined, drawViews: () => void): void {
    this.postponed = () => {
      const focused = document.activeElement;
      const hadFocus = this.state.isOpen && focused?.closest('.trace');
      const top = scrollY > 0 && this.node.offsetParent ? this.node.getBoundingClientRect().top : undefined;
      if (review) this.session.show(review, lastRevision);
      drawViews();
      if (!this.node.isConnected) return;
      this.draw();
      // The findings grow and shrink with the edits. At the top of the page, they must stay in view.
      if (top !== undefined) scrollBy(0, this.node.getBoundingClientRect().top - top);
      if (hadFocus) this.focus(focused);
    };
    this.catchUp();
  }

  refused(id: string, message: string): void {
    this.session.refused(id);
    this.problem = message;
    this.draw();
  }

  follow({ from, to }: Span, moveTo: (span: Span) => void): void {
    this.shown = { from: from / 60, to: to / 60 };
    this.moveTo = moveTo;
    this.draw();
  }

  pick(seconds: number): void {
    if (!this.state.isOpen) return;
    const distanceTo = ({ time, doubt }: Item): number =>
      Math.min(...[time, doubt?.alarmTime ?? time].map((one) => Math.abs(one - seconds / 60)));
    // A click on a mark may hit the reading beside it.
    const near = this.session.items.filter((one) => distanceTo(one) <= STEP.minutes);
    const item = near.sort((a, b) => distanceTo(a) - distanceTo(b)).at(0);
    this.focus();
    this.act(() => this.session.select(item ?? toStep(seconds / 60)));
  }

  private get context(): ActionContext {
    return {
      session: this.session,
      shown: this.shown,
      complain: (problem) => (this.problem = problem),
      typeIn: (field) => {
        this.form.inputs[field].focus();
        this.form.inputs[field].select();
      },
    };
  }

  private open(isOpen: boolean): void {
    this.remember({ isOpen });
    this.draw();
    if (!isOpen) return;
    this.focus();
    this.node.parentElement?.scrollIntoView({ block: 'nearest' });
  }

  private onKey(event: KeyboardEvent): void {
    const target = event.target as Element;
    if (!this.state.isOpen || !target.closest('.trace') || target.matches('input, select')) return;
    const action = actionOf(event);
    if (!action) return;
    // VS Code would act on the key as well.
    event.preventDefault();
    event.stopPropagation();
    this.track.cancelDrag();
    this.run(action);
  }

  private run(action: Action): void {
    const perform = possibleActions(this.context)[action];
    if (!perform) return;
    const focused = document.activeElement;
    this.act(perform);
    if (focused?.matches(':disabled')) this.focus();
    this.reveal();
  }

  private act(action: () => unknown): void {
    this.problem = undefined;
    action();
    this.draw();
  }

  /** Brings the cursor into the plot, with enough around it to judge a meal by. */
  private reveal(): void {
    const { cursor } = this.session;
    const { from, to } = this.shown;
    const margin = (to - from) / 10;
    const isTooWide = to - from > 3 * MINUTES_PER_DAY;
    if (cursor === undefined || (!isTooWide && cursor >= from + margin && cursor <= to - margin)) return;
    const half = (isTooWide ? MINUTES_PER_DAY : to - from) / 2;
    this.moveTo?.({ from: 60 * (cursor - half), to: 60 * (cursor + half) });
  }

  private draw(): void {
    const { session, shown } = this;
    const { isOpen = false } = this.state;
    this.toggle.ariaPressed = String(isOpen);
    this.node.hidden = !isOpen;
    if (!isOpen) return;
    const { items, selected, cursor } = session;
    this.bar.show(session, possibleActions(this.context), this.problem);
    this.form.show(selected?.meal?.entry);
    this.track.show({ items, selected, cursor, shown });
  }

  private focus(preferred?: Element | null): void {
    const isUsable = preferred instanceof HTMLElement && preferred.isConnected && !preferred.matches(':disabled');
    (isUsable ? preferred : this.track.node).focus({ preventScroll: true });
  }

  private catchUp(): void {
    const { postponed } = this;
    if (this.isPressed || this.form.hasUnsavedText) return;
    this.postponed = undefined;
    postponed?.();
  }

  private remember(change: Partial<ReviewState>): void {
    this.state = { ...this.state, ...change };
    this.host.remember(this.state);
  }
}
