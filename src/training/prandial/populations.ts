import { coveredDays, toGrid, type Grid } from '../../recording/grid';
import type { Recording } from '../../recording/recording';

/** Someone in the training set. */
export interface Person {
  readonly recording: Recording;
  readonly grid: Grid;
  /** The folder of their first file. Each folder is taken to be one data set. */
  readonly population: string;
  /** How much each of their days counts. All days of all people add up to 1. */
  readonly weight: number;
}

/** A population counts by the square root of its days, so that a large study does not drown a small one. */
export function weighPeople(recordings: readonly Recording[]): Person[] {
  const people = recordings.map((recording) => ({
    recording,
    grid: toGrid(recording),
    population: (recording.files.at(0) ?? '').replace(/[^\\/]*$/, ''),
  }));
  const days = new Map<string, number>();
  for (const { population, grid } of people) days.set(population, (days.get(population) ?? 0) + coveredDays(grid));
  const whole = [...days.values()].reduce((sum, count) => sum + Math.sqrt(count), 0);
  return people.map((person) => ({ ...person, weight: 1 / (whole * Math.sqrt(days.get(person.population) ?? NaN)) }));
}
