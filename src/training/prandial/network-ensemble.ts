import type { Timing } from '../../detectors/detector';
import type { RecurrentNetwork } from '../../learning/recurrent-network';
import type { Progress } from '../../progress';
import type { Grid } from '../../recording/grid';
import type { Recording } from '../../recording/recording';
import { firstAtOrAfter, type Time } from '../../recording/time';
import { Random } from '../../signal/random';
import { fitNetwork } from './fit-network';
import { labelRecording } from './labelled-recording';
import { virtualPatients } from './virtual-patients';

const MEMBERS = 3;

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

/** Each network is trained without a third of the people, who can then be used to calibrate the ensemble. */
export function trainNetworks(
  people: readonly Recording[],
  { timing, seed, batches, onProgress }: TrainingOptions,
): NetworkEnsemble {
  const parts = people.length >= MEMBERS ? people : people.flatMap(splitInTime);
  const labelled = parts.map((recording) => labelRecording(recording, timing));
  const virtual = virtualPatients(seed).map((recording) => labelRecording(recording, timing));

  const networks = Array.from({ length: MEMBERS }, (_, member) =>
    fitNetwork([...labelled.filter((_, index) => index % MEMBERS !== member), ...virtual], {
      timing,
      batches,
      random: new Random(seed, member),
      onBatch: (done) =>
        onProgress?.(member * batches + done, MEMBERS * batches, `Training network ${member + 1} of ${MEMBERS}`),
    }),
  );
  onProgress?.(MEMBERS * batches, MEMBERS * batches, 'Calibrating the threshold and the probabilities');
  return {
    networks,
    heldOut: labelled.map(({ recording, grid }, index) => ({ recording, grid, network: networks[index % MEMBERS] })),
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
