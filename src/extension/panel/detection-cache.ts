import { detectTask, type DetectorChoice } from '../../assessment/detection-tasks';
import { detectorFor, settingsFor } from '../../detectors/detect';
import type { Recording } from '../../recording/recording';
import { mapTask, type Plan, type Stage } from '../../tasks';

/** Keeps what the last detector found in one dataset, so that a change of the diary does not run it again. */
export class DetectionCache {
  private choiceKey?: string;
  /** By the person's id. `diaryKey` is all of the diary that the detector saw. */
  private readonly kept = new Map<string, { readonly diaryKey: string; readonly result: unknown }>();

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
    const diaryKeyOf = ({ id, carbs }: Recording): string =>
      'readsCarbs' in detector && detector.readsCarbs?.(settingsFor(detector, context, id))
        ? JSON.stringify(carbs)
        : '';
    const recordings = Array.from({ length: count }, (_, index) => stage.inputAt(index));
    const outdated = recordings.filter((recording) => this.kept.get(recording.id)?.diaryKey !== diaryKeyOf(recording));
    const results = outdated.length > 0 ? yield* mapTask(task, context, outdated, { onProgress }) : [];
    outdated.forEach((one, index) => this.kept.set(one.id, { diaryKey: diaryKeyOf(one), result: results[index] }));
    recordings.forEach(({ id }, index) => stage.onResult(this.kept.get(id)?.result, index));
  }
}
