import type { Command } from 'commander';
import type { ImportOptions } from '../../formats/options';
import { renderReport } from '../../node/report';
import { detectionReport } from '../../views/report';
import { printable } from '../../views/text';
import { addDetectorFlags, chooseMethod, detectIn, type DetectorFlags } from '../detector-flags';
import { addSaveFlags, displayUnitFlag, protocolFlag, type OutputFlags, type SaveFlags } from '../flags';
import { dataCommand, loadData } from '../input';
import { print } from '../output';
import { checkTargets, save } from '../save';

type Flags = ImportOptions & DetectorFlags & OutputFlags & SaveFlags & { out: string; protocol: string };

export function addReport(program: Command): void {
  const command = addDetectorFlags(
    dataCommand(program, 'report', 'write the plot, the scores and the boxplots as one HTML file'),
  );
  addSaveFlags(command, 'where to write it', 'prandial-report.html')
    .addOption(protocolFlag())
    .addOption(displayUnitFlag())
    .action(async (paths: string[], flags: Flags) => {
      const chosen = await chooseMethod(flags);
      const data = await loadData(paths, flags);
      const saving = { inputs: data, force: flags.force };
      checkTargets([flags.out], saving);
      const report = detectionReport(data, detectIn(data, chosen), {
        protocol: flags.protocol,
        unit: flags.displayUnit,
      });
      save(flags.out, renderReport(report), saving);
      print(printable(report.views[0].findings ?? ''));
    });
}
