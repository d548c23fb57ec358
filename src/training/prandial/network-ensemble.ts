import type { Timing } from '../../detectors/detector';
import type { RecurrentNetwork } from '../../learning/recurrent-network';
import type { Progress } from '../../progress';
import { toGrid, type Grid } from '../../recording/grid';
import type { Recording } from '../../recording/recording';
import { firstAtOrAfter, type Time } from '../../recording/time';
import { Random } from '../../signal/random';
import { defineTask, mapTask, type Plan } from '../../tasks';
import { fitNetwork } from './fit-network';
import { labelRecording, type LabelledRecording } from './labelled-recording';
import { virtualPatients } from './virtual-patients';

const MEMBERS = 3;
/** With fewer batches than this, a network takes less time than starting a thread. */
const FEWEST_HEAVY_BATCHES = 100;

export interface TrainingOptions extends Progress {
  readonly timing: Timing;
  readonly seed: number;
  readonly batches: number;
}

/** A person, and the network that was trained without them. */
export interface HeldOutRecording {
  readonly recording: Recording;
  readonly grid: Grid;
  readonly network: RecurrentNetwork;
}

export interface NetworkEnsemble {
  readonly networks: readonly RecurrentNetwork[];
  readonly heldOut: readonly HeldOutRecording[];
}

const networkTask = defineTask({
  name: 'fit network',
  start({ parts, timing, seed, batches }: Omit<TrainingOptions, 'onProgress'> & { parts: readonly Recording[] }) {
    const labelled: (LabelledRecording | undefined)[] = [];
    const virtual = virtualPatients(seed).map((recording) => labelRecording(recording, timing));
    return (member: number, report) => {
      const real = parts.flatMap((recording, index) =>
        index % MEMBERS === member ? [] : [(labelled[index] ??= labelRecording(recording, timing))],
      );
      return fitNetwork([...real, ...virtual], {
        timing,
        batches,
        random: new Random(seed, member),
        onBatch: (done) => report(done / batches, `Training network ${member + 1} of ${MEMBERS}`),
      });
    };
  },
});

/** Each network is trained without a third of the people, who can then be used to calibrate the ensemble. */
export function* trainNetworks(
  people: readonly Recording[],
  { onProgress, ...options }: TrainingOptions,
): Plan<NetworkEnsemble> {
  const { batches } = options;
  const parts = people.length >= MEMBERS ? people : people.flatMap(splitInTime);
  const networks = yield* mapTask(networkTask, { ...options, parts }, [...Array(MEMBERS).keys()], {
    isHeavy: batches >= FEWEST_HEAVY_BATCHES,
    onProgress: (done, _, activity) => onProgress?.(Math.round(done * batches), MEMBERS * batches, activity),
  });
  onProgress?.(MEMBERS * batches, MEMBERS * batches, 'Calibrating the threshold and the probabilities');
  return {
    networks,
    heldOut: parts.map((recording, index) => ({
      recording,
      grid: toGrid(recording),
      network: networks[index % MEMBERS],
    })),
  };
}

/** With too few people to hold any out, periods of their recordings are held out instead. */
function splitInTime(recording: Recording): Recording[] {
  const { times, values, fileIndices, lines } = recording.readings;
  const cutAt = (part: number): Time => times.at(Math.floor((part * times.length) / MEMBERS)) ?? Infinity;
  return Array.from({ length: MEMBERS }, (_, part) => {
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
