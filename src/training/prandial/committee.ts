import type { Timing } from '../../detectors/detector';
import type { RecurrentNetwork } from '../../learning/recurrent-network';
import type { Progress } from '../../progress';
import type { Grid } from '../../recording/grid';
import type { Recording } from '../../recording/recording';
import { firstAtOrAfter, type Time } from '../../recording/time';
import { Random } from '../../signal/random';
import { fitNetwork } from './fit-network';
import { toLesson } from './lessons';
import { virtualPatients } from './virtual-patients';

const MEMBERS = 3;

export interface Schooling extends Progress {
  readonly timing: Timing;
  readonly seed: number;
  readonly batches: number;
}

/** A person, and the member that never saw them. */
export interface LeftOut {
  readonly recording: Recording;
  readonly grid: Grid;
  readonly network: RecurrentNetwork;
}

export interface Committee {
  readonly networks: readonly RecurrentNetwork[];
  readonly leftOut: readonly LeftOut[];
}

/** Each member is trained without a third of the people, who can then be used to calibrate the whole. */
export function trainCommittee(
  people: readonly Recording[],
  { timing, seed, batches, onProgress }: Schooling,
): Committee {
  const parts = people.length >= MEMBERS ? people : people.flatMap(splitInTime);
  const lessons = parts.map((recording) => toLesson(recording, timing));
  const virtual = virtualPatients(seed).map((recording) => toLesson(recording, timing));

  const networks = Array.from({ length: MEMBERS }, (_, member) =>
    fitNetwork([...lessons.filter((_, index) => index % MEMBERS !== member), ...virtual], {
      timing,
      batches,
      random: new Random(seed, member),
      onBatch: (done) =>
        onProgress?.(member * batches + done, MEMBERS * batches, `Training network ${member + 1} of ${MEMBERS}`),
    }),
  );
  onProgress?.(MEMBERS * batches, MEMBERS * batches, 'Calibrating');
  return {
    networks,
    leftOut: lessons.map(({ recording, grid }, index) => ({ recording, grid, network: networks[index % MEMBERS] })),
  };
}

/** With too few people to leave any out, periods of their records stand in for people. */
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
