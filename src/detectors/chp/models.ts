import { Matrix } from 'ml-matrix';
import { MG_PER_DL } from '../../recording/units';
import { discretise } from '../../signal/discretise';

/** A glucose model over one step. Its first state is glucose in mmol/L, and that is what the sensor measures. */
export interface StepModel {
  readonly size: number;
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

/** The states are glucose, then a chain of insulin compartments, then one of meal compartments. */
export function stepModel(physiology: Physiology, stepMinutes: number): StepModel {
  const nominal = NOMINAL[physiology.glucoseModel];
  const size = 1 + 2 * nominal.compartments;
  const a = Matrix.zeros(size, size);
  const b = Matrix.zeros(size, 3).set(0, DRIFT, physiology.drift / MG_PER_DL['mmol/L']);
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
  const insulinStates = addChain(1, INSULIN, -theta('insulinEffect'), theta('insulinTime'));
  addChain(1 + nominal.compartments, CARBS, theta('carbEffect'), theta('carbTime'));

  const { transition, input } = discretise(a, b, stepMinutes);
  const [perUnit, perGram, drift] = [INSULIN, CARBS, DRIFT].map((column) => Float64Array.from(input.getColumn(column)));
  return { size, transition: Float64Array.from(transition.to1DArray()), perGram, perUnit, drift, insulinStates };
}

/** Multiplies by A_d, in place, the vector whose entries lie in `values` from `first` on, `stride` apart. */
export function advance({ size, transition }: StepModel, values: Float64Array, first = 0, stride = 1): void {
  for (let row = 0; row < size; row++) {
    let total = 0;
    for (let column = row; column < size; column++) {
      total += transition[row * size + column] * values[first + column * stride];
    }
    values[first + row * stride] = total;
  }
}
