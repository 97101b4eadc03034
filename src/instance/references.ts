import type { Setting } from '../files/settings/setting.js';
import type { Reference } from '../model/references.js';
import type { InstanceData } from './instance-data.js';
import { readPlan } from './tables/plan.js';
import { pathOf } from './tables/source.js';

/** The plans under `references`, by label. They are not among the instance's inputs, since no trial depends on them. */
export async function readReferences(setting: Setting | undefined, data: InstanceData): Promise<Reference[]> {
  const references: Reference[] = [];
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
  }
  return references;
}
