import { listSome } from '../../errors';
import { MINUTES_PER_DAY, MINUTES_PER_HOUR, type Time } from '../../recording/time';
import { groupBy } from '../collections';
import { howToSet } from '../options';
import { shareReadings } from './fingerprint';
import { chooseIds, idOf } from './ids';
import { withoutPeriod } from './periods';
import type { TableSummary } from './subject-table';

/** Which tables make each subject, and what to tell the user about that. */
export interface SubjectAssignment {
  readonly subjects: readonly { readonly id: string; readonly tables: readonly TableReference[] }[];
  readonly messages: readonly MergeMessage[];
}

type TableReference = Pick<TableSummary, 'file' | 'key'>;

interface MergeMessage extends TableReference {
  readonly level: 'note' | 'warn';
  readonly sentence: string;
}

/** The tables of one subject. */
type Group = TableSummary[];
type Merge = (target: Group, group: Group, reason: string) => void;

const HOW_TO_UNDO = `If that is wrong, set ${howToSet('merge', ['none'])}.`;
const MAX_GAP_MINUTES = 2 * MINUTES_PER_DAY;
/** An overlap shorter than this is too short to compare the readings. */
const MIN_COMPARABLE_MINUTES = 4 * MINUTES_PER_HOUR;

/** Decides whose each table is. docs/formats.md gives the rules. */
export function assignSubjects(tables: readonly TableSummary[]): SubjectAssignment {
  const groups = [...groupBy(tables, groupKeyOf).values()];
  const messages = groups.filter((group) => !idOf(group) && group.length > 1).flatMap(describeMergeByName);
  const mergeWithWarning: Merge = (target, group, reason) => {
    const sentence = `Merged with ${namesOf(target)} as one person, because ${reason}. ${HOW_TO_UNDO}`;
    if (!isEmpty(group)) messages.push(messageOn(group[0], 'warn', sentence));
    target.push(...group);
  };

  const merged = attachEvents(joinPeriods(joinExports(groups, mergeWithWarning), mergeWithWarning), mergeWithWarning);
  const subjects = merged.every(isEmpty) ? merged.slice(0, 1) : merged.filter((group) => !isEmpty(group));
  return {
    subjects: chooseIds(subjects).map((id, index) => ({
      id,
      tables: subjects[index].map(({ file, key }) => ({ file, key })),
    })),
    messages,
  };
}

/** Tables with the same key are almost certainly one subject's. */
function groupKeyOf({ file, source, merge, id, name, matchKey }: TableSummary): string {
  if (merge === 'all') return 'all';
  if (id) return `id ${id}`;
  if (merge === 'none') return `file ${file}`;
  const patient = source.isPartOfExport ? (source.patientLabel ?? '') : '';
  return `name ${[...name.folders, matchKey || name.label].join('/')} ${patient}`;
}

function describeMergeByName(group: Group): MergeMessage[] {
  const names = namesOf(group);
  const traces = group.filter(
    ({ hasReadings, source, merge }) => hasReadings && !source.isPartOfExport && merge !== 'all',
  );
  const warning = `${names} were merged as one person, because their file names do not show different people. ${HOW_TO_UNDO}`;
  return [
    messageOn(group[0], 'note', `These files were merged as one person: ${names}.`),
    ...traces.slice(1, 2).map((table) => messageOn(table, 'warn', warning)),
  ];
}

function messageOn({ file, key }: TableSummary, level: MergeMessage['level'], sentence: string): MergeMessage {
  return { file, key, level, sentence };
}

/** Two exports of one vendor are one subject's if they share readings, or name one patient and follow each other. */
function joinExports(groups: readonly Group[], merge: Merge): Group[] {
  const joined: Group[] = [];
  for (const group of groups) {
    const exports = group.filter((table) => table.fingerprint && mayMerge(table));
    const earlier =
      exports.length > 0 && joined.find((other) => other.some((a) => exports.some((b) => continues(a, b))));
    if (earlier) merge(earlier, group, 'the files share readings, or name the same patient or device');
    else joined.push(group);
  }
  return joined;
}

function continues(a: TableSummary, b: TableSummary): boolean {
  if (!a.fingerprint || !b.fingerprint || !mayMerge(a)) return false;
  if (a.source.format !== b.source.format || folderOf(a) !== folderOf(b)) return false;
  const gap = gapBetween([a], [b]);
  const isSamePatient = Boolean(a.source.patientLabel?.trim()) && a.source.patientLabel === b.source.patientLabel;
  const isAdjacent = gap > -MIN_COMPARABLE_MINUTES && gap < MAX_GAP_MINUTES;
  return (isSamePatient && isAdjacent) || shareReadings(a.fingerprint, b.fingerprint);
}

