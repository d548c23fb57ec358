import { pairedTest } from '../../assessment/paired-tests';
import { STEPS_PER_DAY, STEP_MINUTES } from '../steps';
import type { Trajectory } from '../trajectory';
import type { Patient } from '../patients/patient';
import type { Meal } from '../scenario';
import { BandBuilder, type Band } from '../trials/band';
import { onPairs, tabulate, type OutcomeTable, type Values } from '../trials/table';
import { APPEARANCE_MEASURES, appearanceOutcomes, observeAppearance } from './appearance-outcomes';
import { linearise, type DesignModel } from './design-model';
import { extendedStateObserver, slidingModeObserver } from './observers';

/**
 * The paper's two observers differ in their model as well as in their method, so each also runs on the other's model.
 * Each has the time constant in minutes that scripts/tune-observers.ts finds best for it.
 */
export const OBSERVERS = [
  { name: 'sliding-mode', start: slidingModeObserver, isLinearised: false, minutes: 8 },
  { name: 'extended-state', start: extendedStateObserver, isLinearised: true, minutes: 5 },
  { name: 'sliding-mode, linearised', start: slidingModeObserver, isLinearised: true, minutes: 9 },
  { name: 'extended-state, nonlinear', start: extendedStateObserver, isLinearised: false, minutes: 5 },
];
const PAPER_OBSERVER_COUNT = 2;

/** The true rate of appearance in one run, and what each observer made of it. */
export interface ObservedRun {
  readonly truth: Float64Array;
  readonly observers: readonly { readonly estimate: Float64Array; readonly values: Values }[];
}

export function runObservers(
  trajectory: Trajectory,
  meals: readonly Meal[],
  patient: Patient,
  model: DesignModel,
  candidates = OBSERVERS,
): ObservedRun {
  const observers = candidates.map(({ start, isLinearised, minutes }) => {
    const observer = start(isLinearised ? linearise(model, patient.basalRate) : model, STEP_MINUTES, minutes);
    const estimate = observeAppearance(trajectory, patient, model, observer);
    return { estimate, values: appearanceOutcomes(estimate, trajectory, meals, patient) };
  });
  return { truth: trajectory.appearance, observers };
}

/** Validation 1 of Sala-Mira 2019: the observers on the same trajectories. */
export class ObserverComparison {
  private readonly truth: BandBuilder;
  private readonly observers;

  constructor(days: number) {
    this.truth = new BandBuilder('true', days * STEPS_PER_DAY);
    this.observers = OBSERVERS.map(({ name }) => ({
      name,
      band: new BandBuilder(name, days * STEPS_PER_DAY),
      runs: [] as Values[],
    }));
  }

  add({ truth, observers }: ObservedRun): void {
    this.truth.add(truth);
    observers.forEach(({ estimate, values }, index) => {
      this.observers[index].band.add(estimate);
      this.observers[index].runs.push(values);
    });
  }

  /** Fig. 4. */
  bands(): Band[] {
    const estimates = this.observers.slice(0, PAPER_OBSERVER_COUNT).map(({ band }) => band);
    return [this.truth, ...estimates].map((band) => band.build());
  }

  /** Table 2: the observers against each other, and their areas against a ratio of 1. */
  tables(): OutcomeTable[] {
    const test = onPairs(pairedTest);
    const { breakfastRatio, lunchRatio, dinnerRatio } = APPEARANCE_MEASURES;
    const exact = this.observers[0].runs.map(() => ({ breakfastRatio: 1, lunchRatio: 1, dinnerRatio: 1 }));
    return [
      tabulate({ id: 'observers', title: 'Observers of glucose appearance' }, APPEARANCE_MEASURES, this.observers, {
        reference: 'sliding-mode',
        test,
      }),
      tabulate(
        { id: 'observer-bias', title: 'Bias of the observers' },
        { breakfastRatio, lunchRatio, dinnerRatio },
        [...this.observers.slice(0, PAPER_OBSERVER_COUNT), { name: 'exact', runs: exact }],
        { reference: 'exact', test },
      ),
    ];
  }
}
