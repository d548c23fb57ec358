import { checkOptionValues } from '../analyses/check-options';
import type { DETECTOR_OPTIONS, CheckedOptions, OptionTable } from '../analyses/options';
import { detectorFor, settingsFor } from '../detectors/detect';
import type { Detector } from '../detectors/detector';
import type { Settings } from '../detectors/parameters';
import type { Flags } from './flags';
import { readOptions } from './option-flags';

interface DetectorChoice<Table extends OptionTable> {
  /** Plain data, which can go to another thread. */
  readonly options: CheckedOptions<Table & typeof DETECTOR_OPTIONS>;
  readonly detector: Detector;
  readonly settings: Settings;
}

/** For a table that has the detector's options. It checks them at once, so that a slip does not wait for the data. */
export async function readDetectorOptions<Table extends OptionTable>(
  table: Table,
  flags: Flags,
): Promise<DetectorChoice<Table>> {
  const options = checkOptionValues(table, await readOptions(table, flags)) as CheckedOptions<typeof DETECTOR_OPTIONS>;
  const detector = detectorFor(options.detector, options);
  return { options: options as DetectorChoice<Table>['options'], detector, settings: settingsFor(detector, options) };
}
