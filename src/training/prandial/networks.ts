import type { Timing } from '../../detectors/detector';
import { clockFreeMethod, type Method } from '../../detectors/prandial/method';
import type { RecurrentNetwork } from '../../learning/recurrent-network';
import type { Progress } from '../../progress';
import type { Recording } from '../../recording/recording';
import { firstAtOrAfter, type Time } from '../../recording/time';
import { Random } from '../../signal/random';
import { defineTask, mapTask, type Plan } from '../../tasks';
import { DayTallies } from './day-tallies';
import { fitNetwork } from './fit-network';
import { weighPeople, type Person } from './populations';
import { trainingSet } from './training-set';
import { virtualPatients } from './virtual-patients';

const FOLDS = 2;
const NETWORKS = FOLDS + 1;
/** A network that has only half of the people overfits much sooner. */
const FOLD_BATCH_SHARE = 0.25;
/** With fewer batches than this, a network takes less time than starting a thread. */
const FEWEST_HEAVY_BATCHES = 100;

export interface TrainingOptions extends Progress {
  readonly timing: Timing;
  readonly seed: number;
  readonly batches: number;
}

/** A person, and a network that was trained without them. */
export interface HeldOutPerson extends Person {
  readonly method: Method;
}

export interface TrainedNetworks {
  /** Trained on everyone. */
  readonly network: RecurrentNetwork;
  readonly heldOut: readonly HeldOutPerson[];
}

const networkTask = defineTask({
  name: 'fit network',
  start({ parts, timing, seed, batches }: Omit<TrainingOptions, 'onProgress'> & { parts: readonly Recording[] }) {
    const virtual = virtualPatients(seed);
    return (number: number, report) => {
      const real = parts.filter((_, index) => heldOutFrom(index) !== number);
      const own = number === 0 ? batches : Math.ceil(batches * FOLD_BATCH_SHARE);
      return fitNetwork(trainingSet(real, virtual, timing), {
        timing,
        batches: own,
        random: new Random(seed, number),
        onBatch: (done) => report(done / own, `Training network ${number + 1} of ${NETWORKS}`),
      });
    };
  },
});

/** Network 0 is the one that is kept. Each of the others is trained without one fold of the people. */
export function* trainNetworks(
  people: readonly Recording[],
  { onProgress, ...options }: TrainingOptions,
): Plan<TrainedNetworks> {
  const { batches } = options;
  const parts = people.length > FOLDS ? people : people.flatMap(splitInTime);
  const networks = yield* mapTask(networkTask, { ...options, parts }, [...Array(NETWORKS).keys()], {
    isHeavy: batches >= FEWEST_HEAVY_BATCHES,
    onProgress: (done, _, activity) => onProgress?.(Math.round(done * batches), NETWORKS * batches, activity),
  });
  onProgress?.(
    NETWORKS * batches,
    NETWORKS * batches,
    'Learning the time-of-day prior, the threshold and the probabilities',
  );
  const methods = networks.map((network) => clockFreeMethod([network], () => new DayTallies()));
  return {
    network: networks[0],
    heldOut: weighPeople(parts).map((person, index) => ({ ...person, method: methods[heldOutFrom(index)] })),
  };
}

function heldOutFrom(person: number): number {
  return 1 + (person % FOLDS);
}

/** With too few people to hold any out, periods of their recordings are held out instead. */
function splitInTime(recording: Recording): Recording[] {
  const { times, values, fileIndices, lines } = recording.readings;
  const cutAt = (part: number): Time => times.at(Math.floor((part * times.length) / FOLDS)) ?? Infinity;
  return Array.from({ length: FOLDS }, (_, part) => {
    const [from, to] = [cutAt(part), cutAt(part + 1)];
    const [start, end] = [firstAtOrAfter(times, from), firstAtOrAfter(times, to)];
    return {
      ...recording,
      readings: {
        times: times.slice(start, end),
        values: values.slice(start, end),
        fileIndices: fileIndices.slice(start, end),
        lines: lines.slice(start, end),
      },
      carbs: recording.carbs.filter(({ time }) => time >= from && time < to),
    };
  });
}
