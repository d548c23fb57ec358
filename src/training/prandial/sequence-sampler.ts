import { INPUT, INPUTS, setTimeOfDay } from '../../detectors/prandial/inputs';
import { SAMPLES_PER_SLOT } from '../../detectors/prandial/targets';
import type { LabelledSequence } from '../../learning/recurrent-trainer';
import type { Run } from '../../recording/grid';
import { firstAtOrAfter } from '../../recording/time';
import type { Random } from '../../signal/random';
import type { LabelledRecording } from './labelled-recording';

/** Twelve hours. */
export const SEQUENCE_SLOTS = 48;
/** A sequence may extend past the ends of a run by this many samples, or the ends would seldom be drawn. */
const PADDING = (SEQUENCE_SLOTS - 1) * SAMPLES_PER_SLOT;

/**
 * Standard deviations of the data augmentation, in the inputs' own units. Without it, the network overfits to the
 * people in the training set.
 */
const AUGMENTATION = { timeShiftMinutes: 45, logGain: 0.15, level: 0.3, noise: 0.25 } as const;

/** Draws augmented sequences from the recordings, with every sample as likely as any other. */
export class SequenceSampler {
  private readonly runs: { readonly labelled: LabelledRecording; readonly run: Run }[];
  /** The running total of the places where a sequence can end. */
  private readonly totals: number[] = [];
  private readonly inputs = new Float32Array(SEQUENCE_SLOTS * INPUTS);
  private readonly rows = Array.from({ length: SEQUENCE_SLOTS }, (_, step) =>
    this.inputs.subarray(step * INPUTS, (step + 1) * INPUTS),
  );
  private readonly targets: Int8Array;

  constructor(
    trainingSet: readonly LabelledRecording[],
    private readonly outputs: number,
    private readonly random: Random,
  ) {
    this.targets = new Int8Array(SEQUENCE_SLOTS * outputs);
    this.runs = trainingSet.flatMap((labelled) => labelled.grid.runs.map((run) => ({ labelled, run })));
    for (const { run } of this.runs) this.totals.push((this.totals.at(-1) ?? 0) + run.end - run.start + PADDING);
  }

  /** Each sequence is overwritten by the next. */
  draw(): LabelledSequence {
    const { random, totals, inputs, targets, outputs } = this;
    const { labelled, run } = this.runs[firstAtOrAfter(totals, random.uniform(0, totals[totals.length - 1]))];
    const first = run.start - PADDING + random.index(run.end - run.start + PADDING);

    const timeShift = random.normal(0, AUGMENTATION.timeShiftMinutes);
    const gain = Math.exp(random.normal(0, AUGMENTATION.logGain));
    const levelShift = random.normal(0, AUGMENTATION.level);
    const relativeLevelShift = random.normal(0, AUGMENTATION.level);
    // Uniform noise does as well as normal noise, and is far cheaper to draw.
    const noiseLimit = Math.sqrt(3) * AUGMENTATION.noise;
    let steps = 0;
    for (let index = first; index <= first + PADDING && index < run.end; index += SAMPLES_PER_SLOT) {
      if (index < run.start) continue;
      const row = this.rows[steps];
      for (let input = 0; input < INPUTS; input++) row[input] = labelled.inputs[index * INPUTS + input];
      for (let input = 0; input < INPUT.roughness; input++) row[input] *= gain;
      row[INPUT.level] += levelShift;
      row[INPUT.relativeLevel] += relativeLevelShift;
      for (let input = 0; input < INPUT.timeSine; input++) row[input] += random.uniform(-noiseLimit, noiseLimit);
      setTimeOfDay(row, labelled.grid.times[index] + timeShift);
      for (let output = 0; output < outputs; output++)
        targets[steps * outputs + output] = labelled.targets[index * outputs + output];
      steps++;
    }
    return { steps, inputs, targets };
  }
}
