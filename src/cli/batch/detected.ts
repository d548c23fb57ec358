import { noReadingsError } from '../../detectors/detect';
import type { SubjectResults } from '../../formats/dataset';
import { warn } from '../output';
import type { Detected } from './tasks';

/** The people who have readings, and every warning so far. It also prints the warnings. */
export function gatherDetected<Result>({ values, imports, warnings }: SubjectResults<Detected<Result>>): {
  people: (Detected<Result> & Result)[];
  warnings: string[];
} {
  const people = values.flatMap((person) => (person.outcome ? [{ ...person, ...person.outcome }] : []));
  if (people.length === 0) throw noReadingsError(imports);
  const all = [...warnings, ...values.flatMap((person) => person.warnings)];
  warn(all);
  return { people, warnings: all };
}
