import type { Setting } from '../files/settings/setting.js';
import type { Reference } from '../model/references.js';
import type { InstanceData } from './instance-data.js';
import { readPlan } from './tables/plan.js';
import { pathOf } from './tables/source.js';

/** The plans under `references`, by label. They are not among the instance's inputs, since no trial depends on them. */
export async function readReferences(setting: Setting | undefined, data: InstanceData): Promise<Reference[]> {
  const references: Reference[] = [];
  for (const [label, file] of !setting || setting.kind === 'empty' ? [] : setting.entries()) {
    references.push({ label, ...(await readPlan(pathOf(file), data)) });
  }
  return references;
}
