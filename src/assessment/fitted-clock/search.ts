import { SLOTS_PER_DAY, SMALLEST_GAP, gapBetween, modulo } from './slots';
import { ALONE, cellOf, type Tally } from './tally';

export const MOST_TIMES = 6;

/**
 * The ascending slots with the highest F1, or none if no alarm finds a meal. F1 is a ratio of two sums, so each step
 * maximises numerator - F1 × denominator at the best F1 so far, until that gains nothing (Dinkelbach 1967).
 */
export function bestSlots(tally: Tally): number[] {
  let [best, f1]: [number[], number] = [[], 0];
  for (;;) {
    const slots = highestSum(gainsOver(tally, best));
    if (!(f1Of(tally, slots) > f1)) return f1 > 0 ? centred(tally, slots) : [];
    [best, f1] = [slots, f1Of(tally, slots)];
  }
}

/** F1 is `numerator / denominator`. */
function fractionOf({ meals, tp, errors }: Tally, slots: readonly number[]): [numerator: number, denominator: number] {
  let [found, wrong] = [0, meals];
  slots.forEach((slot, index) => {
    const gap = gapBetween(slots[modulo(index - 1, slots.length)], slot);
    found += tp[cellOf(slot, ALONE)] + tp[cellOf(slot, gap)];
    wrong += errors[cellOf(slot, ALONE)] + errors[cellOf(slot, gap)];
  });
  return [2 * found, Math.max(1, 2 * found + wrong)];
}

function f1Of(tally: Tally, slots: readonly number[]): number {
  const [numerator, denominator] = fractionOf(tally, slots);
  return numerator / denominator;
}

/** By cell. They are scaled to whole numbers, so that a tie is exact. */
function gainsOver(tally: Tally, slots: readonly number[]): Float64Array {
  const [numerator, denominator] = fractionOf(tally, slots);
  const gainOf = (cell: number): number =>
    2 * tally.tp[cell] * (denominator - numerator) - tally.errors[cell] * numerator;
  const gains = new Float64Array(tally.tp.length);
  for (let slot = 0; slot < SLOTS_PER_DAY; slot++) {
    const alone = gainOf(cellOf(slot, ALONE));
    for (let gap = 1; gap <= SLOTS_PER_DAY; gap++) gains[cellOf(slot, gap)] = alone + gainOf(cellOf(slot, gap));
  }
  return gains;
}

/** Dynamic programming round the day, from each first slot. In a tie, the fewest slots win. */
function highestSum(gains: Float64Array): number[] {
  let [best, highest]: [number[], number] = [[], -Infinity];
  // By the number of slots after the first, and then by the last slot: the highest sum, and the slot before the last.
  const sums = Array.from({ length: MOST_TIMES }, () => new Float64Array(SLOTS_PER_DAY));
  const before = Array.from({ length: MOST_TIMES }, () => new Uint8Array(SLOTS_PER_DAY));

  for (let first = 0; first < SLOTS_PER_DAY; first++) {
    sums[0].fill(-Infinity)[first] = 0;
    for (let added = 0; added < MOST_TIMES; added++) {
      if (added > 0) addSlot(gains, first + (added - 1) * SMALLEST_GAP, sums[added - 1], sums[added], before[added]);
      for (let last = first; last < SLOTS_PER_DAY && first + SLOTS_PER_DAY - last >= SMALLEST_GAP; last++) {
        const sum = sums[added][last] + gains[cellOf(first, first + SLOTS_PER_DAY - last)];
        if (sum < highest || (sum === highest && added + 1 >= best.length)) continue;
        [best, highest] = [[last], sum];
        for (let step = added; step > 0; step--) best.unshift(before[step][best[0]]);
      }
    }
  }
  return best;
}

/** Fills `sums` and `before` for one more slot than `earlier` has. No chain of `earlier` ends before `from`. */
function addSlot(
  gains: Float64Array,
  from: number,
  earlier: Float64Array,
  sums: Float64Array,
  before: Uint8Array,
): void {
  sums.fill(-Infinity);
  for (let slot = from + SMALLEST_GAP; slot < SLOTS_PER_DAY; slot++) {
    const row = cellOf(slot, 0);
    for (let previous = from; previous <= slot - SMALLEST_GAP; previous++) {
      const sum = earlier[previous] + gains[row + slot - previous];
      if (sum <= sums[slot]) continue;
      sums[slot] = sum;
      before[slot] = previous;
    }
  }
}

/** With few days, neighbouring slots tie. The middle one leaves the most room for the meals of other days. */
function centred(tally: Tally, best: readonly number[]): number[] {
  const slots = [...best];
  const f1 = f1Of(tally, slots);
  slots.forEach((slot, index) => {
    const movedBy = (steps: number): number => modulo(slot + steps, SLOTS_PER_DAY);
    const room = (direction: number): number => {
      const neighbour = slots[modulo(index + direction, slots.length)];
      const most = (direction > 0 ? gapBetween(slot, neighbour) : gapBetween(neighbour, slot)) - SMALLEST_GAP;
      let steps = 0;
      while (steps < most && f1Of(tally, slots.with(index, movedBy(direction * (steps + 1)))) === f1) steps++;
      return steps;
    };
    slots[index] = movedBy(Math.floor((room(1) - room(-1)) / 2));
  });
  return slots.sort((a, b) => a - b);
}
