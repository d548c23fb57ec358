import type { EnsembleState, RecurrentEnsemble } from '../../learning/recurrent-ensemble';
import { SAME_MEAL_MINUTES, SMALLEST_MEAL_GRAMS } from '../../recording/meals';
import { startOfDay, type Time } from '../../recording/time';
import type { Sample } from '../detector';
import { MealBolusTracker } from './meal-bolus-tracker';
import { DiaryPrior, TimeOfDayPrior, UNIFORM_PRIOR, posteriorNormaliser } from './time-of-day-prior';
import { InputEncoder, STEP_MINUTES } from './inputs';
import { TARGETS, SAMPLES_PER_SLOT, SLOT_MINUTES } from './targets';

const { slots, largeMeal } = TARGETS.online;

/** The prior is learned from this slot, which is old enough for its meal to be visible in the glucose. */
const SETTLED_SLOT = slots.indexOf(-60);

/** The posterior over the meals of the last hour and a half, at one reading. */
export interface MealPosterior {
  readonly time: Time;
  /** The expected number of meals in each slot. */
  readonly meals: readonly number[];
  /** The time-of-day prior's factor in the settled slot. */
  readonly priorFactor: number;
  /** The log of the share of those meals that are large. */
  readonly size: number;
  /** Slots since the latest large bolus. */
  readonly bolusAge: number;
}

/** Estimates one person's meals sample by sample, combining the networks' output with a time-of-day prior. */
export class OnlineEstimator {
  private readonly encoder = new InputEncoder((row) => this.runNetworks(row));
  /** The networks advance one slot at a time, so each sample of a slot has its own set of hidden states. */
  private states: EnsembleState[] = [];
  private phase = 0;
  /** The networks' latest output. */
  private probabilities: Float32Array = new Float32Array();
  private readonly prior = new TimeOfDayPrior();
  private readonly diary = new DiaryPrior();
  private readonly boluses = new MealBolusTracker();
  private priorFactor = UNIFORM_PRIOR;
  private day = NaN;
  private minutesSinceReading = 0;
  private logged = { time: -Infinity, grams: 0 };

  constructor(private readonly networks: RecurrentEnsemble) {}

  /** A held sample gives no new posterior. */
  step(sample: Sample): MealPosterior | undefined {
    const { time } = sample;
    if (sample.restarted) this.restart();
    if (startOfDay(time) !== this.day) this.startDay(startOfDay(time));
    if (sample.carbs > 0) this.addCarbs(time, sample.carbs);
    if (sample.bolus > 0) this.boluses.add(time, sample.bolus);
    this.minutesSinceReading += STEP_MINUTES;
    this.encoder.step(sample);
    return sample.held ? undefined : this.posteriorAt(time);
  }

  private restart(): void {
    this.states = Array.from({ length: SAMPLES_PER_SLOT }, () => this.networks.zeroState());
    this.minutesSinceReading = 0;
  }

  /** The prior changes only at midnight, so that neither a rise nor a diary entry raises its own prior. */
  private startDay(day: Time): void {
    this.day = day;
    this.diary.endDay();
    this.priorFactor = this.diary.factor(this.prior.factor());
  }

  private addCarbs(time: Time, grams: number): void {
    if (time - this.logged.time > SAME_MEAL_MINUTES) this.logged = { time, grams: 0 };
    const wasSnack = this.logged.grams < SMALLEST_MEAL_GRAMS;
    this.logged.grams += grams;
    if (wasSnack && this.logged.grams >= SMALLEST_MEAL_GRAMS) this.diary.addLogged(this.logged.time);
  }

  private runNetworks(row: Float32Array): void {
    this.phase = (this.phase + 1) % SAMPLES_PER_SLOT;
    this.probabilities = this.networks.step(this.states[this.phase], row);
  }

  private posteriorAt(time: Time): MealPosterior {
    const { probabilities, priorFactor, minutesSinceReading } = this;
    const settledTime = time + slots[SETTLED_SLOT] + SLOT_MINUTES / 2;
    const settledMeals = (probabilities[SETTLED_SLOT] * minutesSinceReading) / SLOT_MINUTES;
    this.prior.add(settledTime, settledMeals, minutesSinceReading);
    this.diary.addPredicted(settledTime, settledMeals);
    this.minutesSinceReading = 0;

    const meals = new Array<number>(slots.length);
    let predicted = 0;
    let weighted = 0;
    for (let slot = 0; slot < slots.length; slot++) {
      meals[slot] = probabilities[slot] * priorFactor(time + slots[slot] + SLOT_MINUTES / 2);
      predicted += probabilities[slot];
      weighted += meals[slot];
    }
    const normaliser = posteriorNormaliser(predicted, weighted);
    for (let slot = 0; slot < slots.length; slot++) meals[slot] /= normaliser;
    return {
      time,
      meals,
      priorFactor: priorFactor(settledTime),
      size: Math.log(probabilities[largeMeal] / predicted),
      bolusAge: this.boluses.ageAt(time),
    };
  }
}

/** `factors` holds, for each age of the latest bolus, how many times more likely it makes a meal in each slot. */
export function withBoluses(posterior: MealPosterior, factors: readonly (readonly number[])[]): MealPosterior {
  return { ...posterior, meals: posterior.meals.map((meals, slot) => meals * factors[posterior.bolusAge][slot]) };
}
