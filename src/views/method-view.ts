import type { Detections } from '../detectors/detect';
import { note, view } from './display';
import type { View } from './format/view';

/** The detector and its settings: what a reader of a report needs to repeat the analysis. */
export function methodView({ detector, settings }: Detections): View {
  const rows = Object.entries(detector.parameters).map(([name, parameter]) => [
    name,
    `${String(settings[name])} ${('unit' in parameter ? parameter.unit : undefined) ?? ''}`.trim(),
    parameter.meaning ?? '',
  ]);
  return view('method', { title: `Method: ${detector.id}` }, [
    note(detector.citation),
    rows.length > 0 && { type: 'table', columns: ['Parameter', 'Value', 'Meaning'], rows },
  ]);
}
