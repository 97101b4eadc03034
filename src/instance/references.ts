import { statSync } from 'node:fs';
import { didYouMean } from '../files/names.js';
import { nearestFile } from '../files/read.js';
import type { Setting } from '../files/settings/setting.js';
import { InputError } from '../model/errors.js';
import type { LabelledPlan, Reference } from '../model/references.js';
import { listSome } from '../model/words.js';
import type { InstanceData } from './instance-data.js';
import { readPlan } from './tables/plan.js';
import { pathOf } from './tables/source.js';

/** The plans under `references`, by label. They are not among the instance's inputs, since no trial depends on them. */
export async function readReferences(
  setting: Setting | undefined,
  data: InstanceData,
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
    });
    references.push({ label, ...plan });
    referenceFiles.push(pathOf(file));
  }
  return { references, referenceFiles };
}

/** The plan in a table or, where there is no such file, the reference of that label. */
export async function findPlan(
  name: string,
  data: InstanceData,
  options: Parameters<typeof readPlan>[2],
): Promise<LabelledPlan> {
  const { references = [] } = data;
  if (references.length === 0 || statSync(name, { throwIfNoEntry: false })?.isDirectory() === false)
    return readPlan(name, data, options);
  const reference = references.find(({ label }) => label === name);
  if (reference) return reference;
  const labels = references.map(({ label }) => label);
  throw new InputError(
    `${name}: no such file, and no such reference.${didYouMean(name, labels) || (await nearestFile(name))} The references of ${data.name} are ${listSome(labels)}.`,
  );
}
