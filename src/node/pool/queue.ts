import { sum } from 'simple-statistics';
import type { Stage, TaskListener } from '../../tasks';

type Work = (input: unknown, report: TaskListener) => Promise<unknown>;

/** Hands out the inputs of a stage to whoever is free, and passes on the results in the order of the inputs. */
export class StageQueue {
  /** Of several errors, it rejects with that of the earliest input, as one thread would. */
  readonly finished: Promise<void>;
  private resolve!: () => void;
  private reject!: (error: unknown) => void;
  private taken = 0;
  private delivered = 0;
  private isOpen = true;
  /** Of the inputs that are taken but not delivered: the share that is done, and the outcome once there is one. */
  private readonly shares = new Map<number, number>();
  private readonly outcomes = new Map<number, PromiseSettledResult<unknown>>();

  constructor(private readonly stage: Stage) {
    this.finished = new Promise((resolve, reject) => ([this.resolve, this.reject] = [resolve, reject]));
    this.deliver();
  }

  /** The number of inputs that nobody has taken. */
  get waiting(): number {
    return this.isOpen ? this.stage.count - this.taken : 0;
  }

  /** The number of inputs that are done, with the shares of those in work. */
  get done(): number {
    return this.delivered + sum([...this.shares.values()]);
  }

  /** Gives `work` one input after another, until only `toLeave` are waiting. It never rejects. */
  async feed(work: Work, toLeave = 0): Promise<void> {
    while (this.waiting > toLeave) {
      const index = this.taken++;
      const report: TaskListener = (share, activity) => {
        this.shares.set(index, share);
        this.stage.onProgress?.(this.done, this.stage.count, activity);
      };
      try {
        this.outcomes.set(index, { status: 'fulfilled', value: await work(this.stage.inputAt(index), report) });
      } catch (reason) {
        this.outcomes.set(index, { status: 'rejected', reason });
        this.isOpen = false;
      }
      this.shares.set(index, 1);
      this.deliver();
    }
  }

  fail(error: unknown): void {
    this.isOpen = false;
    this.reject(error);
  }

  private deliver(): void {
    try {
      for (let outcome; (outcome = this.outcomes.get(this.delivered)); this.delivered++) {
        this.outcomes.delete(this.delivered);
        this.shares.delete(this.delivered);
        if (outcome.status === 'rejected') throw outcome.reason;
        this.stage.onResult(outcome.value, this.delivered);
      }
      if (this.delivered === this.stage.count) this.resolve();
    } catch (error) {
      this.fail(error);
    }
  }
}
