// References are plans that an instance names for comparison, such as the plan in force.

import { existsSync } from 'node:fs';
import { didYouMean, quoted } from '../files/names.js';
import { nearestFile } from '../files/read.js';
import type { Setting } from '../files/settings/setting.js';
import { InputError } from '../model/errors.js';
import type { LabelledPlan, Reference } from '../model/references.js';
import { listSome } from '../model/words.js';
import type { InstanceData } from './instance-data.js';
import { REFERENCE_KEYS } from './instance-keys.js';
import { readPlan } from './tables/plan.js';
import { pathOf } from './tables/source.js';

/**
 * What to do about a reference that cannot be read. A sweep only warns, so that a lost reference never stops it from
 * resuming.
 */
export type BadReferences = 'refuse' | 'warn';

/**
 * Reads the plans under `references`. They are not listed among the instance's inputs, since no trial depends on them.
 */
export async function readReferences(
  setting: Setting | undefined,
  data: InstanceData,
  bad: BadReferences = 'refuse',
): Promise<Pick<InstanceData, 'references' | 'referenceFiles'>> {
  const references: Reference[] = [];
  const referenceFiles: string[] = [];
  for (const [label, entry] of !setting || setting.kind === 'empty' ? [] : setting.entries()) {
    if (entry.kind === 'map') entry.entries(REFERENCE_KEYS);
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

/**
 * Returns the reference whose label is `name`, or else reads the plan in the file `name`. A user can write `./name` for
 * a file that has the name of a reference.
 */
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
