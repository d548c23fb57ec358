import { editDiary, isDecision, keyOfEdit, timeOfEdit, type Edit } from '../../recording/edits';
import type { Recording } from '../../recording/recording';
import { MINUTES_PER_DAY, type Time } from '../../recording/time';
import type { Dataset } from '../dataset';
import { describeEdits, type EditOutcome } from './describe-edits';
import type { EditsFile, PersonEdits } from './edits-file';
import { isSamePerson, type Person } from './identity';

/** A meal is eaten before the readings that show it. */
const MINUTES_AROUND_READINGS = MINUTES_PER_DAY / 8;

/** A person with the diary as it was read. */
export type PersonWithDiary = Person & Pick<Recording, 'carbs'>;

export interface OwnEdit {
  readonly edit: Edit;
  readonly line?: number;
  readonly file: EditsFile;
  readonly section: PersonEdits;
}

/** The dataset as its edits make it. Its first warnings say which were applied, and which were not. */
export function withEdits(data: Dataset, files: readonly EditsFile[]): Dataset {
  if (files.length === 0) return data;
  const edited = data.recordings.map((recording) => applyEdits(recording, files));
  const warnings = describeEdits(files, edited);
  return { ...data, recordings: edited.map(({ recording }) => recording), warnings: [...warnings, ...data.warnings] };
}

export function applyEdits(
  recording: Recording,
  files: readonly EditsFile[],
): { recording: Recording; id: string; outcomes: EditOutcome[] } {
  const { id } = recording;
  const own = ownEdits(recording, files);
  if (own.length === 0) return { recording, id, outcomes: [] };
  const edits = editsInPeriod(recording, own);
  const { entries, unmatched } = editDiary(recording.carbs, edits);
  const decisions = edits.filter(isDecision);

  const unmatchedKeys = new Set(unmatched.map(keyOfEdit));
  const outcomes = own.map(({ edit, file, line }): EditOutcome => {
    const isUnmatched = unmatchedKeys.has(keyOfEdit(edit));
    const problem = isInPeriod(recording, edit) ? isUnmatched && 'no such entry' : 'other period';
    return { file: file.name, line, edit, ...(problem && { problem }) };
  });
  const carbs = entries.map(({ entry }) => entry);
  return { recording: { ...recording, carbs, ...(decisions.length > 0 && { decisions }) }, id, outcomes };
}

/** The edits of this person, in whichever files they are. */
export function ownEdits(person: Person, files: readonly EditsFile[]): OwnEdit[] {
  return files.flatMap((file) =>
    file.people
      .filter((section) => isSamePerson(section, person))
      .flatMap((section) => section.edits.map((numbered) => ({ ...numbered, file, section }))),
  );
}

/** Those that concern the days of this export. What a copy of an edits file repeats counts once. */
export function editsInPeriod(person: PersonWithDiary, own: readonly OwnEdit[]): Edit[] {
  const firstSection = new Map<string, PersonEdits>();
  const isOriginal = ({ edit, section }: OwnEdit): boolean => {
    const key = keyOfEdit(edit);
    if (!firstSection.has(key)) firstSection.set(key, section);
    return firstSection.get(key) === section;
  };
  return own.filter((one) => isInPeriod(person, one.edit) && isOriginal(one)).map(({ edit }) => edit);
}

/** From before the first reading or diary entry until after the last. */
export function periodOf({ readings: { times }, carbs }: PersonWithDiary): { from: Time; to: Time } {
  return {
    from: Math.min(times[0], carbs.at(0)?.time ?? Infinity) - MINUTES_AROUND_READINGS,
    to: Math.max(times[times.length - 1], carbs.at(-1)?.time ?? -Infinity) + MINUTES_AROUND_READINGS,
  };
}

function isInPeriod(person: PersonWithDiary, edit: Edit): boolean {
  const { from, to } = periodOf(person);
  const time = edit.edit === 'change' ? edit.logged.time : timeOfEdit(edit);
  return time >= from && time <= to;
}
