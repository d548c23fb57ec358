import { Option, type Command } from 'commander';
import type { Detections } from '../../detectors/detect';
import { listDetections, writeDetectionsCsv } from '../../detectors/detections-csv';
import type { ImportOptions } from '../../formats/options';
import { describeCount } from '../../views/detections-view';
import { view } from '../../views/display';
import type { View } from '../../views/format/view';
import { NO_VALUE, figure } from '../../views/words';
import { addDetectorFlags, loadAndDetect, type DetectorFlags } from '../detector-flags';
import { jsonFlag, type OutputFlags } from '../flags';
import { dataCommand } from '../input';
import { print, printJson, printViews } from '../output';

export function addDetect(program: Command): void {
  addDetectorFlags(dataCommand(program, 'detect', 'list the meals that a detector finds'))
    .addOption(new Option('--csv', 'print CSV and nothing else').conflicts('json'))
    .addOption(jsonFlag())
    .action(async (paths: string[], flags: ImportOptions & DetectorFlags & OutputFlags & { csv?: boolean }) => {
      const { found } = await loadAndDetect(paths, flags);
      const { detector, settings, warnings } = found;
      if (flags.csv) print(writeDetectionsCsv(found));
      else if (flags.json) printJson({ detector: detector.id, settings, warnings, detections: listDetections(found) });
      else printViews(listView(found));
    });
}

function listView(found: Detections): View {
  const rows = listDetections(found).map(({ id, time, meal_time: mealTime, carbs, carbsRange, probability }) => [
    id,
    time,
    mealTime ?? NO_VALUE,
    figure(carbs) + (carbsRange ? ` (${carbsRange.join('–')})` : ''),
    figure(probability, 2),
  ]);
  const columns = ['Person', 'Detected', 'Estimated start', 'Estimated carbs, g', 'Probability'];
  return view('list', { findings: `${found.detector.name} ${describeCount(found.people)}` }, [
    rows.length > 0 && { type: 'table', columns, rows },
  ]);
}
