import { performance } from 'node:perf_hooks';
import type { ProgressListener } from '../progress';

const QUIET_MILLISECONDS = 150;

/** Turns progress into a line of text, a few times a second at most. */
export function throttled(show: (text: string) => void): ProgressListener {
  let shownAt = performance.now();
  return (done, total, activity) => {
    if (performance.now() - shownAt < QUIET_MILLISECONDS) return;
    shownAt = performance.now();
    show(total > 1 ? `${activity} (${Math.floor((100 * done) / total)} %)` : activity);
  };
}
