#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { PrandialError, UsageError } from '../errors';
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
import { tell } from './output';

const EXIT = { badData: 1, badUsage: 2 } as const;

const program = new Command('prandial')
  .description(`Finds meals in continuous glucose monitor data.\n${DISCLAIMER}`)
  .version(version)
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride();
for (const add of [
  addInspect,
  addConvert,
  addDetect,
  addEvaluate,
  addReport,
  addCompare,
  addTune,
  addAudit,
  addTrain,
  addSimulate,
  addTrial,
])
  add(program);

// A reader that has seen enough, such as `head`, closes the pipe. That is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.badUsage;
  } else if (error instanceof PrandialError) {
    tell(`error: ${error.message}`);
    process.exitCode = error instanceof UsageError ? EXIT.badUsage : EXIT.badData;
  } else {
    throw error;
  }
}
