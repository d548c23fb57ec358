import type { FromPanel, Review } from '../../src/extension/panel/protocol';
import { applyRevision, isDecision, keyOfMeal, timeOfEdit, type Edit, type Revision } from '../../src/recording/edits';
import type { Time } from '../../src/recording/time';
import { listItems, type Item } from './items';

const MOST_UNDO_STEPS = 200;

type History = Readonly<Record<'undo' | 'redo', readonly Revision[]>>;
/** By the key of each person's review. */
export type Histories = Readonly<Partial<Record<string, History>>>;

interface SessionHost {
  readonly send: (message: Extract<FromPanel, { type: 'revise' }>) => void;
  readonly remember: (histories: Histories) => void;
}

/** The state of a review. An edit shows here at once, while the extension saves it and scores it. */
export class Session {
  review?: Review;
  items: readonly Item[] = [];
  /** Where a new meal goes, and where stepping begins. */
  cursor?: Time;
  private selectedKey?: string;
  private edits: readonly Edit[] = [];
  /** The revisions that no result includes yet, by id, each with the step that it put in the history. */
  private readonly pending = new Map<string, { readonly key: string; readonly step: Revision }>();

  constructor(
    private readonly host: SessionHost,
    private histories: Histories = {},
  ) {}

  get selected(): Item | undefined {
    return this.items.find(({ key }) => key === this.selectedKey);
  }

  get history(): History {
    return this.histories[this.review?.key ?? ''] ?? { undo: [], redo: [] };
  }

  /** Takes a result. One that lags behind the user must not take their latest edits back. */
  show(review: Review, lastRevision?: string): void {
    if (lastRevision === [...this.pending.keys()].at(-1)) this.pending.clear();
    const isSamePerson = review.key === this.review?.key;
    if (!isSamePerson) this.select(undefined);
    this.review = review;
    this.use(isSamePerson && this.pending.size > 0 ? this.edits : review.edits);
  }

  /** An item, or a time with nothing at it. */
  select(target: Item | Time | undefined): void {
    this.cursor = typeof target === 'object' ? target.time : target;
    this.selectedKey = typeof target === 'object' ? target.key : undefined;
  }

  /** Selects the next or the previous item of a kind, and goes round at the ends. */
  step(direction: 1 | -1, isWanted: (item: Item) => unknown, start: Time): void {
    const items = direction > 0 ? this.items : this.items.toReversed();
    const { selected, cursor = start } = this;
    const first = selected
      ? items.indexOf(selected) + 1
      : items.findIndex(({ time }) => direction * (time - cursor) >= 0);
    const next = (first < 0 ? undefined : items.slice(first).find(isWanted)) ?? items.find(isWanted);
    if (next) this.select(next);
  }

  perform(revision: Revision): void {
    this.send(revision, revision, { undo: [...this.history.undo, revision].slice(-MOST_UNDO_STEPS), redo: [] });
  }

  undo(): void {
    const { undo, redo } = this.history;
    const step = undo.at(-1);
    if (step)
      this.send({ remove: step.add, add: step.remove }, step, { undo: undo.slice(0, -1), redo: [...redo, step] });
  }

  redo(): void {
    const { undo, redo } = this.history;
    const step = redo.at(-1);
    if (step) this.send(step, step, { undo: [...undo, step], redo: redo.slice(0, -1) });
  }

  /** A step that was not saved leaves the history, so that those before it can still be undone. */
  refused(id: string): void {
    const { key = '', step } = this.pending.get(id) ?? {};
    const history = this.histories[key];
    const without = (steps: readonly Revision[]): Revision[] => steps.filter((other) => other !== step);
    if (history) this.remember(key, { undo: without(history.undo), redo: without(history.redo) });
  }

  private send(revision: Revision, step: Revision, history: History): void {
    if (!this.review) return;
    const { key } = this.review;
    const id = crypto.randomUUID();
    this.pending.set(id, { key, step });
    this.host.send({ type: 'revise', id, key, revision });
    this.remember(key, history);
    this.use(applyRevision(this.edits, revision));
    this.select(this.resultOf(revision));
  }

  /** What the revision has made, or else what is left where it took something away. */
  private resultOf({ add, remove }: Revision): Item | Time {
    const [edit] = [...add, ...remove];
    const isRestored = add.length === 0 && edit.edit === 'change';
    const time = isRestored ? edit.logged.time : timeOfEdit(edit);
    const key = isDecision(edit) || edit.edit === 'delete' ? undefined : keyOfMeal(edit.meal);
    return (
      this.items.find((item) => item.key === key) ?? this.items.find((item) => Math.abs(item.time - time) < 1) ?? time
    );
  }

  private use(edits: readonly Edit[]): void {
    this.edits = edits;
    this.items = listItems(this.review?.diary ?? [], edits, this.review?.events ?? []);
  }

  private remember(key: string, history: History): void {
    this.histories = { ...this.histories, [key]: history };
    this.host.remember(this.histories);
  }
}
