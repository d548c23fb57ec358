/**
 * Many files are read a lot at a time, so that one lot's rows are gone before the next is read, and lots can go to
 * different threads. Who is who is known only when all files have been seen, so the first lots are a guess from the
 * names. The lots that it got wrong are read once more.
 */
import { sum } from 'simple-statistics';
import { groupBy } from '../collections';
import { parseFileName } from '../people/names';
import { toRoster, type Roster } from '../people/roster';
import type { Lot, LotResult } from './read-lot';

export interface Listing {
  readonly name: string;
  readonly bytes: number;
}

/** The places of files that must be read together. */
type Bundle = readonly number[];

export function guessLots(files: readonly Listing[], lotBytes: number): Lot[] {
  const names = files.map(({ name }) => parseFileName(name));
  const folders = groupBy([...files.keys()], (file) => names[file].folders.join('/'));
  const bundles = [...folders.values()].flatMap((folder) =>
    bytesOf(folder, files) <= lotBytes ? [folder] : [...groupBy(folder, (file) => names[file].label).values()],
  );
  return pack(bundles, files, lotBytes).map((lot) => ({ files: lot }));
}

export interface Revision<Value> {
  /** Of all the files. */
  readonly roster: Roster;
  readonly kept: readonly LotResult<Value>[];
  /** To be read in place of the others. */
  readonly lots: readonly Lot[];
}

/** Keeps the lots that found the people whom all files together show, and plans the rest anew. */
export function reviseLots<Value>(
  guessed: readonly LotResult<Value>[],
  files: readonly Listing[],
  lotBytes: number,
): Revision<Value> {
  const placesIn = (result: LotResult<Value>): number[] => result.files.map(({ file }) => file);
  const parts = guessed.flatMap((result) => result.parts).sort((a, b) => a.file - b.file);
  const roster = toRoster(parts);
  const verdicts = groupBy(
    guessed,
    (result) => JSON.stringify(result.roster) === JSON.stringify(restrict(roster, placesIn(result))),
  );
  const bundles = bundleByPerson((verdicts.get(false) ?? []).flatMap(placesIn), roster);
  return {
    roster,
    kept: verdicts.get(true) ?? [],
    lots: pack(bundles, files, lotBytes).map((lot) => ({ files: lot, roster: restrict(roster, lot) })),
  };
}

/** Files that share a person, or are linked by others that do. */
function bundleByPerson(files: readonly number[], { people }: Roster): Bundle[] {
  const bundleOf = new Map(files.map((file) => [file, [file]]));
  for (const person of people) {
    const linked = [...new Set(person.files.map((file) => bundleOf.get(file) ?? []))].flat();
    for (const file of linked) bundleOf.set(file, linked);
  }
  return [...new Set(bundleOf.values())];
}

function pack(bundles: readonly Bundle[], files: readonly Listing[], lotBytes: number): number[][] {
  const lots: Bundle[][] = [];
  let bytes = Infinity;
  for (const bundle of bundles) {
    // Alone in a lot, a person would be named as if there were nobody to tell them from.
    if (bytes >= lotBytes && lots.at(-1)?.length !== 1) {
      lots.push([]);
      bytes = 0;
    }
    lots[lots.length - 1].push(bundle);
    bytes += bytesOf(bundle, files);
  }
  return lots.map((lot) => lot.flat().sort((a, b) => a - b));
}

function bytesOf(bundle: Bundle, files: readonly Listing[]): number {
  return sum(bundle.map((file) => files[file].bytes));
}

function restrict({ people, remarks }: Roster, files: Bundle): Roster {
  const own = new Set(files);
  return {
    people: people.filter((person) => person.files.some((file) => own.has(file))),
    remarks: remarks.filter(({ file }) => own.has(file)),
  };
}
