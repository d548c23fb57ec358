import { MINUTES_PER_DAY, type Time } from '../../recording/time';
import { toWords } from '../cells/words';
import { concatenate, groupBy } from '../collections';
import { spanOf, type Entry, type Span } from '../entry';
import type { Intake } from '../intake';
import { howToSet } from '../options';
import { parseFileName, type FileName } from './names';

export interface Person {
  readonly id: string;
  readonly sources: readonly Intake[];
  readonly entries: readonly Entry[];
}

/** What one table holds of one person. */
interface Part extends Span {
  readonly source: Intake;
  readonly entries: readonly Entry[];
  /** From the file or from the user, and '' if neither gives one. */
  readonly id: string;
  readonly name: FileName;
  readonly hasReadings: boolean;
}

type Group = Part[];

const UNDO = `If that is wrong, set ${howToSet('merge', ['none'])}.`;
const SHARED_READINGS = 12;
const ADJOINING_MINUTES = 2 * MINUTES_PER_DAY;

/** Decides whose each table is. docs/formats.md gives the rules. */
export function toPeople(intakes: readonly Intake[]): Person[] {
  const tablesIn = groupBy(intakes, ({ given }) => given);
  const parts = intakes.flatMap((source) => toParts(source, tablesIn.get(source.given)?.length === 1));
  const groups = [...groupBy(parts, keyOf).values()];
  for (const group of groups.filter((found) => !idOf(found) && found.length > 1)) {
    for (const { source } of group) source.note(`Merged as one person: ${namesOf(group)}.`);
    const traces = group.filter(
      ({ hasReadings, source }) => hasReadings && !source.isPiece && source.options.merge !== 'all',
    );
    traces.at(1)?.source.warn(`${namesOf(group)} were merged, since their names tell no two people apart. ${UNDO}`);
  }

  const merged = attachEvents(joinExports(groups));
  const filled = merged.filter((group) => group.some(({ entries }) => entries.length > 0));
  const people = filled.length > 0 ? filled : merged.slice(0, 1);
  const ids = chooseIds(people);
  return people.map((group, index) => ({
    id: ids[index],
    sources: [...new Set(group.map(({ source }) => source))],
    entries: group.length === 1 ? group[0].entries : concatenate(group.map(({ entries }) => entries)),
  }));
}

function toParts(source: Intake, isSoleTable: boolean): Part[] {
  const parsed = parseFileName(isSoleTable ? source.given : source.name);
  const name = source.isPiece && !(isSoleTable && source.given !== source.name) ? { ...parsed, label: '' } : parsed;
  const people: [string, Entry[]][] = source.people.size > 0 ? [...source.people] : [['', []]];
  return people.map(([id, entries]) => ({
    source,
    entries,
    name,
    id: id || (source.options.id ?? ''),
    ...spanOf(entries),
    hasReadings: entries.some(({ kind }) => kind === 'reading'),
  }));
}

/** Parts with one key are one person beyond reasonable doubt. */
function keyOf({ source, id, name }: Part): string {
  if (source.options.merge === 'all') return 'all';
  if (id) return `id ${id}`;
  if (source.options.merge === 'none') return `file ${source.given}`;
  const owner = source.isPiece ? (source.owner ?? '') : '';
  return `name ${[...name.folders, toWords(name.label) || name.label].join('/')} ${owner}`;
}

/** Two exports of one vendor are one person's if they share readings, or name one patient and follow each other. */
function joinExports(groups: readonly Group[]): Group[] {
  const joined: Group[] = [];
  const isExport = (part: Part): boolean => part.hasReadings && !part.id && isOpen(part) && part.source.isVendorExport;
  for (const group of groups) {
    const exports = group.filter(isExport);
    const earlier =
      exports.length > 0 &&
      joined.find((other) => other.some((a) => isExport(a) && exports.some((b) => continues(a, b))));
    if (earlier) mergeOnGuess(earlier, group, 'they continue the same record');
    else joined.push(group);
  }
  return joined;
}

function continues(a: Part, b: Part): boolean {
  if (a.source.format !== b.source.format || folderOf(a) !== folderOf(b)) return false;
  const gap = gapBetween([a], [b]);
  const isSameOwner = Boolean(a.source.owner?.trim()) && a.source.owner === b.source.owner;
  if (gap > 0) return isSameOwner && gap < ADJOINING_MINUTES;
  const readings = (part: Part): Entry[] => part.entries.filter(({ kind }) => kind === 'reading');
  const values = new Map(readings(a).map(({ time, value }) => [time, value]));
  const met = readings(b).filter(({ time }) => values.has(time));
  return (
    met.length >= SHARED_READINGS &&
    met.filter(({ time, value }) => values.get(time) === value).length > 0.9 * met.length
  );
}

/** Meals and insulin with no glucose of their own go to the one person they can belong to. */
function attachEvents(groups: readonly Group[]): Group[] {
  const hasReadings = (group: Group): boolean => group.some((part) => part.hasReadings);
  const wearers = groups.filter(hasReadings);
  const loose = groups.filter((group) => !hasReadings(group) && group.every(isOpen));
  const attached = loose.filter((events) => {
    const possible = wearers.filter((wearer) => wearer.every(isOpen) && !(idOf(wearer) && idOf(events)));
    const namesakes = possible.filter((wearer) => callSign(wearer) !== '' && callSign(wearer) === callSign(events));
    const named = namesakes.length > 0 ? namesakes : possible.filter((wearer) => endsInNameOf(wearer, events));
    const neighbours = possible.filter((wearer) => folderOf(wearer[0]) === folderOf(events[0]));
    const candidates = [named, neighbours, wearers.length === 1 ? possible : []].find(({ length }) => length > 0) ?? [];
    const isAlone = !idOf(events) || loose.filter(idOf).length === 1;
    if (candidates.length !== 1 || !(named.length === 1 || (isAlone && couldBelong(events, candidates[0]))))
      return false;
    mergeOnGuess(
      candidates[0],
      events,
      named.length === 1 ? 'they bear the same name' : 'no other glucose goes with it',
    );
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
  const isEmpty = events.every(({ entries }) => entries.length === 0);
  return !namesDiffer && (isEmpty || gapBetween(events, wearer) < ADJOINING_MINUTES);
}

function mergeOnGuess(target: Group, group: Group, why: string): void {
  if (group.some(({ entries }) => entries.length > 0)) {
    group[0].source.warn(`Merged with ${namesOf(target)}, since ${why}. ${UNDO}`);
  }
  target.push(...group);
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
const isOpen = ({ source }: Part): boolean => source.options.merge !== 'none';
const folderOf = ({ name }: Part): string => name.folders.join('/');
const callSign = (group: Group): string => toWords(idOf(group) || group[0].name.label);
const namesOf = (group: Group): string => [...new Set(group.map(({ source }) => source.name))].join(', ');
