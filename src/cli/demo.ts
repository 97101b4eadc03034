import { lstat, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { CommandModule } from 'yargs';
import { InputError } from '../model/errors.js';
import { counted } from '../model/words.js';

export const demoCommand: CommandModule<object, { out: string; sections: number; seed: number }> = {
  command: 'demo',
  describe: 'Write a synthetic state as ordinary input files',
  builder: (yargs) =>
    yargs.parserConfiguration({ 'duplicate-arguments-array': false }).options({
      out: { describe: 'The folder to write to', type: 'string', demandOption: true, requiresArg: true },
      sections: { describe: 'How many sections, from 50 to 200000', type: 'number', default: 1500, requiresArg: true },
      seed: { describe: 'Another seed gives another state', type: 'number', default: 1, requiresArg: true },
    }),
  handler: async ({ out, sections, seed }) => {
    if (out === '') throw new InputError('--out must name a folder.');
    const { synthesise } = await import('../instance/synthetic/generate.js');
    const { stateFiles } = await import('../instance/synthetic/files.js');
    const state = synthesise({ sections, seed });
    const files = Object.entries(stateFiles(state, `deslinde demo --sections ${sections} --seed ${seed}`));
    for (const [name] of files) {
      const taken = await lstat(join(out, name)).catch(() => undefined);
      if (taken)
        throw new InputError(`${join(out, name)} is there already, and nothing is overwritten. Choose another --out.`);
    }
    await mkdir(out, { recursive: true });
    for (const [name, content] of files) await writeFile(join(out, name), content, { flag: 'wx' });
    const { territory, districts } = state.data;
    const municipalities = counted(territory.municipalities.length, 'municipality', 'municipalities');
    console.log(
      `Wrote a synthetic state of ${counted(sections, 'section')}, ${municipalities} and ${districts} districts:`,
    );
    for (const [name] of files) console.log(`  ${join(out, name)}`);
  },
};
