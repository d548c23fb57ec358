import type { Command } from 'commander';
import { sum } from 'simple-statistics';
import { declarationOf } from '../../analyses/define';
import { detect } from '../../analyses/detect';
import { gatherDetected, listTask } from '../../assessment/detection-tasks';
import { DETECTION_COLUMNS, toCsvCells, toRecords, type DetectionRecord } from '../../detectors/detections-csv';
import { writeCsv, writeCsvRows } from '../../formats/write-csv';
import { runOnPool } from '../../node/pool/pool';
import { describeTotals } from '../../views/detections-view';
import { view } from '../../views/display';
import type { View } from '../../views/format/view';
import { NO_VALUE, formatNumber } from '../../views/words';
import { readDetectorOptions } from '../detector-options';
import { csvFlag, jsonFlag, threadsFlag, type Flags } from '../flags';
import { dataCommand, findCohort } from '../input';
import { addOptionFlags } from '../option-flags';
import { onProgress, print, printJson, printViews, warn } from '../output';

export function addDetect(program: Command): void {
  const analysis = declarationOf(detect);
  addOptionFlags(dataCommand(program, 'detect', analysis.summary), analysis.options)
    .addOption(csvFlag())
    .addOption(jsonFlag())
    .addOption(threadsFlag())
    .action(async (paths: string[], flags: Flags) => {
      const { options, detector, settings } = await readDetectorOptions(analysis.options, flags);
      const cohort = await findCohort(paths, flags);
      const { people, warnings } = gatherDetected(
        await runOnPool(cohort.map(listTask, options, { onProgress }), flags),
        detector,
      );
      warn(warnings);
      if (flags.csv) {
        print(writeCsv(DETECTION_COLUMNS, []));
        for (const { id, detections } of people.filter((person) => person.detections.length > 0)) {
          print(writeCsvRows(toRecords(id, detector, detections).map(toCsvCells)));
        }
        return;
      }

      const records = people.flatMap(({ id, detections }) => toRecords(id, detector, detections));
      const totals = { people: people.length, detections: records.length, days: sum(people.map(({ days }) => days)) };
      if (flags.json) printJson({ detector: detector.id, settings, warnings, detections: records });
      else printViews(listView(`${detector.name} ${describeTotals(totals)}`, records));
    });
}

function listView(findings: string, records: readonly DetectionRecord[]): View {
  const rows = records.map(({ id, time, mealTime, carbs, carbsRange, probability }) => [
    id,
    time,
    mealTime ?? NO_VALUE,
    formatNumber(carbs) + (carbsRange ? ` (${carbsRange.join('–')})` : ''),
    formatNumber(probability, 2),
  ]);
  const columns = ['Person', 'Time of detection', 'Estimated start', 'Estimated carbs, g', 'Probability'];
  return view('list', { findings }, [rows.length > 0 && { type: 'table', columns, rows }]);
}
