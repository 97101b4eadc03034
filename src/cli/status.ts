import type { CommandModule } from 'yargs';
import { print, printJson } from './text.js';

export const statusCommand: CommandModule<object, { folder: string; json?: boolean }> = {
  command: 'status <folder>',
  describe: 'Say how far a results folder is, what is running in it, and what continues it',
  builder: (yargs) =>
    yargs
      .positional('folder', { describe: 'The results folder', type: 'string', demandOption: true })
      .options({ json: { describe: 'Print JSON', type: 'boolean' } })
      .example('$0 status out/sweep', ''),
  async handler({ folder, json }) {
    const { statusOf } = await import('../experiment/status/status.js');
    const { describeStatus } = await import('./status-output.js');
    const status = statusOf(folder);
    if (json) printJson(status);
    else print(describeStatus(status));
  },
};
