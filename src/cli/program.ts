import { Command } from 'commander';
import { version } from '../../package.json';
import { DISCLAIMER } from '../views/format/view';
import { addAudit } from './commands/audit';
import { addCompare } from './commands/compare';
import { addConvert } from './commands/convert';
import { addDetect } from './commands/detect';
import { addEvaluate } from './commands/evaluate';
import { addInspect } from './commands/inspect';
import { addReport } from './commands/report';
import { addSimulate } from './commands/simulate';
import { addTrain } from './commands/train';
import { addTrial } from './commands/trial';
import { addTune } from './commands/tune';
import { addImportFlags } from './input';

/** In the order of the help. */
const COMMANDS = [
  ...[addInspect, addConvert, addDetect, addEvaluate, addReport],
  ...[addCompare, addTune, addAudit, addTrain, addSimulate, addTrial],
];

export function createProgram(): Command {
  const program = new Command('prandial')
    .description(`Finds meals in continuous glucose monitor data.\n${DISCLAIMER}`)
    .version(version)
    .showHelpAfterError('Add --help for the usage.')
    .exitOverride();
  for (const add of COMMANDS) add(program);
  addImportFlags(program);
  return program;
}
