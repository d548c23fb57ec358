import { INPUT, INPUTS } from '../../detectors/prandial/inputs';
import { SAMPLES_PER_SLOT } from '../../detectors/prandial/targets';
import type { NetworkShape } from '../../learning/recurrent-network';
import type { LabelledSequence } from '../../learning/recurrent-trainer';
import type { Run } from '../../recording/grid';
import { firstAtOrAfter } from '../../recording/time';
import type { Random } from '../../signal/random';
import type { TrainingRecording } from './training-set';

/** Twelve hours. */
export const SEQUENCE_SLOTS = 48;
/** A sequence may extend past the ends of a run by this many samples, or the ends would seldom be drawn. */
const PADDING = (SEQUENCE_SLOTS - 1) * SAMPLES_PER_SLOT;

/**
 * Standard deviations of the data augmentation, in the inputs' own units. Without it, the network learns to recognise
 * the people in the training set.
 */
const AUGMENTATION = { logGain: 0.15, level: 0.2, scale: 0.15, noise: 0.12 } as const;

/** Draws augmented sequences from the recordings, with each sample as likely as its recording's weight says. */
export class SequenceSampler {
  private readonly runs: { readonly labelled: TrainingRecording; readonly run: Run }[];
  /** The running total of the weighted places where a sequence can end. */
  private readonly totals: number[] = [];
  private readonly inputs: Float32Array;
  private readonly targets: Int8Array;
  /** What this sequence's inputs are multiplied by, and what is then added to them. */
  private readonly gains: Float64Array;
  private readonly shifts: Float64Array;

  constructor(
    trainingSet: readonly TrainingRecording[],
    private readonly shape: NetworkShape,
    private readonly random: Random,
  ) {
    this.inputs = new Float32Array(SEQUENCE_SLOTS * shape.inputs);
    this.targets = new Int8Array(SEQUENCE_SLOTS * shape.outputs);
    this.gains = new Float64Array(shape.inputs).fill(1);
    this.shifts = new Float64Array(shape.inputs);
    this.runs = trainingSet.flatMap((labelled) => labelled.grid.runs.map((run) => ({ labelled, run })));
    for (const { labelled, run } of this.runs) {
      this.totals.push((this.totals.at(-1) ?? 0) + labelled.weight * (run.end - run.start + PADDING));
    }
  }

  /** Each sequence is overwritten by the next. */
  draw(): LabelledSequence {
    const { random, totals, inputs, targets, gains, shifts } = this;
    const { inputs: width, outputs } = this.shape;
    const { labelled, run } = this.runs[firstAtOrAfter(totals, random.uniform(0, totals[totals.length - 1]))];
    let first = run.start - PADDING + random.index(run.end - run.start + PADDING);
    const last = Math.min(first + PADDING, run.end - 1);
    while (first < run.start) first += SAMPLES_PER_SLOT;
    // With a 15-min sensor, a sequence that starts on a reading meets nothing but readings.
    while (first < last && labelled.grid.held[first]) first++;
    this.drawAugmentation();

    // Uniform noise does as well as normal noise, and is far cheaper to draw.
    const noiseLimit = Math.sqrt(3) * AUGMENTATION.noise;
    let steps = 0;
    for (let index = first; index <= last; index += SAMPLES_PER_SLOT, steps++) {
      for (let input = 0; input < width; input++) {
        const isFlag = input === INPUT.recentLow || input === INPUT.isSparse;
        const noise = isFlag ? 0 : random.uniform(-noiseLimit, noiseLimit);
        inputs[steps * width + input] = gains[input] * labelled.inputs[index * width + input] + shifts[input] + noise;
      }
      for (let output = 0; output < outputs; output++) {
        targets[steps * outputs + output] = labelled.targets[index * outputs + output];
      }
    }
    return { steps, inputs, targets };
  }

  private drawAugmentation(): void {
    const { random, gains, shifts } = this;
    const gain = Math.exp(random.normal(0, AUGMENTATION.logGain));
    gains.fill(gain, 0, INPUT.roughness).fill(gain, INPUTS.online);
    for (let input: number = INPUT.level; input < INPUT.recentLow; input++) {
      shifts[input] = random.normal(0, input < INPUT.usualChange ? AUGMENTATION.level : AUGMENTATION.scale);
    }
  }
}
