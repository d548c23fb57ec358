import type { ParameterTable } from '../../detectors/parameters';
import type { Counts } from '../counts';
import { warnAbout } from '../warn-about';
import type { Combination } from './curves';
import { excessOf, type Objective } from './objective';
import type { Axis } from './space';

/** Where the search was too narrow to trust the settings that it chose. */
export function searchWarnings(
  parameters: ParameterTable,
  space: readonly Axis[],
  trials: readonly Combination[],
  best: Combination,
): string[] {
  if (trials.length > 1 && trials.every(({ tp, fp }) => tp === best.tp && fp === best.fp)) {
    return ['Every combination got the same score, so the search has no result. Try other values, or load more days.'];
  }
  const atEdge = space.filter(({ parameter: name, values }) => {
    const parameter = parameters[name];
    const value = Number(best.values[name]);
    if (!('range' in parameter) || values.length < 3 || parameter.range.includes(value)) return false;
    return value === Math.min(...values.map(Number)) || value === Math.max(...values.map(Number));
  });
  return atEdge.map(({ parameter }) => `The best ${parameter} is at the edge of the search. Try values beyond it.`);
}

/** Where nothing kept to the limit on false alarms: for everyone together, or for `people` who were tuned apart. */
export function limitWarnings(
  objective: Objective,
  best: Counts,
  people?: readonly { readonly id: string; readonly fitted: Counts }[],
): string[] {
  const problem = 'No combination stays within the maximum of false alarms, so the one with the fewest was chosen';
  if (!people) return excessOf(best, objective) > 0 ? [`${problem}.`] : [];
  return warnAbout(
    people.filter(({ fitted }) => excessOf(fitted, objective) > 0),
    `${problem} for`,
  );
}
