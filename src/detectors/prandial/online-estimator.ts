import type { EnsembleState } from '../../learning/recurrent-ensemble';
import { startOfDay, type Time } from '../../recording/time';
import type { Sample } from '../detector';
import { DiaryPrior } from './diary-prior';
import type { Encoder } from './encoder';
import type { MealCandidate } from './estimate';
import { MealBolusTracker } from './meal-bolus-tracker';
import type { Method } from './method';
import { RiseGate, smallestFactor } from './rise';
import { TARGETS, SAMPLES_PER_SLOT, SLOT_MINUTES, STEP_MINUTES } from './targets';
import { UNIFORM_PRIOR, posteriorNormaliser, type TimeOfDayPrior } from './time-of-day-prior';

const { slots, largeMeal } = TARGETS.online;

/** The prior is learned from this slot, which is old enough for its meal to be visible in the glucose. */
const SETTLED_SLOT = slots.indexOf(-60);

/** The posterior over the meals of the last hour and a half, at one reading. */
export interface MealPosterior extends Pick<MealCandidate, 'time' | 'rise' | 'variability'> {
  /** The expected number of meals in each slot. */
  readonly meals: readonly number[];
  /** The share of those meals that are large. */
  readonly largeShare: number;
  /** The weighted expected number of recent meals, which is compared with the threshold. */
  readonly evidence: number;
  /** No alarm may be raised unless this holds. */
  readonly allowsAlarm: boolean;
  /** The time-of-day prior's factor in the settled slot. */
  readonly priorFactor: number;
  /** Slots since the latest large bolus. */
  readonly bolusAge: number;
}

/** For each age of the latest bolus, how many times more likely it makes a meal in each slot. */
export type BolusFactors = readonly (readonly number[])[];

/** Estimates one person's meals sample by sample, combining the network's output with a time-of-day prior. */
export class OnlineEstimator {
  private readonly encoder: Encoder;
  private readonly prior: TimeOfDayPrior;
  private readonly diary = new DiaryPrior();
  private readonly gate = new RiseGate();
  private readonly boluses = new MealBolusTracker();
  /** The networks advance one slot at a time, so each sample of a slot has its own set of hidden states. */
  private states: EnsembleState[] = [];
  private phase = 0;
  /** The networks' latest output. */
  private output: Float32Array = new Float32Array();
  /** The same, blended with the outputs before it. */
  private readonly probabilities = new Float32Array(largeMeal + 1);
  private followsReading = false;
  private variability = NaN;
  private priorFactor = UNIFORM_PRIOR;
  private readonly slotFactors = new Float64Array(slots.length);
  private day = NaN;
  private minutesSinceReading = 0;

  constructor(
    private readonly method: Method,
    private readonly bolusFactors?: BolusFactors,
  ) {
    this.encoder = method.startEncoder();
    this.prior = method.startPrior();
  }

  /** A held sample gives no new posterior. */
  step(sample: Sample): MealPosterior | undefined {
    const { time } = sample;
    if (sample.restarted) this.restart();
    if (startOfDay(time) !== this.day) this.startDay(startOfDay(time));
    if (sample.carbs > 0) this.diary.addCarbs(time, sample.carbs);
    if (sample.bolus > 0) this.boluses.add(time, sample.bolus);
    this.minutesSinceReading += STEP_MINUTES;
    this.gate.step(sample);
    this.encoder.step(sample, this.runNetworks);
    if (!sample.held) this.blend(this.followsReading ? this.method.carriedShare : 0);
    this.followsReading = !sample.held;
    if (sample.held) return undefined;
    this.learnMealtimes(time);
    return this.posteriorAt(time);
  }

  private restart(): void {
    this.states = Array.from({ length: SAMPLES_PER_SLOT }, () => this.method.networks.zeroState());
    this.followsReading = false;
    this.minutesSinceReading = 0;
  }

  /** The prior changes only at midnight, so that neither a rise nor a diary entry raises its own prior. */
  private startDay(day: Time): void {
    this.day = day;
    this.diary.endDay();
    this.priorFactor = this.diary.factor(this.prior.factor(), this.method.largestFactor);
  }

  private readonly runNetworks = (row: Float32Array): void => {
    this.phase = (this.phase + 1) % SAMPLES_PER_SLOT;
    this.output = this.method.networks.step(this.states[this.phase], row);
    this.variability = this.method.variabilityAt(row, 0);
  };

  /** The three sets of hidden states disagree a little, which would make the evidence jump from sample to sample. */
  private blend(carriedShare: number): void {
    const { probabilities, output } = this;
    for (let slot = 0; slot < probabilities.length; slot++) {
      // In one step, a third of each slot's time has passed into the slot before it.
      const later = probabilities[slot + 1 < slots.length ? slot + 1 : slot];
      const carried = probabilities[slot] + (later - probabilities[slot]) / SAMPLES_PER_SLOT;
      probabilities[slot] = carriedShare * carried + (1 - carriedShare) * output[slot];
    }
  }

  private learnMealtimes(time: Time): void {
    const meals = (this.probabilities[SETTLED_SLOT] * this.minutesSinceReading) / SLOT_MINUTES;
    this.prior.add(middleOfSlot(time, SETTLED_SLOT), meals, this.minutesSinceReading);
    this.diary.addPredicted(middleOfSlot(time, SETTLED_SLOT), meals);
    this.minutesSinceReading = 0;
  }

  private posteriorAt(time: Time): MealPosterior {
    const { probabilities, slotFactors, bolusFactors } = this;
    const { slotWeights, followsRises } = this.method;
    const { rise } = this.gate;
    const smallest = followsRises ? smallestFactor(rise, 'online') : 0;
    this.priorFactor.fill(slotFactors, middleOfSlot(time, 0), SLOT_MINUTES);
    const meals = new Array<number>(slots.length);
    let predicted = 0;
    let weighted = 0;
    for (let slot = 0; slot < slots.length; slot++) {
      if (slotFactors[slot] < smallest) slotFactors[slot] = smallest;
      meals[slot] = probabilities[slot] * slotFactors[slot];
      predicted += probabilities[slot];
      weighted += meals[slot];
    }

    const normaliser = posteriorNormaliser(predicted, weighted);
    const bolusAge = this.boluses.ageAt(time);
    let evidence = 0;
    for (let slot = 0; slot < slots.length; slot++) {
      meals[slot] /= normaliser;
      if (bolusFactors) meals[slot] *= bolusFactors[bolusAge][slot];
      evidence += slotWeights[slot] * meals[slot];
    }
    return {
      time,
      meals,
      evidence,
      allowsAlarm: !followsRises || this.gate.allowsAlarmAt(time),
      rise,
      variability: this.variability,
      priorFactor: slotFactors[SETTLED_SLOT],
      largeShare: probabilities[largeMeal] / predicted,
      bolusAge,
    };
  }
}

function middleOfSlot(time: Time, slot: number): Time {
  return time + slots[slot] + SLOT_MINUTES / 2;
}
