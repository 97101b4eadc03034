#!/usr/bin/env node
import yargs from 'yargs';
import { hideBin } from 'yargs/helpers';
import { InputError } from '../model/errors.js';
import { VERSION } from '../version.js';
import { compareCommand } from './compare.js';
import { demoCommand } from './demo.js';
import { fetchCommand } from './fetch.js';
import { initCommand } from './init.js';
import { inspectCommand } from './inspect.js';
import { reportCommand } from './report.js';
import { runCommand } from './run.js';
import { scoreCommand } from './score.js';
import { solveCommand } from './solve.js';
import { outliveListeners } from './terminal.js';
import { tuneCommand } from './tune.js';
import { workerCommand } from './worker.js';

outliveListeners();

try {
  // Each command imports its work inside its handler, so that start-up pays only for the one in use.
  await yargs(hideBin(process.argv))
    .scriptName('deslinde')
    .locale('en')
    .version(VERSION)
    .command(solveCommand)
    .command(scoreCommand)
    .command(compareCommand)
    .command(inspectCommand)
    .command(initCommand)
    .command(runCommand)
    .command(reportCommand)
    .command(tuneCommand)
    .command(workerCommand)
    .command(fetchCommand)
    .command(demoCommand)
    .demandCommand(1, 'Name a command.')
    .recommendCommands()
    .strict()
    .wrap(Math.min(120, process.stdout.columns ?? 120))
    .fail((message: string | null, error: Error) => {
      throw message ? new InputError(`${message}\nSee deslinde --help.`) : error;
    })
    .parseAsync();
} catch (error) {
  // Node's system errors (a full disk, no permission) already name the cause and the path.
  if (!(error instanceof InputError) && !(error instanceof Error && 'syscall' in error)) throw error;
  // A misplaced Redis URL is quoted back, and may hold a password.
  console.error(error.message.replace(/(rediss?:\/\/)\S*@/gi, '$1…@'));
  process.exitCode = 2;
}