/** Traces whose names differ only in a date or a period are one subject's if each starts where the last one ends. */
function joinPeriods(groups: readonly Group[], merge: Merge): Group[] {
  const stemOf = (group: Group): string | undefined => withoutPeriod(matchKeyOf(group));
  const dated = groups.filter(
    (group) => hasReadings(group) && !idOf(group) && group.every(mayMerge) && stemOf(group) !== undefined,
  );
  const joined = new Set<Group>();
  for (const series of groupBy(dated, (group) => `${folderOf(group[0])}/${stemOf(group)}`).values()) {
    const [first, ...later] = series.toSorted((a, b) => startOf(a) - startOf(b));
    const gaps = later.map((group, index) => gapBetween(index === 0 ? first : later[index - 1], group));
    if (!gaps.every((gap) => gap >= 0 && gap < MAX_GAP_MINUTES)) continue;
    for (const group of later) {
      merge(first, group, 'their names differ only in a date or a period, and their readings follow each other');
      joined.add(group);
    }
  }
  return groups.filter((group) => !joined.has(group));
}

/** Meals and insulin with no glucose of their own go to the only subject to whom they can belong. */
function attachEvents(groups: readonly Group[], merge: Merge): Group[] {
  const traces = groups.filter(hasReadings);
  const eventsOnly = groups.filter((group) => !hasReadings(group) && group.every(mayMerge));
  const attached = eventsOnly.filter((events) => {
    const possible = traces.filter((trace) => trace.every(mayMerge) && !(idOf(trace) && idOf(events)));
    const sameName = possible.filter((trace) => matchKeyOf(trace) !== '' && matchKeyOf(trace) === matchKeyOf(events));
    const byName = sameName.length > 0 ? sameName : possible.filter((trace) => hasNameOf(trace, events));
    const byFolder = possible.filter((trace) => folderOf(trace[0]) === folderOf(events[0]));
    const below = possible.filter((trace) => folderOf(trace[0]).startsWith(`${folderOf(events[0])}/`));
    const candidates =
      [byName, byFolder, below, traces.length === 1 ? possible : []].find(({ length }) => length > 0) ?? [];
    if (candidates.length !== 1) return false;
    const isOnlyId = !idOf(events) || eventsOnly.filter(idOf).length === 1;
    if (byName.length === 0 && !(isOnlyId && couldBelong(events, candidates[0]))) return false;
    const reason = byName.length === 1 ? 'their file names or ids match' : 'no other glucose data fits this file';
    merge(candidates[0], events, reason);
    return true;
  });
  return groups.filter((group) => !attached.includes(group));
}

/** `Dexcom_001.csv` and `001_Dexcom.csv` go with `Food_Log_001.csv` of the same days. */
function hasNameOf(trace: Group, events: Group): boolean {
  const [whole, part] = [matchKeyOf(trace), matchKeyOf(events)];
  return (whole.endsWith(` ${part}`) || whole.startsWith(`${part} `)) && gapBetween(events, trace) < MAX_GAP_MINUTES;
}

/** `alice_cgm.csv` and `bob_meals.csv` are named for two people, and so is a diary beside the subject's own. */
function couldBelong(events: Group, trace: Group): boolean {
  const isPersonal = ({ name }: TableSummary): boolean => name.label !== '' && name.label !== name.base;
  const namesDiffer =
    events.every(isPersonal) && trace.some((table) => isPersonal(table) && table.name.label === trace[0].name.label);
  return !namesDiffer && (isEmpty(events) || gapBetween(events, trace) < MAX_GAP_MINUTES);
}

/** Negative where the two overlap in time. */
function gapBetween(a: Group, b: Group): number {
  const end = (group: Group): Time => Math.max(...group.map(({ last }) => last));
  return Math.max(startOf(a), startOf(b)) - Math.min(end(a), end(b));
}

const startOf = (group: Group): Time => Math.min(...group.map(({ first }) => first));
const hasReadings = (group: Group): boolean => group.some((table) => table.hasReadings);
const isEmpty = (group: Group): boolean => group.every((table) => table.isEmpty);
const mayMerge = ({ merge }: TableSummary): boolean => merge !== 'none';
const folderOf = ({ name }: TableSummary): string => name.folders.join('/');
const matchKeyOf = (group: Group): string => (group.find(({ id }) => id) ?? group[0]).matchKey;
const namesOf = (group: Group): string => listSome(group.map(({ source }) => source.name));
