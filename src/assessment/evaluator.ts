import { detectInRecording, stepOf } from '../detectors/detect';
import type { Detector } from '../detectors/detector';
import type { Settings } from '../detectors/parameters';
import { toGrid, type Grid } from '../recording/grid';
import type { Recording } from '../recording/recording';
import { matchDetections, type MatchedPerson } from './match-detections';
import type { Protocol } from './protocols/protocol';

/** Runs a detector over one person and matches its alarms with the meals. Inner signals may be left out. */
export type Evaluator = (settings: Settings) => MatchedPerson;

/** For trying many settings: the person's grid is built once. */
export function evaluatorFor(recording: Recording, detector: Detector, protocol: Protocol): Evaluator {
  const grids = new Map<number | undefined, Grid>();
  return (settings) => {
    const step = stepOf(detector, settings);
    const grid = grids.get(step) ?? toGrid(recording, step);
    grids.set(step, grid);
    const person = detectInRecording(recording, detector, settings, grid, { keepSignals: false });
    return matchDetections(person, protocol, detector.timing);
  };
}
