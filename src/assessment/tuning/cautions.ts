import { warnAbout } from '../warn-about';
import { excessOf } from './objective';
import type { Tuning } from './tune';

type Searched = Omit<Tuning, 'warnings'>;

/** What the user should know before trusting the settings that a search chose. */
export function cautions(tuning: Searched): string[] {
  const unchecked = tuning.subjects.filter(({ heldOut }) => !heldOut);
  return [
    ...aboutTheSearch(tuning),
    ...aboutTheCap(tuning),
    ...warnAbout(unchecked, 'With no held-out score, which needs two days or more'),
  ];
}

function aboutTheSearch({ detector, space, trials, best }: Searched): string[] {
  if (trials.length > 1 && trials.every(({ tp, fp }) => tp === best.tp && fp === best.fp)) {
    return ['Every combination scored the same, so nothing was learned. Search other values, or load more days.'];
  }
  const atEdge = space.filter(({ parameter: name, values }) => {
    const parameter = detector.parameters[name];
    const value = Number(best.values[name]);
    if (!('range' in parameter) || values.length < 3 || parameter.range.includes(value)) return false;
    return value === Math.min(...values.map(Number)) || value === Math.max(...values.map(Number));
  });
  return atEdge.map(({ parameter }) => `The best ${parameter} is at the edge of the search. Try values beyond it.`);
}

function aboutTheCap({ objective, perPerson, best, subjects }: Searched): string[] {
  const problem = 'Nothing tried keeps to the cap, so the quietest settings were taken';
  if (!perPerson) return excessOf(best, objective) > 0 ? [`${problem}.`] : [];
  return warnAbout(
    subjects.filter(({ fitted }) => excessOf(fitted, objective) > 0),
    problem,
  );
}
