import { detectTask, type DetectorChoice } from '../../assessment/detection-tasks';
import { detectorFor, settingsFor } from '../../detectors/detect';
import type { Recording } from '../../recording/recording';
import { mapTask, type Plan, type Stage } from '../../tasks';

/** Keeps what the last detector found in one dataset, so that a change of the diary does not run it again. */
export class DetectionCache {
  private choiceKey?: string;
  /** By the person's id. `inputKey` has the chosen days, and all of the diary that the detector saw. */
  private readonly kept = new Map<string, { readonly inputKey: string; readonly result: unknown }>();

  /** The same plan, with the same result. */
  *reusedIn<Result>(plan: Plan<Result>): Plan<Result> {
    for (let step = plan.next(); ; step = plan.next()) {
      if (step.done) return step.value;
      if (step.value.task.name === detectTask.name) yield* this.detect(step.value as Stage<DetectorChoice, Recording>);
      else yield step.value;
    }
  }

  private *detect(stage: Stage<DetectorChoice, Recording>): Plan<void> {
    const { task, context, count, onProgress } = stage;
    const choiceKey = JSON.stringify(context);
    if (choiceKey !== this.choiceKey) this.kept.clear();
    this.choiceKey = choiceKey;

    const detector = detectorFor(context.detector, context);
    const inputKeyOf = ({ id, carbs, readings: { times } }: Recording): string => {
      const readsCarbs = 'readsCarbs' in detector && detector.readsCarbs?.(settingsFor(detector, context, id));
      return JSON.stringify([times.length, times.reduce((total, time) => total + time, 0), readsCarbs && carbs]);
    };
    const recordings = Array.from({ length: count }, (_, index) => stage.inputAt(index));
    const outdated = recordings.filter((recording) => this.kept.get(recording.id)?.inputKey !== inputKeyOf(recording));
    const results = outdated.length > 0 ? yield* mapTask(task, context, outdated, { onProgress }) : [];
    outdated.forEach((one, index) => this.kept.set(one.id, { inputKey: inputKeyOf(one), result: results[index] }));
    recordings.forEach(({ id }, index) => stage.onResult(this.kept.get(id)?.result, index));
  }
}
