import { listSome } from '../../errors';
import { MINUTES_PER_DAY, MINUTES_PER_HOUR, type Time } from '../../recording/time';
import { groupBy } from '../collections';
import { howToSet } from '../options';
import { shareReadings } from './fingerprint';
import type { Part } from './part';

/** Whose each part is, and what to tell the user of that. Parts are named by their keys. */
export interface Roster {
  readonly people: readonly { readonly id: string; readonly files: number[]; readonly parts: string[] }[];
  readonly remarks: readonly Remark[];
}

interface Remark {
  readonly file: number;
  readonly part: string;
  readonly kind: 'note' | 'warn';
  readonly sentence: string;
}

type Group = Part[];
type Merge = (target: Group, group: Group, why: string) => void;

const UNDO = `If that is wrong, set ${howToSet('merge', ['none'])}.`;
const ADJOINING_MINUTES = 2 * MINUTES_PER_DAY;
/** An overlap too short for a fingerprint to tell anything. */
const TOUCHING_MINUTES = 4 * MINUTES_PER_HOUR;

/** Decides whose each part is. docs/formats.md gives the rules. */
export function toRoster(parts: readonly Part[]): Roster {
  const groups = [...groupBy(parts, keyOf).values()];
  const remarks = groups.filter((group) => !idOf(group) && group.length > 1).flatMap(remarksOnNamesakes);
  const mergeOnGuess: Merge = (target, group, why) => {
    const sentence = `Merged with ${namesOf(target)}, since ${why}. ${UNDO}`;
    if (!isEmpty(group)) remarks.push(remark(group[0], 'warn', sentence));
    target.push(...group);
  };

  const merged = attachEvents(joinExports(groups, mergeOnGuess), mergeOnGuess);
  const people = merged.every(isEmpty) ? merged.slice(0, 1) : merged.filter((group) => !isEmpty(group));
  return {
    people: chooseIds(people).map((id, index) => ({
      id,
      files: people[index].map(({ file }) => file),
      parts: people[index].map(({ key }) => key),
    })),
    remarks,
  };
}

/** Parts with one key are one person beyond reasonable doubt. */
function keyOf({ file, source, merge, id, name, callSign }: Part): string {
  if (merge === 'all') return 'all';
  if (id) return `id ${id}`;
  if (merge === 'none') return `file ${file}`;
  const owner = source.isPiece ? (source.owner ?? '') : '';
  return `name ${[...name.folders, callSign || name.label].join('/')} ${owner}`;
}

function remarksOnNamesakes(group: Group): Remark[] {
  const names = namesOf(group);
  const traces = group.filter(({ hasReadings, source, merge }) => hasReadings && !source.isPiece && merge !== 'all');
  const doubt = `${names} were merged, since their names tell no two people apart. ${UNDO}`;
  return [
    remark(group[0], 'note', `Merged as one person: ${names}.`),
    ...traces.slice(1, 2).map((part) => remark(part, 'warn', doubt)),
  ];
}

function remark({ file, key }: Part, kind: Remark['kind'], sentence: string): Remark {
  return { file, part: key, kind, sentence };
}

/** Two exports of one vendor are one person's if they share readings, or name one patient and follow each other. */
function joinExports(groups: readonly Group[], merge: Merge): Group[] {
  const joined: Group[] = [];
  for (const group of groups) {
    const exports = group.filter((part) => part.fingerprint && isOpen(part));
    const earlier =
      exports.length > 0 && joined.find((other) => other.some((a) => exports.some((b) => continues(a, b))));
    if (earlier) merge(earlier, group, 'they continue the same record');
    else joined.push(group);
  }
  return joined;
}

function continues(a: Part, b: Part): boolean {
  if (!a.fingerprint || !b.fingerprint || !isOpen(a)) return false;
  if (a.source.format !== b.source.format || folderOf(a) !== folderOf(b)) return false;
  const gap = gapBetween([a], [b]);
  const isSameOwner = Boolean(a.source.owner?.trim()) && a.source.owner === b.source.owner;
  return (
    (isSameOwner && gap > -TOUCHING_MINUTES && gap < ADJOINING_MINUTES) || shareReadings(a.fingerprint, b.fingerprint)
  );
}

