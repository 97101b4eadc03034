import { hostname } from 'node:os';
import type { CommandModule } from 'yargs';
import type { ViewOptions } from '../commands/view.js';
import { LANG_OPTION } from '../drawing/words/lang.js';
import { wholeNumber } from './sweep-options.js';

export const viewCommand: CommandModule<object, ViewOptions & { folder: string }> = {
  command: 'view <folder>',
  describe: "Serve a live page of a results folder: its progress, its answer, and any trial's plan",
  builder: (yargs) =>
    yargs
      .positional('folder', { describe: 'The results folder, finished or not', type: 'string', demandOption: true })
      .options({
        port: wholeNumber('--port', 'The port on 127.0.0.1 (default: any free one)'),
        lang: { ...LANG_OPTION, describe: 'The language in which the page opens: en (the default) or es' },
      })
      .example('$0 view out/sweep', 'Prints the address to open')
      .example('$0 view out/sweep --port 8123 --lang es', 'On a cluster, then: ssh -N -L 8123:127.0.0.1:8123 HOST'),
  async handler({ folder, port: wantedPort, lang }) {
    const { viewFolder } = await import('../commands/view.js');
    const { address, port, close } = await viewFolder(folder, { port: wantedPort, lang });
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, close);
    console.log(address);
    console.error(
      'Open that address in a browser. Anyone on this machine who has it can see the results. Ctrl-C stops the page.\n' +
        `From another machine, first run there: ssh -N -L ${port}:127.0.0.1:${port} ${hostname()}`,
    );
  },
};
