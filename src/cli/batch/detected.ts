import { noReadingsError } from '../../detectors/detect';
import type { Digest } from '../../formats/lots/combine';
import { warn } from '../output';
import type { Detected } from './tasks';

/** Those whom the detector could run over, and every warning so far, which it tells. */
export function gatherDetected<Outcome>({ values, imports, warnings }: Digest<Detected<Outcome>>): {
  people: (Detected<Outcome> & Outcome)[];
  warnings: string[];
} {
  const people = values.flatMap((person) => (person.outcome ? [{ ...person, ...person.outcome }] : []));
  if (people.length === 0) throw noReadingsError(imports);
  const all = [...warnings, ...values.flatMap((person) => person.warnings)];
  warn(all);
  return { people, warnings: all };
}
