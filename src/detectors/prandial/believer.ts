import { sumSimple } from 'simple-statistics';
import { sigmoid } from '../../learning/activations';
import type { RecurrentNetwork } from '../../learning/recurrent-network';
import { SAME_MEAL_MINUTES, SMALLEST_MEAL_GRAMS } from '../../recording/meals';
import { startOfDay, type Time } from '../../recording/time';
import type { Sample } from '../detector';
import { BolusWatch } from './bolus-watch';
import { DiaryHabit, Habit, habitNormaliser, type HabitFactor } from './habit';
import { InputEncoder, STEP_MINUTES } from './inputs';
import { QUESTIONS, SAMPLES_PER_SLOT, SLOT_MINUTES } from './questions';

const { slots, largeMeal } = QUESTIONS.online;

/** Habits are learned from this slot, which is old enough for its meal to have shown. */
const SETTLED_SLOT = slots.indexOf(-60);

/** What is believed of the last hour and a half, at one reading. */
export interface Belief {
  readonly time: Time;
  /** The expected number of meals in each slot. */
  readonly meals: readonly number[];
  /** The part that habit played in the settled slot. */
  readonly habit: number;
  /** The log of the share of those meals that are large. */
  readonly size: number;
  /** Slots since the latest large bolus. */
  readonly bolusAge: number;
}

/** Follows one person sample by sample, joining what the networks see to what is known of that person's habits. */
export class Believer {
  private readonly encoder = new InputEncoder((row) => this.read(row));
  /** The networks step a slot at a time, so the samples of a slot take turns among this many sets of states. */
  private streams: ((input: Float64Array) => Float64Array)[][] = [];
  private turn = 0;
  private readonly logOdds = new Float64Array(largeMeal + 1);
  private readonly habit = new Habit();
  private readonly diary = new DiaryHabit();
  private readonly boluses = new BolusWatch();
  private habitFactor: HabitFactor = () => 1;
  private day = NaN;
  private minutesSinceReading = 0;
  private logged = { time: -Infinity, grams: 0 };

  constructor(private readonly networks: readonly RecurrentNetwork[]) {}

  /** A held sample brings no new belief. */
  step(sample: Sample): Belief | undefined {
    const { time } = sample;
    if (sample.restarted) this.restart();
    if (startOfDay(time) !== this.day) this.startDay(startOfDay(time));
    if (sample.carbs > 0) this.log(time, sample.carbs);
    if (sample.bolus > 0) this.boluses.add(time, sample.bolus);
    this.minutesSinceReading += STEP_MINUTES;
    this.encoder.step(sample);
    return sample.held ? undefined : this.believe(time);
  }

  private restart(): void {
    this.streams = Array.from({ length: SAMPLES_PER_SLOT }, () => this.networks.map((network) => network.stream()));
    this.minutesSinceReading = 0;
  }

  /** Habits change only at midnight, so that neither a rise nor a diary entry can vouch for itself. */
  private startDay(day: Time): void {
    this.day = day;
    this.diary.endDay();
    this.habitFactor = this.diary.factor(this.habit.factor());
  }

  private log(time: Time, grams: number): void {
    if (time - this.logged.time > SAME_MEAL_MINUTES) this.logged = { time, grams: 0 };
    const wasSnack = this.logged.grams < SMALLEST_MEAL_GRAMS;
    this.logged.grams += grams;
    if (wasSnack && this.logged.grams >= SMALLEST_MEAL_GRAMS) this.diary.addLogged(this.logged.time);
  }

  private read(row: Float64Array): void {
    const { logOdds, networks } = this;
    this.turn = (this.turn + 1) % SAMPLES_PER_SLOT;
    logOdds.fill(0);
    for (const stream of this.streams[this.turn]) {
      const answers = stream(row);
      for (let index = 0; index < logOdds.length; index++) logOdds[index] += answers[index] / networks.length;
    }
  }

  private believe(time: Time): Belief {
    const middleOf = (slot: number): Time => time + slots[slot] + SLOT_MINUTES / 2;
    const seen = slots.map((_, slot) => sigmoid(this.logOdds[slot]));
    const suspected = (seen[SETTLED_SLOT] * this.minutesSinceReading) / SLOT_MINUTES;
    this.habit.add(middleOf(SETTLED_SLOT), suspected, this.minutesSinceReading);
    this.diary.addSuspected(middleOf(SETTLED_SLOT), suspected);
    this.minutesSinceReading = 0;
    const weighed = seen.map((meals, slot) => meals * this.habitFactor(middleOf(slot)));
    const allSeen = sumSimple(seen);
    const normaliser = habitNormaliser(allSeen, sumSimple(weighed));
    return {
      time,
      meals: weighed.map((meals) => meals / normaliser),
      habit: this.habitFactor(middleOf(SETTLED_SLOT)),
      size: Math.log(sigmoid(this.logOdds[largeMeal]) / allSeen),
      bolusAge: this.boluses.ageAt(time),
    };
  }
}

/** `factors` holds, for each age of the latest bolus, how many times likelier it makes a meal in each slot. */
export function withBoluses(belief: Belief, factors: readonly (readonly number[])[]): Belief {
  return { ...belief, meals: belief.meals.map((meals, slot) => meals * factors[belief.bolusAge][slot]) };
}
