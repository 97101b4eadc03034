import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { drawPlan } from '../../drawing/map/plan.js';
import { csvText } from '../../files/table/csv-writer.js';
import { replaceFile } from '../../files/write.js';
import { districtsGeoJson } from '../../geography/dissolve.js';
import { planCsv, typologyCsv } from '../../instance/csv.js';
import type { InstanceData } from '../../instance/instance-data.js';
import type { Assignment } from '../../model/problem.js';
import type { Outcome } from './search-instance.js';

const PLAN_FILES = ['plan.csv', 'districts.csv', 'districts.geojson', 'map.svg', 'solution.json'];

/** The folder of one `solve`. What an earlier one left there moves to `previous/` at the first write. */
export class SolutionFolder {
  readonly files: string[] = [];

  constructor(
    private readonly path: string,
    private readonly data: InstanceData,
  ) {
    mkdirSync(path, { recursive: true });
  }

  writePlan(plan: Assignment): void {
    this.write('plan.csv', planCsv(this.data.territory.ids, plan));
  }

  writeAll({ rules, plan, score, cutTypology }: Outcome, account: object): void {
    const { shapes, name, synthetic } = this.data;
    const { districts } = score;
    this.writePlan(plan);
    this.write('districts.csv', csvText(Object.keys(districts[0]), districts.map(Object.values)));
    this.write('solution.json', `${JSON.stringify(account, null, 2)}\n`);
    if (shapes) {
      const title = synthetic ? `${name} (synthetic)` : name;
      this.write('districts.geojson', `${JSON.stringify(districtsGeoJson(shapes, plan, districts))}\n`);
      this.write('map.svg', drawPlan({ rules, shapes, plan, score, title }));
    }
    if (cutTypology) this.write('typology.csv', typologyCsv(rules.territory.ids, cutTypology()));
  }

  private write(name: string, text: string): void {
    if (this.files.length === 0) this.setAside();
    const path = join(this.path, name);
    replaceFile(path, `${path}.${process.pid}.tmp`, [text]);
    if (!this.files.includes(path)) this.files.push(path);
  }

  private setAside(): void {
    // A given typology may well be this folder's own, from an earlier run.
    const { typology, territory } = this.data;
    for (const name of typology || !territory.municipalityOf ? PLAN_FILES : [...PLAN_FILES, 'typology.csv']) {
      if (!existsSync(join(this.path, name))) continue;
      mkdirSync(join(this.path, 'previous'), { recursive: true });
      renameSync(join(this.path, name), join(this.path, 'previous', name));
    }
  }
}
