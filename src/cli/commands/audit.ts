import type { Command } from 'commander';
import { AUDIT_CRITERIA, AUDIT_DETECTOR, audit, type Audit } from '../../assessment/audit/audit';
import { writeDiaryCsv, writeSegmentsCsv } from '../../assessment/audit/export';
import type { ImportOptions } from '../../formats/options';
import { formatTime } from '../../recording/time';
import { findingsView } from '../../views/audit-view';
import { addDetectorFlags, chooseDetector, type DetectorFlags } from '../detector-flags';
import { addTableFlags, flagsIn, forceFlag } from '../flags';
import { dataCommand, loadData } from '../input';
import { onProgress, print, printViews } from '../output';
import { addPresentFlags, present, type PresentFlags } from '../present';
import { checkTargets, save } from '../save';

interface Flags extends ImportOptions, DetectorFlags, PresentFlags {
  readonly segments?: string;
  readonly diary?: string;
}

export function addAudit(program: Command): void {
  const command = addDetectorFlags(
    dataCommand(program, 'audit', 'say which entries and days of a meal diary to trust'),
    AUDIT_DETECTOR,
  )
    .option('--segments <file>', 'write the trustworthy stretches, as a tidy CSV')
    .option('--diary <file>', 'write the corrected diary, with every change marked')
    .addOption(forceFlag());
  addPresentFlags(addTableFlags(command, AUDIT_CRITERIA)).action(async (paths: string[], flags: Flags) => {
    const chosen = await chooseDetector(flags);
    const data = await loadData(paths, flags);
    const saving = { inputs: data, force: flags.force };
    checkTargets([flags.segments, flags.diary, flags.report], saving);
    const audited = audit(data, { ...chosen, ...flagsIn(AUDIT_CRITERIA, flags), onProgress });
    if (flags.segments !== undefined) save(flags.segments, writeSegmentsCsv(audited), saving);
    if (flags.diary !== undefined) save(flags.diary, writeDiaryCsv(audited), saving);
    present(audited, flags, { title: 'Meal diary audit', inputs: data, json: () => toJson(audited) });
    if (flags.json) return;
    print('');
    printViews(findingsView(audited, { unit: flags.displayUnit }));
  });
}

function toJson({ options, summary, people, found, warnings }: Audit): unknown {
  const subjects = people.map(({ recording, summary, meals, days, segments }) => ({
    id: recording.id,
    summary,
    meals: meals.map(({ verdict, time, suggestedTime, grams, response, lacksBolus }) => ({
      time: formatTime(time),
      suggestedTime: suggestedTime === undefined ? null : formatTime(suggestedTime),
      ...{ verdict, grams, response, lacksBolus },
    })),
    days: days.map((day) => ({ ...day, day: formatTime(day.day).slice(0, 10) })),
    segments: segments.map(({ from, to }) => ({ from: formatTime(from), to: formatTime(to) })),
  }));
  return { detector: found.detector.id, options, summary, subjects, warnings };
}
