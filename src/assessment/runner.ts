import { detectInRecording, stepOf, type PersonDetections } from '../detectors/detect';
import type { Detector } from '../detectors/detector';
import type { Settings } from '../detectors/parameters';
import { toGrid, type Grid } from '../recording/grid';
import type { Recording } from '../recording/recording';
import { judge } from './judge';
import type { Protocol } from './protocols/protocol';
import type { Tally } from './score';

/** Runs a detector over one person and judges it. Inner signals may be left out. */
export type Runner = (settings: Settings) => PersonDetections & Tally;

/** For trying many settings: the person's grid is built once. */
export function runnerFor(recording: Recording, detector: Detector, protocol: Protocol): Runner {
  const grids = new Map<number | undefined, Grid>();
  return (settings) => {
    const step = stepOf(detector, settings);
    const grid = grids.get(step) ?? toGrid(recording, step);
    grids.set(step, grid);
    const person = detectInRecording(recording, detector, settings, grid, { keepSignals: false });
    return { ...person, ...judge(person, protocol, detector.timing) };
  };
}
