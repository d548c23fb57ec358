/**
 * Long work is written once, as a plan: a generator that yields stages of independent tasks, and combines their results.
 * `runPlan` runs it in the calling thread, and `src/node/pool` on every core. Both give the results of a stage in the
 * order of its inputs, so the outcome does not depend on the number of threads.
 */
import type { Progress } from './progress';

/** Told the share of one input that is done, from 0 to 1, and what is being done now. */
export type TaskListener = (share: number, activity: string) => void;

/** To reach another thread, the context, the inputs and the results must be plain data. */
export interface Task<Context, Input, Result> {
  /** Another thread finds the task by this name. */
  readonly name: string;
  /** Called once in each thread that takes part in a stage. It gives the function that is called for each input. */
  start(context: Context): (input: Input, report: TaskListener) => Result;
  /** Large arrays of a result that nothing else uses. They are moved between threads, and not copied. */
  arraysToMove?(result: Result): readonly Float64Array[];
}

export interface StageOptions extends Progress {
  /** Each input takes seconds or much memory, so other threads are worth starting at once. */
  readonly isHeavy?: boolean;
  /** The other threads end with the stage, so that their memory is free while its results are combined. */
  readonly endsThreads?: boolean;
}

/** One task on many inputs. These are made and used one at a time, so they need not all fit in memory. */
export interface Stage<Context = unknown, Input = unknown, Result = unknown> extends StageOptions {
  readonly task: Task<Context, Input, Result>;
  readonly context: Context;
  readonly count: number;
  inputAt(index: number): Input;
  /** Called in the order of the inputs. */
  onResult(result: Result, index: number): void;
}

export type Plan<Result> = Generator<Stage, Result, undefined>;

const tasks = new Map<string, Task<unknown, unknown, unknown>>();

export function defineTask<Context, Input, Result>(task: Task<Context, Input, Result>): Task<Context, Input, Result> {
  if (tasks.has(task.name)) throw new TypeError(`Two tasks have the name ${task.name}.`);
  tasks.set(task.name, task as Task<unknown, unknown, unknown>);
  return task;
}

export function findTask(name: string): Task<unknown, unknown, unknown> {
  const task = tasks.get(name);
  if (!task) throw new TypeError(`The task ${name} is not defined in this thread.`);
  return task;
}

export function* runStage<Context, Input, Result>(stage: Stage<Context, Input, Result>): Plan<void> {
  // A driver gives the task only what this stage gives it, so it need not know the types.
  yield stage as Stage;
}

/** A stage whose inputs and results are lists. */
export function* mapTask<Context, Input, Result>(
  task: Task<Context, Input, Result>,
  context: Context,
  inputs: readonly Input[],
  { onProgress, isHeavy, endsThreads }: StageOptions = {},
): Plan<Result[]> {
  const results: Result[] = [];
  yield* runStage({
    ...{ task, context, onProgress, isHeavy, endsThreads },
    count: inputs.length,
    inputAt: (index) => inputs[index],
    onResult: (result) => results.push(result),
  });
  return results;
}

/** Runs a plan in the calling thread. Nothing is copied, so a context may hold a user's own detector. */
export function runPlan<Result>(plan: Plan<Result>): Result {
  for (let step = plan.next(); ; step = plan.next()) {
    if (step.done) return step.value;
    const stage = step.value;
    const work = stage.task.start(stage.context);
    for (let index = 0; index < stage.count; index++) {
      const report: TaskListener = (share, activity) => stage.onProgress?.(index + share, stage.count, activity);
      stage.onResult(work(stage.inputAt(index), report), index);
    }
  }
}
