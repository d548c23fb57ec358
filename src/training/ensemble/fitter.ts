import { sum } from 'simple-statistics';
import type { LabelledRows } from '../../learning/labelled-rows';
import type { ProgressListener } from '../../progress';
import { defineTask, runStage, type Plan } from '../../tasks';
import type { Day } from './examples';
import { fitRows, trainingRows, type Fit } from './fit';
import type { EnsembleTrainingSettings } from './parameters';

export const STEPS_PER_FIT = 100;
/** With fewer training rows than this, a fit takes less time than starting a thread. */
const FEWEST_HEAVY_ROWS = 5000;

export interface FitRequest {
  /** For the progress. */
  readonly name: string;
  readonly settings: EnsembleTrainingSettings;
  /** The training days that it must not see. */
  readonly without: readonly Day[];
  /** Called in the order of the requests, while later fits are still running. */
  readonly onFit?: (fit: Fit) => void;
}

const fitTask = defineTask({
  name: 'fit ensemble',
  start:
    () =>
    ({ name, rows, settings }: Pick<FitRequest, 'name' | 'settings'> & { rows: LabelledRows }, report) =>
      fitRows(rows, settings, (share, activity) => report(share, `${name}: ${activity}`)),
});

/** Runs the fits of one training, and reports their progress as one. */
export class Fitter {
  private done = 0;

  constructor(
    private readonly training: readonly Day[],
    private readonly fits: number,
    private readonly onProgress?: ProgressListener,
  ) {}

  *fit(requests: readonly FitRequest[]): Plan<Fit[]> {
    const results: Fit[] = [];
    const { training, fits, done: before } = this;
    yield* runStage({
      task: fitTask,
      context: undefined,
      count: requests.length,
      isHeavy: sum(training.map(({ examples }) => examples.length)) >= FEWEST_HEAVY_ROWS,
      inputAt(index) {
        const { name, settings, without } = requests[index];
        const heldOut = new Set(without);
        return {
          name,
          settings,
          rows: trainingRows(
            training.filter((day) => !heldOut.has(day)),
            settings,
          ),
        };
      },
      onResult(fit, index) {
        results.push(fit);
        requests[index].onFit?.(fit);
      },
      onProgress: (done, _, activity) =>
        this.onProgress?.(Math.floor((before + done) * STEPS_PER_FIT), fits * STEPS_PER_FIT, activity),
    });
    this.done += requests.length;
    return results;
  }
}
