import type { NetworkShape } from '../../learning/recurrent-network';
import { DEFAULT_STEP_MINUTES } from '../../recording/grid';
import type { Timing } from '../detector';

export const STEP_MINUTES = DEFAULT_STEP_MINUTES;
/** The network places meals to within a slot, and steps from one slot to the next. */
export const SLOT_MINUTES = 15;
export const SAMPLES_PER_SLOT = SLOT_MINUTES / STEP_MINUTES;

export type EventKind = 'meal' | 'largeMeal' | 'snack' | 'bolus';

/** A binary label: whether such an event was logged from `from` to `to` minutes after the sample. */
export interface Target {
  readonly event: EventKind;
  readonly from: number;
  readonly to: number;
}

/** What a network predicts at each sample. */
export interface Targets {
  /** Where each slot starts, in minutes from the sample. The first outputs are whether a meal lies in each. */
  readonly slots: readonly number[];
  /** The index of the output for a large meal in any slot. */
  readonly largeMeal: number;
  readonly all: readonly Target[];
}

/** The slots fill the window in which the strict protocol accepts a detection. */
export const TARGETS: Readonly<Record<Timing, Targets>> = {
  online: targetsBetween(-90, 15),
  retrospective: targetsBetween(-45, 45),
};

export function networkShape(timing: Timing, inputs: number, units: number): NetworkShape {
  return { inputs, units, outputs: TARGETS[timing].all.length, directions: timing === 'online' ? 1 : 2 };
}

function targetsBetween(from: number, to: number): Targets {
  const slots = Array.from({ length: (to - from) / SLOT_MINUTES }, (_, slot) => from + slot * SLOT_MINUTES);
  const middle = (from + to) / 2;
  return {
    slots,
    largeMeal: slots.length,
    all: [
      ...slots.map((start): Target => ({ event: 'meal', from: start, to: start + SLOT_MINUTES })),
      { event: 'largeMeal', from, to },
      // Auxiliary targets, used only in training. They give the network more examples of eating than meals alone.
      ...(['snack', 'bolus'] as const).flatMap((event) => [
        { event, from, to: middle },
        { event, from: middle, to },
      ]),
    ],
  };
}
