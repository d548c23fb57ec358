import { availableParallelism } from 'node:os';
import { performance } from 'node:perf_hooks';
import { setImmediate } from 'node:timers/promises';
import type { Plan, Stage } from '../../tasks';
import { StageQueue } from './queue';
import { Thread } from './thread';

/** About this much of a stage goes to compiling its code, and says nothing about the pace of the rest. */
const WARM_UP_MILLISECONDS = 200;
/** A new thread takes 35 MB and compiles the code again, so one is started only for this much work that is left. */
const MILLISECONDS_PER_THREAD = 600;

export interface PoolOptions {
  /** The most that work at one time. The default is the number of cores. */
  readonly threads?: number;
  /** What a thread runs. The default lies beside this code once it is built. */
  readonly script?: string | URL;
}

/** Runs a plan on as many threads as its work is worth. They all end with it. */
export async function runOnPool<Result>(plan: Plan<Result>, options: PoolOptions = {}): Promise<Result> {
  const pool = new Pool(options.threads, options.script);
  try {
    for (let step = plan.next(); ; step = plan.next()) {
      if (step.done) return step.value;
      await pool.run(step.value);
      if (step.value.endsThreads) await pool.close();
    }
  } finally {
    await pool.close();
  }
}

class Pool {
  private readonly threads: Thread[] = [];
  private queue?: StageQueue;

  constructor(
    private readonly size = availableParallelism(),
    private readonly script: string | URL = new URL('pool-worker.js', import.meta.url),
  ) {}

  run(stage: Stage): Promise<void> {
    const queue = (this.queue = new StageQueue(stage));
    const usable = Math.min(this.size, stage.count);
    if (stage.isHeavy && usable > 1) this.delegate(stage, queue, usable);
    else this.share(stage, queue);
    return queue.finished;
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.splice(0).map((thread) => thread.stop()));
  }

  /** The calling thread only waits, so it can show progress, and it survives a task that runs out of memory. */
  private delegate(stage: Stage, queue: StageQueue, threads: number): void {
    for (let index = 0; index < threads; index++) {
      const thread = this.threadAt(index);
      void queue.feed((input, report) => thread.run(stage, input, report));
    }
  }

  /** The calling thread works too. Others join it when its pace shows that enough work is left. */
  private share(stage: Stage, queue: StageQueue): void {
    const timeSpent = startTiming();
    let joined = 0;
    const recruit = (): void => {
      const workLeft = (queue.waiting * (timeSpent() - WARM_UP_MILLISECONDS)) / Math.max(queue.done, 1);
      const wanted = Math.min(this.size - 1, Math.max(this.threads.length, workLeft / MILLISECONDS_PER_THREAD));
      while (joined + 1 <= wanted && queue.waiting > 0) {
        const thread = this.threadAt(joined++);
        // A busy calling thread hands out nothing, so each thread holds a second input, except near the end.
        for (const toLeave of [0, this.size]) void queue.feed((...job) => thread.run(stage, ...job), toLeave);
      }
    };

    let work: ReturnType<Stage['task']['start']> | undefined;
    void queue.feed(async (input, report) => {
      recruit();
      work ??= stage.task.start(stage.context);
      const result = work(input, (share, activity) => {
        report(share, activity);
        recruit();
      });
      // Lets the other threads' results in.
      await setImmediate();
      return result;
    });
  }

  private threadAt(index: number): Thread {
    return (this.threads[index] ??= new Thread(this.script, (error) => this.queue?.fail(error)));
  }
}

/** Milliseconds of work. Waiting for a core is left out, as more threads are of no use on a machine that is busy. */
function startTiming(): () => number {
  const [startedAt, usageAtStart] = [performance.now(), process.cpuUsage()];
  return () => Math.min(performance.now() - startedAt, process.cpuUsage(usageAtStart).user / 1000);
}
