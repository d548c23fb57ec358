import { expectResult } from '../errors';
import { writeCsv, type CsvCell } from '../formats/write-csv';
import { formatTime } from '../recording/time';
import type { Detections } from './detect';
import type { Detection, Detector } from './detector';

export interface DetectionRecord {
  readonly id: string;
  readonly detector: string;
  readonly time: string;
  readonly mealTime: string | null;
  readonly carbs: number | null;
  /** Only from a detector that gives them, and not in the CSV. */
  readonly carbsRange?: readonly [low: number, high: number];
  readonly probability?: number;
  /** mg/dL. */
  readonly rise?: number;
}

export const DETECTION_COLUMNS = ['id', 'detector', 'time', 'meal_time', 'carbs'];

/** One plain record per detection, with times as local ISO text. */
export function listDetections(found: Detections): DetectionRecord[] {
  expectResult(found, 'detections', 'Detections are listed and written from the result of detect()');
  return found.people.flatMap(({ recording, detections }) => toRecords(recording.id, found.detector, detections));
}

/** The text of a CSV file with the columns `id,detector,time,meal_time,carbs`. */
export function writeDetectionsCsv(found: Detections): string {
  return writeCsv(DETECTION_COLUMNS, listDetections(found).map(toCsvCells));
}

export function toRecords(id: string, detector: Detector, detections: readonly Detection[]): DetectionRecord[] {
  return detections.map(({ time, mealTime, carbs, carbsRange, probability, rise }) => ({
    id,
    detector: detector.id,
    time: formatTime(time),
    mealTime: mealTime === undefined ? null : formatTime(mealTime),
    carbs: carbs === undefined ? null : Math.round(carbs * 10) / 10,
    ...(carbsRange && { carbsRange }),
    ...(probability !== undefined && { probability }),
    ...(rise !== undefined && { rise: Math.round(rise * 10) / 10 }),
  }));
}

export function toCsvCells({ id, detector, time, mealTime, carbs }: DetectionRecord): CsvCell[] {
  return [id, detector, time, mealTime ?? undefined, carbs ?? undefined];
}
