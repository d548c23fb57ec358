import { Command } from 'commander';
import { version } from '../../package.json';
import { libraryAnalyses } from '../analyses/all';
import { DISCLAIMER } from '../views/format/view';
import { addAnalysis } from './commands/analysis';
import { addConvert } from './commands/convert';
import { addDetect } from './commands/detect';
import { addEvaluate } from './commands/evaluate';
import { addInspect } from './commands/inspect';
import { addReport } from './commands/report';
import { addImportFlags } from './input';

export function createProgram(): Command {
  const program = new Command('prandial')
    .description(`Finds meals in continuous glucose monitor data.\n${DISCLAIMER}`)
    .version(version)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  // These have an action of their own: they read a large folder a few people at a time, or only write a file.
  for (const add of [addInspect, addConvert, addDetect, addEvaluate, addReport]) add(program);
  const written = new Set(program.commands.map((command) => command.name()));
  for (const analysis of libraryAnalyses) {
    const canStartFromFiles = ['nothing', 'files', 'dataset'].includes(analysis.input);
    if (canStartFromFiles && !written.has(analysis.name)) addAnalysis(program, analysis);
  }
  addImportFlags(program);
  return program;
}
