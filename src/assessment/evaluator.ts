import type { Detector } from '../detectors/detector';
import type { Settings } from '../detectors/parameters';
import { sweepOver } from '../detectors/sweep';
import type { Recording } from '../recording/recording';
import { matchDetections, type MatchedPerson } from './match-detections';
import type { Protocol } from './protocols/protocol';

/** Runs a detector over one person and matches its alarms with the meals. Inner signals are left out. */
export type Evaluator = (settings: Settings) => MatchedPerson;

/** For trying many settings. It keeps the person's grid and the detector's latest features, as `sweepOver` does. */
export function evaluatorFor(recording: Recording, detector: Detector, protocol: Protocol): Evaluator {
  const sweep = sweepOver(recording, detector);
  return (settings) => matchDetections(sweep(settings), protocol, detector.timing);
}
