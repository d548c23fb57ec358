import { writeCsv } from '../formats/write-csv';
import { formatTime } from '../recording/time';
import type { Detections } from './detect';

export interface DetectionRecord {
  readonly id: string;
  readonly detector: string;
  readonly time: string;
  readonly meal_time: string | null;
  readonly carbs: number | null;
  /** Only from a detector that gives them, and not in the CSV. */
  readonly carbsRange?: readonly [low: number, high: number];
  readonly probability?: number;
}

const COLUMNS = ['id', 'detector', 'time', 'meal_time', 'carbs'] as const;

/** One plain record a detection, with times as local ISO text. */
export function listDetections({ detector, people }: Detections): DetectionRecord[] {
  return people.flatMap(({ recording, detections }) =>
    detections.map(({ time, mealTime, carbs, carbsRange, probability }) => ({
      id: recording.id,
      detector: detector.id,
      time: formatTime(time),
      meal_time: mealTime === undefined ? null : formatTime(mealTime),
      carbs: carbs === undefined ? null : Math.round(carbs * 10) / 10,
      ...(carbsRange && { carbsRange }),
      ...(probability !== undefined && { probability }),
    })),
  );
}

/** The text of a CSV file with the columns `id,detector,time,meal_time,carbs`. */
export function writeDetectionsCsv(found: Detections): string {
  const rows = listDetections(found).map((record) => COLUMNS.map((column) => record[column] ?? undefined));
  return writeCsv(COLUMNS, rows);
}
