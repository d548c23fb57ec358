import type { SubjectResults } from '../formats/dataset';
import type { Progress } from '../progress';
import type { Recording } from '../recording/recording';
import type { Plan, Task } from '../tasks';

/** People who can be worked on one at a time. Their readings need not all be in memory, or fit there. */
export interface Cohort {
  map<Context, Result>(
    task: Task<Context, Recording, Result>,
    context: Context,
    progress: Progress,
  ): Plan<SubjectResults<Result>>;
}