/** Meals and insulin with no glucose of their own go to the one person they can belong to. */
function attachEvents(groups: readonly Group[], merge: Merge): Group[] {
  const hasReadings = (group: Group): boolean => group.some((part) => part.hasReadings);
  const wearers = groups.filter(hasReadings);
  const loose = groups.filter((group) => !hasReadings(group) && group.every(isOpen));
  const attached = loose.filter((events) => {
    const possible = wearers.filter((wearer) => wearer.every(isOpen) && !(idOf(wearer) && idOf(events)));
    const namesakes = possible.filter((wearer) => callSign(wearer) !== '' && callSign(wearer) === callSign(events));
    const named = namesakes.length > 0 ? namesakes : possible.filter((wearer) => endsInNameOf(wearer, events));
    const neighbours = possible.filter((wearer) => folderOf(wearer[0]) === folderOf(events[0]));
    const candidates = [named, neighbours, wearers.length === 1 ? possible : []].find(({ length }) => length > 0) ?? [];
    if (candidates.length !== 1) return false;
    const isAlone = !idOf(events) || loose.filter(idOf).length === 1;
    if (named.length === 0 && !(isAlone && couldBelong(events, candidates[0]))) return false;
    merge(candidates[0], events, named.length === 1 ? 'they bear the same name' : 'no other glucose goes with it');
    return true;
  });
  return groups.filter((group) => !attached.includes(group));
}

/** `Dexcom_001.csv` goes with `Food_Log_001.csv` of the same days. */
function endsInNameOf(wearer: Group, events: Group): boolean {
  return callSign(wearer).endsWith(` ${callSign(events)}`) && gapBetween(events, wearer) < ADJOINING_MINUTES;
}

/** `alice_cgm.csv` and `bob_meals.csv` are named for two people, and so is a diary beside the wearer's own. */
function couldBelong(events: Group, wearer: Group): boolean {
  const isPersonal = ({ name }: Part): boolean => name.label !== '' && name.label !== name.base;
  const namesDiffer =
    events.every(isPersonal) && wearer.some((part) => isPersonal(part) && part.name.label === wearer[0].name.label);
  return !namesDiffer && (isEmpty(events) || gapBetween(events, wearer) < ADJOINING_MINUTES);
}

/** An id from the file, else its name, with as many folders before it as it takes to tell people apart. */
function chooseIds(groups: readonly Group[]): string[] {
  const paths = groups.map((group) => {
    const { folders, base, label } = (group.find((part) => part.hasReadings) ?? group[0]).name;
    if (idOf(group)) return [idOf(group)];
    if (group.length === 1 && (label !== '' || groups.length === 1)) return [...folders, base];
    return label === '' && folders.length > 0 ? folders : [...folders, label || base];
  });
  const endings = (depth: number): string[] => paths.map((path) => path.slice(-depth).join('/'));
  const [short, longer, full] = [1, 2, Infinity].map(endings);
  const isUnique = (ids: readonly string[], index: number): boolean =>
    ids.indexOf(ids[index]) === ids.lastIndexOf(ids[index]);
  return groups.map((group, index) => {
    const ids = idOf(group) ? short : [short, longer, full].find((level) => isUnique(level, index));
    return ids ? ids[index] : `${short[index]} (${index + 1})`;
  });
}

/** Negative where the two overlap in time. */
function gapBetween(a: Group, b: Group): number {
  const start = (group: Group): Time => Math.min(...group.map(({ first }) => first));
  const end = (group: Group): Time => Math.max(...group.map(({ last }) => last));
  return Math.max(start(a), start(b)) - Math.min(end(a), end(b));
}

const idOf = (group: Group): string => group.find(({ id }) => id)?.id ?? '';
const isEmpty = (group: Group): boolean => group.every((part) => part.isEmpty);
const isOpen = ({ merge }: Part): boolean => merge !== 'none';
const folderOf = ({ name }: Part): string => name.folders.join('/');
const callSign = (group: Group): string => (group.find(({ id }) => id) ?? group[0]).callSign;
const namesOf = (group: Group): string => listSome(group.map(({ source }) => source.name));
