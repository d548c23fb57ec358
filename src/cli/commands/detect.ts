import type { Command } from 'commander';
import { sum } from 'simple-statistics';
import { declarationOf } from '../../analyses/define';
import { detect } from '../../analyses/detect';
import { gatherDetected, listTask } from '../../assessment/detection-tasks';
import { DETECTION_COLUMNS, toCsvCells, toRecords, type DetectionRecord } from '../../detectors/detections-csv';
import { writeCsv, writeCsvRows } from '../../formats/write-csv';
import { runOnPool } from '../../node/pool/pool';
import { describeTotals } from '../../views/detections-view';
import { view, type ViewOptions } from '../../views/display';
import type { View } from '../../views/format/view';
import { scaleOf } from '../../views/scale';
import { NO_VALUE, formatNumber } from '../../views/words';
import { readDetectorOptions } from '../detector-options';
import { csvFlag, displayUnitFlag, jsonFlag, threadsFlag, type Flags } from '../flags';
import { dataCommand, findCohort } from '../input';
import { addOptionFlags } from '../option-flags';
import { onProgress, print, printJson, printViews, warn } from '../output';

export function addDetect(program: Command): void {
  const analysis = declarationOf(detect);
  addOptionFlags(dataCommand(program, 'detect', analysis.summary), analysis.options)
    .addOption(csvFlag())
    .addOption(jsonFlag())
    .addOption(displayUnitFlag())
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
      else printViews(listView(`${detector.name} ${describeTotals(totals)}`, records, { unit: flags.displayUnit }));
    });
}

/** A column is shown only if the detector fills it. */
function listView(findings: string, records: readonly DetectionRecord[], options: ViewOptions): View {
  const { unit, factor, decimals } = scaleOf('mg/dL', options);
  const cells: Record<string, (record: DetectionRecord) => string> = {
    Person: ({ id }) => id,
    'Time of detection': ({ time }) => time,
    'Estimated start': ({ mealTime }) => mealTime ?? NO_VALUE,
    [`Rise, ${unit}`]: ({ rise = NaN }) => formatNumber(rise * factor, decimals),
    'Estimated carbs, g': ({ carbs, carbsRange }) =>
      formatNumber(carbs) + (carbsRange ? ` (${carbsRange.join('–')})` : ''),
    Probability: ({ probability }) => formatNumber(probability, 2),
  };
  const columns = Object.keys(cells).filter((column) => records.some((record) => cells[column](record) !== NO_VALUE));
  const rows = records.map((record) => columns.map((column) => cells[column](record)));
  return view('list', { findings }, [rows.length > 0 && { type: 'table', columns, rows }]);
}
