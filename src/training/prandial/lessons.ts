import { SMALLEST_MEAL_GRAMS, joinEntries } from '../../recording/meals';
import type { Timing } from '../../detectors/detector';
import { BolusWatch } from '../../detectors/prandial/bolus-watch';
import { INPUT, INPUTS, encodeGrid, setClock } from '../../detectors/prandial/inputs';
import { QUESTIONS, SAMPLES_PER_SLOT, type EventKind } from '../../detectors/prandial/questions';
import type { LabelledSequence } from '../../learning/recurrent-network';
import { toGrid, type Grid, type Run } from '../../recording/grid';
import type { Recording } from '../../recording/recording';
import { firstAtOrAfter, type Time } from '../../recording/time';
import type { Random } from '../../signal/random';

const LARGE_MEAL_GRAMS = 50;

/** Twelve hours. */
const SEQUENCE_SLOTS = 48;
/** A sequence may hang over the ends of a run by this many samples, or the ends would seldom be drawn. */
const OVERHANG = (SEQUENCE_SLOTS - 1) * SAMPLES_PER_SLOT;

/**
 * Standard deviations of what is done to a sequence before the network sees it, in the inputs' own units. Without
 * this, the network learns the people and not their meals.
 */
const DISTORTION = { clockMinutes: 45, logGain: 0.15, level: 0.3, noise: 0.25 } as const;

/** One person's record, as the network's inputs and the right answers. */
export interface Lesson {
  readonly recording: Recording;
  readonly grid: Grid;
  readonly inputsAt: (index: number) => Float64Array;
  /** An online detector is not asked at a held sample, whose inputs know the next reading. */
  readonly answersAt: (index: number) => Uint8Array | undefined;
}

export function toLesson(recording: Recording, timing: Timing): Lesson {
  const grid = toGrid(recording);
  const events = eventsOf(recording);
  const questions = QUESTIONS[timing].all;
  const answers = new Uint8Array(grid.times.length * questions.length);
  questions.forEach(({ event, from, to }, question) => {
    for (const time of events[event]) {
      for (let index = firstAtOrAfter(grid.times, time - to); grid.times[index] + from <= time; index++) {
        if (time < grid.times[index] + to) answers[index * questions.length + question] = 1;
      }
    }
  });
  return {
    recording,
    grid,
    inputsAt: encodeGrid(grid),
    answersAt: (index) =>
      timing === 'online' && grid.held[index]
        ? undefined
        : answers.subarray(index * questions.length, (index + 1) * questions.length),
  };
}

export function eventsOf({ carbs, boluses }: Recording): Record<EventKind, Time[]> {
  const joined = joinEntries(carbs);
  // A meal of unknown size is a meal, but not a large one.
  const weighing = (least: number, below = Infinity): Time[] =>
    joined.filter(({ grams = SMALLEST_MEAL_GRAMS }) => grams >= least && grams < below).map(({ time }) => time);
  const watch = new BolusWatch();
  return {
    meal: weighing(SMALLEST_MEAL_GRAMS),
    largeMeal: weighing(LARGE_MEAL_GRAMS),
    snack: weighing(0, SMALLEST_MEAL_GRAMS),
    bolus: [...boluses.times].filter((time, index) => watch.add(time, boluses.values[index])),
  };
}

/** Draws distorted stretches of the lessons, with every sample as likely as any other. */
export class SequenceDrawer {
  private readonly stretches: { readonly lesson: Lesson; readonly run: Run }[];
  /** The running total of the places where a sequence can end. */
  private readonly totals: number[] = [];
  private readonly rows = Array.from({ length: SEQUENCE_SLOTS }, () => new Float64Array(INPUTS));

  constructor(
    lessons: readonly Lesson[],
    private readonly random: Random,
  ) {
    this.stretches = lessons.flatMap((lesson) => lesson.grid.runs.map((run) => ({ lesson, run })));
    for (const { run } of this.stretches) this.totals.push((this.totals.at(-1) ?? 0) + run.end - run.start + OVERHANG);
  }

  /** Each sequence is overwritten by the next. */
  draw(): LabelledSequence {
    const { random, totals } = this;
    const { lesson, run } = this.stretches[firstAtOrAfter(totals, random.uniform(0, totals[totals.length - 1]))];
    const first = run.start - OVERHANG + random.index(run.end - run.start + OVERHANG);
    const indices = this.rows
      .map((_, step) => first + step * SAMPLES_PER_SLOT)
      .filter((index) => index >= run.start && index < run.end);

    const clockShift = random.normal(0, DISTORTION.clockMinutes);
    const gain = Math.exp(random.normal(0, DISTORTION.logGain));
    const levelShift = random.normal(0, DISTORTION.level);
    const ownLevelShift = random.normal(0, DISTORTION.level);
    // Uniform noise does as well as normal noise, and is far cheaper to draw.
    const noiseLimit = Math.sqrt(3) * DISTORTION.noise;
    const inputs = indices.map((index, step) => {
      const row = this.rows[step];
      row.set(lesson.inputsAt(index));
      for (let input = 0; input < INPUT.roughness; input++) row[input] *= gain;
      row[INPUT.level] += levelShift;
      row[INPUT.ownLevel] += ownLevelShift;
      for (let input = 0; input < INPUT.clockSine; input++) row[input] += random.uniform(-noiseLimit, noiseLimit);
      setClock(row, lesson.grid.times[index] + clockShift);
      return row;
    });
    return { inputs, targets: indices.map(lesson.answersAt) };
  }
}
