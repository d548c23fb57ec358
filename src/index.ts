/** The public library. It is pure, and runs anywhere; `src/node/index.ts` adds `load`. */

export { DataError, PrandialError, UsageError } from './errors';
export type { ProgressListener } from './progress';

export type { Grid, Run } from './recording/grid';
export type { CarbEntry, Readings, Recording, Series } from './recording/recording';
export { formatTime, minuteOfDay, type Time } from './recording/time';
export type { GlucoseUnit } from './recording/units';

export { AmbiguityError } from './formats/ambiguity';
export type { Dataset, ImportAccount, RowProblem, SourceFile } from './formats/dataset';
export { inspect, type Inspection, type SubjectSummary } from './formats/inspect';
export type { ImportOptions } from './formats/options';
export { read, type ReadOptions } from './formats/read';
export { writeTidyCsv } from './formats/write-tidy';

export { defineDetector } from './detectors/define';
export { detect, type DetectOptions, type Detections, type PersonDetections } from './detectors/detect';
export { listDetections, writeDetectionsCsv, type DetectionRecord } from './detectors/detections-csv';
export type { Detection, Detector, DetectorDefinition, Sample, Signal, Stepper } from './detectors/detector';
export type { Parameter, ParameterTable, Settings } from './detectors/parameters';
export { detectors } from './detectors/registry';

export { audit, type Audit, type AuditOptions } from './assessment/audit/audit';
export { writeDiaryCsv, writeSegmentsCsv } from './assessment/audit/export';
export { compare, type CompareOptions, type Comparison } from './assessment/comparison/compare';
export { tune, type TuneOptions, type Tuning } from './assessment/tuning/tune';
export type { Chance } from './assessment/chance';
export { evaluate, type EvaluateOptions, type Evaluation } from './assessment/evaluate';
export { protocols } from './assessment/protocols/registry';
export { riskiness, type Riskiness, type RiskinessOptions } from './assessment/riskiness';
export type { Score } from './assessment/score';

export type { Patient } from './simulation/patients/patient';
export { simulate, type SimulateOptions } from './simulation/simulate';
export { trial, type Trial, type TrialOptions } from './simulation/trials/trial';

export { train, type TrainOptions, type Training } from './training/train';

export type { ViewOptions } from './views/display';
export type { View } from './views/format/view';
export { toMarkdown } from './views/markdown';
export { toView, type Result } from './views/to-view';
