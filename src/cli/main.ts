#!/usr/bin/env node
// The `deslinde` command. This folder turns a command line into a call of the library, and the result into text and an
// exit status. Each command has a file that declares its arguments and an example. Its handler imports the work that
// it needs only when it runs, so that start-up stays quick. Bad input ends here, as a message and status 2.
import { fileURLToPath } from 'node:url';
import yargs, { type CommandModule } from 'yargs';
import { hideBin } from 'yargs/helpers';
import { InputError } from '../model/errors.js';
import { VERSION } from '../version.js';
import { compareCommand } from './compare.js';
import { demoCommand } from './demo.js';
import { experimentsCommand } from './experiments.js';
import { fetchCommand } from './fetch.js';
import { initCommand } from './init.js';
import { inspectCommand } from './inspect.js';
import { replayCommand } from './replay.js';
import { reportCommand } from './report.js';
import { runCommand } from './run.js';
import { scoreCommand } from './score.js';
import { solveCommand } from './solve.js';
import { statusCommand } from './status.js';
import { surviveClosedOutput } from './terminal.js';
import { tuneCommand } from './tune.js';
import { usageError } from './usage.js';
import { viewCommand } from './view.js';
import { workerCommand } from './worker.js';

/** `--help` lists the commands in this order. */
const COMMANDS = [
  runCommand,
  statusCommand,
  reportCommand,
  viewCommand,
  replayCommand,
  tuneCommand,
  experimentsCommand,
  solveCommand,
  scoreCommand,
  compareCommand,
  inspectCommand,
  initCommand,
  fetchCommand,
  demoCommand,
  workerCommand,
] as unknown as CommandModule[];

const words = hideBin(process.argv);
const signatures = COMMANDS.map(({ command }) => String(command));

surviveClosedOutput();

try {
  await yargs(words)
    .scriptName('deslinde')
    .locale('en')
    .version(VERSION)
    .command(COMMANDS)
    .example('$0 run demo --out out/sweep --report', '')
    .example('$0 run --help', '')
    .epilogue(`The tutorial is ${fileURLToPath(new URL('../../docs/tutorial.md', import.meta.url))}`)
    .demandCommand(1, 'Name a command.')
    .recommendCommands()
    .strict()
    .wrap(Math.min(120, process.stdout.columns ?? 120))
    .fail((message: string | null, error: Error) => {
      throw message ? usageError(message, words, signatures) : error;
    })
    .parseAsync();
} catch (error) {
  // Node's system errors (a full disk, no permission) already name the cause and the path.
  if (!(error instanceof InputError) && !(error instanceof Error && 'syscall' in error)) throw error;
  // A message may quote a misplaced Redis URL, whose password must not be shown.
  console.error(error.message.replace(/(rediss?:\/\/)\S*@/gi, '$1…@'));
  process.exitCode = 2;
}
