import { sigmoid } from '../../learning/activations';
import type { RecurrentNetwork } from '../../learning/recurrent-network';
import type { Grid } from '../../recording/grid';
import { MINUTES_PER_DAY, firstAtOrAfter, startOfDay } from '../../recording/time';
import { total } from '../../signal/series';
import { Habit } from './habit';
import { STEP_MINUTES, encodeGrid } from './inputs';
import { QUESTIONS, SAMPLES_PER_SLOT } from './questions';

const { slots, largeMeal } = QUESTIONS.retrospective;

/** A meal counts in full up to 35 minutes away, and not at all from 55: logged times are loose. */
const WINDOW = { middleMinutes: 45, edgeMinutes: 20 } as const;

/** What is believed once the whole record is known, one value a sample. */
export interface Hindsight {
  /** The expected number of meals that a detection here would answer for. */
  readonly evidence: Float64Array;
  /** The part that habit played. */
  readonly habit: Float64Array;
  /** The log of the share of those meals that are large. */
  readonly size: Float64Array;
}

export function lookBack(grid: Grid, networks: readonly RecurrentNetwork[]): Hindsight {
  const { suspected, size } = consult(grid, networks);
  const habit = habitsFromOtherDays(grid, suspected);
  const meals = suspected.map((count, index) => count * habit[index]);
  return { evidence: sumOverWindows(grid, meals), habit, size };
}

/** Every step of every network has a view on the samples in its slots. This takes the mean of those views. */
function consult(grid: Grid, networks: readonly RecurrentNetwork[]): Record<'suspected' | 'size', Float64Array> {
  const rowAt = encodeGrid(grid);
  const [meals, sizes, views] = Array.from({ length: 3 }, () => new Float64Array(grid.times.length));
  const inSlots = new Float64Array(slots.length);
  for (const { start, end } of grid.runs) {
    networks.forEach((network, member) => {
      // The members start on different samples, so that together they see finer than a slot.
      const first = Math.min(start + (member % SAMPLES_PER_SLOT), end - 1);
      const indexOf = (step: number): number => first + step * SAMPLES_PER_SLOT;
      const steps = Math.ceil((end - first) / SAMPLES_PER_SLOT);
      const logOdds = network.predict(Array.from({ length: steps }, (_, step) => rowAt(indexOf(step))));

      for (let step = 0, answers = 0; step < steps; step++, answers += network.shape.outputs) {
        for (let slot = 0; slot < slots.length; slot++) inSlots[slot] = sigmoid(logOdds[answers + slot]);
        const size = Math.log(sigmoid(logOdds[answers + largeMeal]) / total(inSlots));
        const from = indexOf(step) + slots[0] / STEP_MINUTES;
        const to = Math.min(from + slots.length * SAMPLES_PER_SLOT, end);
        for (let index = Math.max(from, start); index < to; index++) {
          meals[index] += inSlots[Math.floor((index - from) / SAMPLES_PER_SLOT)] / SAMPLES_PER_SLOT;
          sizes[index] += size;
          views[index]++;
        }
      }
    });
  }
  const mean = (sum: number, index: number): number => sum / views[index];
  return { suspected: meals.map(mean), size: sizes.map(mean) };
}

/** Each day is left out of its own habits, so that a rise cannot vouch for itself. */
function habitsFromOtherDays({ times }: Grid, suspected: Float64Array): Float64Array {
  const habit = new Habit();
  const note = (start: number, end: number, sign: number): void => {
    for (let index = start; index < end; index++) habit.add(times[index], sign * suspected[index], sign * STEP_MINUTES);
  };
  note(0, times.length, 1);

  const factors = new Float64Array(times.length);
  for (let start = 0; start < times.length;) {
    const end = firstAtOrAfter(times, startOfDay(times[start]) + MINUTES_PER_DAY);
    note(start, end, -1);
    factors.set(times.subarray(start, end).map(habit.factor()), start);
    note(start, end, 1);
    start = end;
  }
  return factors;
}

function sumOverWindows({ times }: Grid, meals: Float64Array): Float64Array {
  const reach = WINDOW.middleMinutes + WINDOW.edgeMinutes / 2;
  let first = 0;
  return times.map((time) => {
    while (times[first] < time - reach) first++;
    let sum = 0;
    for (let index = first; index < times.length && times[index] < time + reach; index++) {
      // A sample holds the meals of the step that follows it.
      const distance = Math.abs(times[index] + STEP_MINUTES / 2 - time);
      sum += meals[index] * Math.min(Math.max((reach - distance) / WINDOW.edgeMinutes, 0), 1);
    }
    return sum;
  });
}
