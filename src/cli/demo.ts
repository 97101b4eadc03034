import type { CommandModule } from 'yargs';
import { counted } from '../model/words.js';
import { wholeNumber } from './sweep-options.js';
import { warn } from './text.js';

export const demoCommand: CommandModule<object, { out: string; sections: number; seed: number }> = {
  command: 'demo',
  describe: 'Write a synthetic state as ordinary input files',
  builder: (yargs) =>
    yargs
      .parserConfiguration({ 'duplicate-arguments-array': false })
      .options({
        out: { describe: 'The folder to write to', type: 'string', demandOption: true, requiresArg: true },
        sections: { ...wholeNumber('--sections', 'How many sections, from 50 to 200000'), default: 1500 },
        seed: { ...wholeNumber('--seed', 'Another seed gives another state'), default: 1 },
      })
      .example('$0 demo --out synthetic --sections 3000', ''),
  handler: async ({ out, sections, seed }) => {
    const { OutputFolder } = await import('../files/output.js');
    const folder = new OutputFolder(out, { names: ['instance.yaml'] });
    const { synthesise } = await import('../instance/synthetic/generate.js');
    const { stateFiles } = await import('../instance/synthetic/files.js');
    const state = synthesise({ sections, seed });
    const files = Object.entries(stateFiles(state, `deslinde demo --sections ${sections} --seed ${seed}`));
    folder.expect(files.map(([name]) => name));
    for (const [name, content] of files) folder.add(name, content);
    const saved = folder.commit();
    const { territory, districts } = state.data;
    const municipalities = counted(territory.municipalities.length, 'municipality', 'municipalities');
    console.log(
      `Wrote a synthetic state of ${counted(sections, 'section')}, ${municipalities} and ${districts} districts:`,
    );
    for (const path of saved.files.values()) console.log(`  ${path}`);
    warn(saved.notices);
  },
};
