import { existsSync } from 'node:fs';
import { didYouMean, quoted } from '../files/names.js';
import { nearestFile } from '../files/read.js';
import type { Setting } from '../files/settings/setting.js';
import { InputError } from '../model/errors.js';
import type { LabelledPlan, Reference } from '../model/references.js';
import { listSome } from '../model/words.js';
import type { InstanceData } from './instance-data.js';
import { readPlan } from './tables/plan.js';
import { pathOf } from './tables/source.js';

/** A sweep only warns of a reference that cannot be read, so that it always resumes. */
export type BadReferences = 'refuse' | 'warn';

/** The plans under `references`, by label. They are not among the instance's inputs, since no trial depends on them. */
export async function readReferences(
  setting: Setting | undefined,
  data: InstanceData,
  bad: BadReferences = 'refuse',
): Promise<Pick<InstanceData, 'references' | 'referenceFiles'>> {
  const references: Reference[] = [];
  const referenceFiles: string[] = [];
  for (const [label, entry] of !setting || setting.kind === 'empty' ? [] : setting.entries()) {
    if (entry.kind === 'map') entry.entries(['file', 'column', 'sheet']);
    const file = entry.kind === 'map' ? entry.require('file', "the plan's file") : entry;
    const plan = await readPlan(pathOf(file), data, {
      column: entry.get('column')?.text(),
      sheet: entry.get('sheet')?.text(),
      option: `\`{ file: …, column: … }\` under \`${entry.name}\``,
      warnings: data.warnings,
    }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      const refusal = entry.error(`the reference ${label} cannot be used. ${error.message}`);
      if (bad === 'refuse') throw refusal;
      data.warnings.push(refusal.message);
    });
    if (plan) references.push({ label, ...plan });
    referenceFiles.push(pathOf(file));
  }
  return { references, referenceFiles };
}

/** The reference of that label, or else the plan in that file. `./` names a file that is called as a label is. */
export async function findPlan(
  name: string,
  data: InstanceData,
  options: Parameters<typeof readPlan>[2],
): Promise<LabelledPlan> {
  const { references = [] } = data;
  const reference = references.find(({ label }) => label === name);
  if (reference || existsSync(name) || /[./\\]/.test(name)) return reference ?? readPlan(name, data, options);
  const labels = references.map(({ label }) => label);
  const known =
    labels.length > 0 ? `${didYouMean(name, labels)} It has ${listSome(labels, 12)}.` : await nearestFile(name);
  throw new InputError(`${quoted(name)} is neither a plan's file nor a reference of ${data.name}.${known}`);
}
