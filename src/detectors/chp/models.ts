import { Matrix } from 'ml-matrix';
import { MG_PER_DL } from '../../recording/units';
import { discretise } from '../../signal/discretise';

/**
 * Glucose in mmol/L, which is what the sensor measures, then two insulin and two meal compartments. Model A leaves the
 * second of each unconnected.
 */
export const STATES = 5;
const [FIRST_INSULIN_STATE, FIRST_MEAL_STATE] = [1, 3];

/** A glucose model over one step. */
export interface StepModel {
  /** A_d, row by row. It is upper triangular, since each state is fed only by later ones. */
  readonly transition: Float64Array;
  /** What one step adds to the state: for each gram eaten, for each unit of insulin, and regardless. */
  readonly perGram: Float64Array;
  readonly perUnit: Float64Array;
  readonly drift: Float64Array;
  readonly insulinStates: readonly number[];
}

/** The paper's θ, as multiples of the chosen model's nominal values. Only θ1 is absolute, being nominally 0. */
export interface Physiology {
  readonly glucoseModel: 'A' | 'B';
  /** mg/dL/min. */
  readonly drift: number;
  readonly insulinEffect: number;
  readonly insulinTime: number;
  readonly carbEffect: number;
  readonly carbTime: number;
}

/** Staal 2019, section II-B. Effects are in mmol/L/min for each U or g, and times in minutes. */
const NOMINAL = {
  A: { compartments: 1, insulinEffect: 0.04, insulinTime: 30, carbEffect: 0.015, carbTime: 30 },
  B: { compartments: 2, insulinEffect: 0.04, insulinTime: 30, carbEffect: 0.02, carbTime: 20 },
} as const;

const [INSULIN, CARBS, DRIFT] = [0, 1, 2];

export function stepModel(physiology: Physiology, stepMinutes: number): StepModel {
  const nominal = NOMINAL[physiology.glucoseModel];
  const a = Matrix.zeros(STATES, STATES);
  const b = Matrix.zeros(STATES, 3).set(0, DRIFT, physiology.drift / MG_PER_DL['mmol/L']);
  const addChain = (first: number, input: number, effect: number, minutes: number): number[] => {
    const states = Array.from({ length: nominal.compartments }, (_, offset) => first + offset);
    for (const state of states) {
      a.set(state, state, -1 / minutes);
      a.set(state === first ? 0 : state - 1, state, state === first ? effect : 1 / minutes);
    }
    // A dose is an impulse, spread over the step.
    b.set(states[states.length - 1], input, 1 / stepMinutes);
    return states;
  };
  const theta = (name: Exclude<keyof Physiology, 'glucoseModel' | 'drift'>): number => nominal[name] * physiology[name];
  const insulinStates = addChain(FIRST_INSULIN_STATE, INSULIN, -theta('insulinEffect'), theta('insulinTime'));
  addChain(FIRST_MEAL_STATE, CARBS, theta('carbEffect'), theta('carbTime'));

  const { transition, input } = discretise(a, b, stepMinutes);
  const [perUnit, perGram, drift] = [INSULIN, CARBS, DRIFT].map((column) => Float64Array.from(input.getColumn(column)));
  return { transition: Float64Array.from(transition.to1DArray()), perGram, perUnit, drift, insulinStates };
}

/**
 * Multiplies by A_d, in place, the vector whose entries lie in `values` from `first` on, `stride` apart. It is written
 * out without the entries that are always zero, because most of the detector's time is spent here.
 */
export function advance({ transition: a }: StepModel, values: Float64Array, first = 0, stride = 1): void {
  const glucose = values[first];
  const insulin1 = values[first + stride];
  const insulin2 = values[first + 2 * stride];
  const meal1 = values[first + 3 * stride];
  const meal2 = values[first + 4 * stride];
  values[first] = a[0] * glucose + a[1] * insulin1 + a[2] * insulin2 + a[3] * meal1 + a[4] * meal2;
  values[first + stride] = a[6] * insulin1 + a[7] * insulin2;
  values[first + 2 * stride] = a[12] * insulin2;
  values[first + 3 * stride] = a[18] * meal1 + a[19] * meal2;
  values[first + 4 * stride] = a[24] * meal2;
}
