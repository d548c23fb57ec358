#!/usr/bin/env node
import { CommanderError } from 'commander';
import { PrandialError, UsageError } from '../errors';
import { tell } from './output';
import { createProgram } from './program';

const EXIT = { badData: 1, badUsage: 2 } as const;

// A reader that has seen enough, such as `head`, closes the pipe. That is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await createProgram().parseAsync();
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
