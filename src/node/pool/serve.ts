import { performance } from 'node:perf_hooks';
import { parentPort } from 'node:worker_threads';
import { PrandialError } from '../../errors';
import { findTask, type TaskListener } from '../../tasks';
import { toPlainError, type FromThread, type ToThread } from './messages';

const QUIET_MILLISECONDS = 50;

/** Makes this thread one of a pool. It can run every task that has been defined in it. */
export function serveTasks(): void {
  const send = (message: FromThread, moved: ArrayBuffer[] = []): void => parentPort?.postMessage(message, moved);
  let reportedAt = -Infinity;
  const report: TaskListener = (share, activity) => {
    if (performance.now() - reportedAt < QUIET_MILLISECONDS) return;
    reportedAt = performance.now();
    send({ type: 'progress', share, activity });
  };

  let answer: (input: unknown) => void;
  const start = (name: string, context: unknown): typeof answer => {
    const task = findTask(name);
    let work: ReturnType<typeof task.start> | undefined;
    return (input) => {
      try {
        work ??= task.start(context);
        const result = work(input, report);
        const buffers = new Set(task.arraysToMove?.(result).map(({ buffer }) => buffer as ArrayBuffer));
        send({ type: 'result', result }, [...buffers]);
      } catch (error) {
        // Any other error is a fault of ours, and ends the thread.
        if (!(error instanceof PrandialError)) throw error;
        send({ type: 'error', error: toPlainError(error) });
      }
    };
  };

  parentPort?.on('message', (message: ToThread) => {
    if (message.type === 'start') answer = start(message.task, message.context);
    else answer(message.input);
  });
}
