import { DataError } from '../../errors';
import {
  applyRevision,
  editDiary,
  keyOfEdit,
  timeOfEdit,
  withoutEdits,
  type Edit,
  type Revision,
} from '../../recording/edits';
import { startOfDay, type Time } from '../../recording/time';
import { editsInPeriod, ownEdits, type PersonWithDiary } from './apply-edits';
import { parseEditsFile, writeEditsFile, type EditsFile, type PersonEdits } from './edits-file';
import { sampleReadings, sampledDay, sourceOfId, type Person } from './identity';

const CONFLICT = 'This meal has just been changed in another panel or in the edits file. Look at it, and try again.';

/** The new text of each file that changes, by its name. A file with no edits left has none. */
export type RevisedFiles = Map<string, string | undefined>;

/**
 * Makes one step of a review in the files as they are now, so it keeps whatever else was written since they were
 * shown. A person's first edit goes in the file `usualName`.
 */
export function revise(
  files: readonly EditsFile[],
  person: PersonWithDiary,
  revision: Revision,
  usualName: string,
): RevisedFiles {
  const own = ownEdits(person, files);
  expectNoConflict(person, editsInPeriod(person, own), revision);

  // Edits stay together, so a fresh export goes on with the file of the earlier one.
  const home = own.at(0);
  const homeFile = home?.file ?? files.find(({ name }) => name === usualName) ?? { name: usualName, people: [] };
  const homeSection = home?.section ?? { id: person.id, idFrom: sourceOfId(person), samples: [], edits: [] };
  const ownSections = new Set([homeSection, ...own.map(({ section }) => section)]);
  const reviseSection = (section: PersonEdits): PersonEdits => {
    if (!ownSections.has(section)) return section;
    const kept = withoutEdits(section.edits, revision.remove, ({ edit }) => edit);
    const added = section === homeSection ? revision.add.map((edit) => ({ edit })) : [];
    return withSamples({ ...section, edits: [...kept, ...added] }, person, revision.remove);
  };

  const revised: RevisedFiles = new Map();
  for (const file of new Set([homeFile, ...own.map((one) => one.file)])) {
    const sections = home ? file.people : [...file.people, homeSection];
    const people = sections.map(reviseSection).filter(({ edits }) => edits.length > 0);
    const content = writeEditsFile(people);
    if (content === writeEditsFile(file.people)) continue;
    // What could not be read again must never replace what can.
    parseEditsFile({ name: file.name, content });
    revised.set(file.name, people.length > 0 ? content : undefined);
  }
  return revised;
}

/** Each edit to be removed must still be there, no other may have taken the same entry, and no meal is added twice. */
function expectNoConflict({ carbs }: PersonWithDiary, edits: readonly Edit[], revision: Revision): void {
  const { remove, add } = revision;
  const revised = applyRevision(edits, revision);
  const { unmatched } = editDiary(carbs, revised);
  const isGone = revised.length > edits.length - remove.length + add.length;
  const known = new Set(edits.map(keyOfEdit));
  const isRepeated = (edit: Edit): boolean => edit.edit === 'add' && remove.length === 0 && known.has(keyOfEdit(edit));
  if (isGone || add.some(isRepeated) || unmatched.some((edit) => add.includes(edit))) throw new DataError(CONFLICT);
}

/** Every edited day has its readings, so that any export with one of those days is recognised. */
function withSamples(section: PersonEdits, { readings }: Person, removed: readonly Edit[]): PersonEdits {
  const dayOf = (edit: Edit): Time => sampledDay(readings, timeOfEdit(edit));
  const days = new Set(section.edits.map(({ edit }) => dayOf(edit)));
  const unedited = new Set(removed.map(dayOf).filter((day) => !days.has(day)));
  const kept = section.samples.filter(({ time }) => !unedited.has(startOfDay(time)));
  const sampled = new Set(kept.map(({ time }) => startOfDay(time)));
  const added = [...days].filter((day) => !sampled.has(day)).flatMap((day) => sampleReadings(readings, day));
  return { ...section, samples: [...kept, ...added] };
}
