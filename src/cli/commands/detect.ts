import { Option, type Command } from 'commander';
import { sum } from 'simple-statistics';
import { DETECTION_COLUMNS, toCsvCells, toRecords, type DetectionRecord } from '../../detectors/detections-csv';
import { writeCsv, writeCsvRows } from '../../formats/write-csv';
import { describeTotals } from '../../views/detections-view';
import { view } from '../../views/display';
import type { View } from '../../views/format/view';
import { NO_VALUE, formatNumber } from '../../views/words';
import { runBatch, threadsFlag, type BatchFlags } from '../batch/batch';
import { gatherDetected } from '../batch/detected';
import { addDetectorFlags, chooseMethod, type DetectorFlags } from '../detector-flags';
import { jsonFlag, type OutputFlags } from '../flags';
import { dataCommand } from '../input';
import { print, printJson, printViews } from '../output';

interface Flags extends BatchFlags, DetectorFlags, OutputFlags {
  readonly csv?: boolean;
}

export function addDetect(program: Command): void {
  addDetectorFlags(dataCommand(program, 'detect', 'list the meals that a detector finds'))
    .addOption(new Option('--csv', 'print CSV and nothing else').conflicts('json'))
    .addOption(jsonFlag())
    .addOption(threadsFlag())
    .action(async (paths: string[], flags: Flags) => {
      const { method, detector, settings } = await chooseMethod(flags);
      const { people, warnings } = gatherDetected(await runBatch(paths, flags, { name: 'detect', given: method }));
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
  const columns = ['Person', 'Detected', 'Estimated start', 'Estimated carbs, g', 'Probability'];
  return view('list', { findings }, [rows.length > 0 && { type: 'table', columns, rows }]);
}
