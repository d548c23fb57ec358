import type { RecurrentEnsemble } from '../../learning/recurrent-ensemble';
import type { Grid } from '../../recording/grid';
import { MINUTES_PER_DAY, firstAtOrAfter, startOfDay } from '../../recording/time';
import type { Method } from './method';
import { risesAhead, smallestFactor } from './rise';
import { TARGETS, SAMPLES_PER_SLOT, STEP_MINUTES } from './targets';
import type { TimeOfDayPrior } from './time-of-day-prior';

const { slots, largeMeal } = TARGETS.retrospective;

/** A meal this far from a detection counts for half. The window's edge is soft, as logged times are imprecise. */
const WINDOW_MINUTES = 45;

/** The posterior given the whole recording, one value per sample. */
export interface SmoothedPosterior {
  /** The expected number of meals that a detection here would match. */
  readonly evidence: Float64Array;
  /** mg/dL, in the next hour and a half. */
  readonly rise: Float64Array;
  /** The time-of-day prior's factor. */
  readonly priorFactor: Float64Array;
  /** The log of the share of those meals that are large. */
  readonly size: Float64Array;
  readonly variability: Float64Array;
}

export function smoothPosterior(grid: Grid, method: Method): SmoothedPosterior {
  const { networks, encodeGrid, variabilityAt } = method;
  const inputs = encodeGrid(grid);
  const { predicted, size } = averagePredictions(grid, inputs, networks);
  const rise = risesAhead(grid);
  const priorFactor = leaveOneDayOutPrior(grid, predicted, method.startPrior());
  const meals = new Float64Array(predicted.length);
  const variability = new Float64Array(predicted.length);
  for (let index = 0; index < meals.length; index++) {
    const smallest = method.followsRises ? smallestFactor(rise[index], 'retrospective') : 0;
    priorFactor[index] = Math.max(priorFactor[index], smallest);
    meals[index] = predicted[index] * priorFactor[index];
    variability[index] = variabilityAt(inputs, index * networks.shape.inputs);
  }
  return { evidence: sumOverWindows(grid, meals, method.edgeMinutes), rise, priorFactor, size, variability };
}

/** Every step of every pass makes a prediction for the samples in its slots. This takes their mean. */
function averagePredictions(
  grid: Grid,
  inputs: Float32Array,
  networks: RecurrentEnsemble,
): Record<'predicted' | 'size', Float64Array> {
  const [meals, sizes, counts] = Array.from({ length: 3 }, () => new Float64Array(grid.times.length));
  for (const { start, end } of grid.runs) {
    for (let pass = 0; pass < Math.max(networks.size, SAMPLES_PER_SLOT); pass++) {
      // The passes start on different samples, so that together their resolution is finer than a slot.
      const first = Math.min(start + (pass % SAMPLES_PER_SLOT), end - 1);
      const indexOf = (step: number): number => first + step * SAMPLES_PER_SLOT;
      const steps = Math.ceil((end - first) / SAMPLES_PER_SLOT);
      const probabilities = networks.predict(pass % networks.size, steps, inputs, indexOf);

      for (let step = 0, offset = 0; step < steps; step++, offset += networks.shape.outputs) {
        let inSlots = 0;
        for (let slot = 0; slot < slots.length; slot++) inSlots += probabilities[offset + slot];
        const size = Math.log(probabilities[offset + largeMeal] / inSlots);
        const from = indexOf(step) + slots[0] / STEP_MINUTES;
        const to = Math.min(from + slots.length * SAMPLES_PER_SLOT, end);
        for (let index = Math.max(from, start); index < to; index++) {
          meals[index] += probabilities[offset + Math.floor((index - from) / SAMPLES_PER_SLOT)] / SAMPLES_PER_SLOT;
          sizes[index] += size;
          counts[index]++;
        }
      }
    }
  }
  for (let index = 0; index < counts.length; index++) {
    meals[index] /= counts[index];
    sizes[index] /= counts[index];
  }
  return { predicted: meals, size: sizes };
}

/** Each day is left out of its own prior, so that a rise is not counted twice. */
function leaveOneDayOutPrior({ times }: Grid, predicted: Float64Array, prior: TimeOfDayPrior): Float64Array {
  const addDays = (start: number, end: number, sign: number): void => {
    for (let index = start; index < end; index++) prior.add(times[index], sign * predicted[index], sign * STEP_MINUTES);
  };
  addDays(0, times.length, 1);

  const factors = new Float64Array(times.length);
  for (let start = 0; start < times.length;) {
    const end = firstAtOrAfter(times, startOfDay(times[start]) + MINUTES_PER_DAY);
    addDays(start, end, -1);
    const factor = prior.factor();
    for (let index = start; index < end; index++) factors[index] = factor.at(times[index]);
    addDays(start, end, 1);
    start = end;
  }
  return factors;
}

function sumOverWindows({ times }: Grid, meals: Float64Array, edgeMinutes: number): Float64Array {
  const reach = WINDOW_MINUTES + edgeMinutes / 2;
  const sums = new Float64Array(times.length);
  for (let centre = 0, first = 0; centre < times.length; centre++) {
    const time = times[centre];
    while (times[first] < time - reach) first++;
    let sum = 0;
    for (let index = first; index < times.length && times[index] < time + reach; index++) {
      // A sample holds the meals of the step that follows it.
      const distance = Math.abs(times[index] + STEP_MINUTES / 2 - time);
      if (distance <= reach - edgeMinutes) sum += meals[index];
      else if (distance < reach) sum += meals[index] * ((reach - distance) / edgeMinutes);
    }
    sums[centre] = sum;
  }
  return sums;
}
