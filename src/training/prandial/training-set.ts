import type { Timing } from '../../detectors/detector';
import { SLOT_MINUTES } from '../../detectors/prandial/targets';
import type { Grid } from '../../recording/grid';
import type { Recording } from '../../recording/recording';
import { labelRecording, type LabelledRecording } from './labelled-recording';
import { weighPeople } from './populations';

/** Of all training sequences. */
const VIRTUAL_SHARE = 0.15;
/** Of the sequences of someone with a 5-min sensor. They teach the network that the sensor says nothing of the person. */
const THINNED_SHARE = { real: 0.2, virtual: 0.5 } as const;

export interface TrainingRecording extends LabelledRecording {
  /** How often each of its samples is drawn, relative to those of the others. */
  readonly weight: number;
}

export function trainingSet(
  real: readonly Recording[],
  virtual: readonly Recording[],
  timing: Timing,
): TrainingRecording[] {
  const label = (recordings: readonly Recording[], share: number, thinnedShare: number): TrainingRecording[] =>
    weighPeople(recordings).flatMap(({ recording, grid, weight }) => {
      const whole = { ...labelRecording(recording, timing, grid), weight: share * weight };
      if (isSparse(grid)) return [whole];
      return [
        { ...whole, weight: (1 - thinnedShare) * whole.weight },
        { ...labelRecording(thin(recording), timing), weight: thinnedShare * whole.weight },
      ];
    });
  return [
    ...label(real, 1 - VIRTUAL_SHARE, THINNED_SHARE.real),
    ...label(virtual, VIRTUAL_SHARE, THINNED_SHARE.virtual),
  ];
}

function isSparse({ held }: Grid): boolean {
  return held.reduce((count, isHeld) => count + isHeld, 0) > held.length / 3;
}

/** As a 15-min sensor would have read it. */
function thin(recording: Recording): Recording {
  const { times, values, fileIndices, lines } = recording.readings;
  let latest = -Infinity;
  const isKept = Array.from(times, (time) => {
    if (time - latest < SLOT_MINUTES - 1) return false;
    latest = time;
    return true;
  });
  const keep = (_: number, index: number): boolean => isKept[index];
  return {
    ...recording,
    readings: {
      times: times.filter(keep),
      values: values.filter(keep),
      fileIndices: fileIndices.filter(keep),
      lines: lines.filter(keep),
    },
  };
}
