import { describePlace, listSome } from '../../errors';
import { isDecision, keyOfEdit, type Edit } from '../../recording/edits';
import { groupBy } from '../collections';
import { HOW_TO_IGNORE, type EditsFile } from './edits-file';

const PROBLEMS = {
  'no such entry': 'the diary has no entry with that time and size',
  'other period': 'the data does not cover that time',
} as const;

/** What became of one line of an edits file, as plain data. */
export interface EditOutcome {
  readonly file: string;
  readonly line?: number;
  readonly edit: Edit;
  readonly problem?: keyof typeof PROBLEMS;
}

interface PersonOutcomes {
  readonly id: string;
  readonly outcomes: readonly EditOutcome[];
}

/** Sentences for the user: which edits were applied, and why the others were not. */
export function describeEdits(files: readonly EditsFile[], people: readonly PersonOutcomes[]): string[] {
  const outcomes = people.flatMap((person) => person.outcomes);
  const failures = groupBy(
    outcomes.filter(({ problem }) => problem !== undefined),
    ({ file, problem }) => `${problem} ${file}`,
  );
  const unapplied = [...failures.values()].map((group) => {
    const [{ file, problem = 'no such entry' }] = group;
    const lines = `${group.length === 1 ? 'line' : 'lines'} ${listSome(group.map(({ line }) => String(line)))}`;
    return `${file}: ${notApplied(group.length)}, because ${PROBLEMS[problem]} (${lines}). ${kept(group.length)}`;
  });
  return [...describeApplied(people), ...unapplied, ...describeUnrecognised(files, people)];
}

function describeApplied(people: readonly PersonOutcomes[]): string[] {
  const byPerson = people.map(({ outcomes }) => outcomes.filter(({ problem }) => problem === undefined));
  const edits = byPerson.flatMap((own) => [...new Map(own.map(({ edit }) => [keyOfEdit(edit), edit])).values()]);
  if (edits.length === 0) return [];
  const files = listSome(byPerson.flat().map(({ file }) => file));
  const kinds = Array.from(groupBy(edits, kindOf), ([kind, { length }]) => `${length} ${kind}`).sort();
  const applied = edits.length === 1 ? '1 edit of the meals was' : `${edits.length} edits of the meals were`;
  return [`${applied} applied from ${files} (${kinds.join(', ')}). To read the data alone, ${HOW_TO_IGNORE}.`];
}

function kindOf(edit: Edit): string {
  if (isDecision(edit)) return edit.edit === 'reject' ? 'rejected' : 'confirmed';
  if (edit.edit === 'delete') return 'deleted';
  if (edit.acceptedFrom !== undefined) return `accepted from ${edit.acceptedFrom}`;
  return edit.edit === 'add' ? 'added' : 'changed';
}

/** The edits of a neighbouring file's people are no news, unless one of them has the id of somebody here. */
function describeUnrecognised(files: readonly EditsFile[], people: readonly PersonOutcomes[]): string[] {
  const ids = new Set(people.map(({ id }) => id));
  const places = new Set(people.flatMap(({ outcomes }) => outcomes.map(describePlace)));
  return files.flatMap(({ name: file, optional, people: sections }) =>
    sections
      .filter(({ id, edits }) => edits.length > 0 && (!optional || ids.has(id)))
      .filter(({ edits }) => !places.has(describePlace({ file, line: edits[0].line })))
      .map(
        ({ id, line, edits: { length } }) =>
          `${describePlace({ file, line })}: ${notApplied(length)}, because nobody in this data is recognised as "${id}" ` +
          `by their glucose readings. ${kept(length)} If this is the same person, check the time zone and the id.`,
      ),
  );
}

function notApplied(count: number): string {
  return `${count === 1 ? '1 edit was' : `${count} edits were`} not applied`;
}

function kept(count: number): string {
  return count === 1 ? 'It stays in the file.' : 'They stay in the file.';
}
