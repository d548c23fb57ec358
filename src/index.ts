/** The public library. It is pure, and runs anywhere; `src/node/index.ts` adds `load`. */

export { DataError, PrandialError, UsageError } from './errors';
export type { ProgressListener } from './progress';

export type { Grid, Run } from './recording/grid';
export type { CarbEntry, Readings, Recording, Series } from './recording/recording';
export { formatTime, minuteOfDay, type Time } from './recording/time';
export type { GlucoseUnit } from './recording/units';

export type { Alarms, AlarmsOptions } from './formats/alarms/alarms';
export { readAlarms } from './formats/alarms/read-alarms';
export { AmbiguityError } from './formats/ambiguity';
export type { Dataset, ImportAccount, RowProblem, SourceFile } from './formats/dataset';
export type { Inspection, SubjectSummary } from './formats/inspect';
export type { ImportOptions } from './formats/options';
export type { ImportPreview } from './formats/preview';
export type { Profile } from './formats/profile';
export { read, type ReadOptions } from './formats/read';
export { select, type Selection } from './formats/selection';
export { writeTidyCsv } from './formats/write-tidy';

export { defineDetector } from './detectors/define';
export type { DetectOptions, Detections, PersonDetections } from './detectors/detect';
export { listDetections, writeDetectionsCsv, type DetectionRecord } from './detectors/detections-csv';
export type { Detection, Detector, DetectorDefinition, Sample, Signal, Stepper } from './detectors/detector';
export type { Parameter, ParameterTable, Settings } from './detectors/parameters';
export { detectors } from './detectors/registry';

export type { Audit } from './assessment/audit/audit';
export { writeDiaryCsv, writeSegmentsCsv } from './assessment/audit/export';
export type { Chance } from './assessment/chance';
export type { Comparison } from './assessment/comparison/compare';
export type { EvaluateOptions, Evaluation } from './assessment/evaluate';
export { writeEventsCsv } from './assessment/events-csv';
export { writeComparisonCsv, writeScoresCsv } from './assessment/export';
export { protocols } from './assessment/protocols/registry';
export type { Riskiness } from './assessment/riskiness';
export type { Score } from './assessment/score';
export type { Tuning } from './assessment/tuning/tune';

export { writeAgpCsv, writeMetricsCsv } from './metrics/export';
export type { Metrics } from './metrics/metrics';
export type { SubjectMetrics } from './metrics/subject';

export type { EatingDay } from './responses/eating-days';
export { writeEatingDaysCsv, writeResponsesCsv } from './responses/export';
export type { MealResponse } from './responses/measure';
export type { Responses } from './responses/responses';

export type { Patient } from './simulation/patients/patient';
export type { SimulateOptions } from './simulation/simulate';
export type { Trial, TrialOptions } from './simulation/trials/trial';

export type { TrainOptions, Training } from './training/train';

export type { ViewOptions } from './views/display';
export type { View } from './views/format/view';
export { toMarkdown } from './views/markdown';

export * from './analyses/registry';
export type { AuditOptions } from './analyses/audit';
export type { CompareOptions } from './analyses/compare';
export type { MetricsOptions } from './analyses/metrics';
export type { ResponsesOptions } from './analyses/responses';
export type { RiskinessOptions } from './analyses/riskiness';
export { toView, type Result } from './analyses/to-view';
export type { TuneOptions } from './analyses/tune';
