import type { NetworkShape } from '../../learning/recurrent-network';
import type { Timing } from '../detector';
import { INPUTS, STEP_MINUTES } from './inputs';

/** The network places meals to within a slot, and steps from one slot to the next. */
export const SLOT_MINUTES = 15;
export const SAMPLES_PER_SLOT = SLOT_MINUTES / STEP_MINUTES;

export type EventKind = 'meal' | 'largeMeal' | 'snack' | 'bolus';

/** Was such an event logged between so many minutes from this sample? */
export interface Question {
  readonly event: EventKind;
  readonly from: number;
  readonly to: number;
}

/** What a network is asked at each sample. */
export interface Questions {
  /** Where each slot starts, in minutes from the sample. The first answers are whether a meal lies in each. */
  readonly slots: readonly number[];
  /** The index of the answer to whether there is a large meal in any slot. */
  readonly largeMeal: number;
  readonly all: readonly Question[];
}

/** The slots fill the window in which the strict protocol accepts a detection. */
export const QUESTIONS: Readonly<Record<Timing, Questions>> = {
  online: questionsAbout(-90, 15),
  retrospective: questionsAbout(-45, 45),
};

export function networkShape(timing: Timing, units: number): NetworkShape {
  return { inputs: INPUTS, units, outputs: QUESTIONS[timing].all.length, directions: timing === 'online' ? 1 : 2 };
}

function questionsAbout(from: number, to: number): Questions {
  const slots = Array.from({ length: (to - from) / SLOT_MINUTES }, (_, slot) => from + slot * SLOT_MINUTES);
  const middle = (from + to) / 2;
  return {
    slots,
    largeMeal: slots.length,
    all: [
      ...slots.map((start): Question => ({ event: 'meal', from: start, to: start + SLOT_MINUTES })),
      { event: 'largeMeal', from, to },
      // Nothing reads these answers. Asking gives the network more examples of eating than the meals alone.
      ...(['snack', 'bolus'] as const).flatMap((event) => [
        { event, from, to: middle },
        { event, from: middle, to },
      ]),
    ],
  };
}
