// A plan's files, as `solve` writes them.

import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { drawPlan } from '../drawing/map/plan.js';
import type { Lang } from '../drawing/words/lang.js';
import { parseLang } from '../drawing/words/lang.js';
import { drawingWords } from '../drawing/words/words.js';
import { checkWritable } from '../files/drafts.js';
import { fold } from '../files/names.js';
import { OutputFolder } from '../files/output.js';
import { csvText } from '../files/table/csv-writer.js';
import { readIfAble } from '../files/write.js';
import { districtFiles } from '../geography/district-files.js';

import { joinColumn, planCsv, typologyCsv } from '../instance/csv.js';
import { inputPaths } from '../instance/input-paths.js';
import type { InstanceData } from '../instance/instance-data.js';
import type { Score } from '../model/checker.js';
import { InputError } from '../model/errors.js';
import type { DistrictScore } from '../model/measure.js';
import type { Assignment, Rules } from '../model/problem.js';
import type { Typology } from '../model/state.js';

const PREVIOUS = 'previous';
const TYPOLOGY = 'typology.csv';
const TABLES = ['plan.csv', 'districts.csv', 'solution.json'];
const MAPS = ['districts.geojson', 'map.svg'];
const WEB_MAP = 'districts.wgs84.geojson';

const FRONT = 'front/';
export const FRONT_TABLE = 'front.csv';
export const FRONT_CHART = 'front.svg';
export const MOVED = 'moved.csv';

interface Drawn {
  plan: Assignment;
  /** The districts' own names. They are numbered if it is left out. */
  labels?: readonly string[];
  /** For its typology's file, if the folder was opened for one. */
  cutTypology?(): Typology;
}

export type FrontPlan = Drawn & Pick<Score, 'exceptions' | 'fractions' | 'objective'>;

export interface PlanToSave extends Drawn {
  rules: Rules;
  score: Score;
  /** What solution.json holds. */
  account: object;
  front?: FrontPlan[];
  /** Other files' texts, by name. */
  extras?: Record<string, string>;
}

/** Each district under its label, which is a number if it is written as one. */
export function labelledDistricts(
  { districts }: Score,
  labels?: readonly string[],
): (Omit<DistrictScore, 'district'> & { district: number | string })[] {
  return districts.map((district, index) => {
    const label = labels?.[index] ?? `${district.district}`;
    return { ...district, district: /^\d{1,15}$/.test(label) ? Number(label) : label };
  });
}

/** The first release kept no index. Its files are known by how they begin, beside a solution.json of its own. */
const RELEASED = {
  'solution.json': /^\{\n {2}"instance": .*"stopped_by": /s,
  'plan.csv': /^id,district(,.*)?\n/,
  'districts.csv': /^district,population,deviation,in_range,.*\n/,
  'districts.geojson': /^\{"type":"FeatureCollection",.*"properties":\{"district":\d+,"population":/,
  'map.svg': /^<svg .*ΣC1 = /s,
  [TYPOLOGY]: /^id,set,districts,group(,.*)?\n/,
};

function releasedFiles(folder: string): string[] {
  return ['', `${PREVIOUS}/`].flatMap((prefix) => {
    const found = Object.entries(RELEASED).flatMap(([name, look]) =>
      look.test(readIfAble(join(folder, prefix, name))) ? prefix + name : [],
    );
    return found.includes(`${prefix}solution.json`) ? found : [];
  });
}

/** What an earlier command left in the folder moves to `previous/` at the first write. */
export class PlanFolder {
  private constructor(
    private readonly output: OutputFolder,
    private readonly data: InstanceData,
    private readonly hasTypology: boolean,
    private readonly lang: Lang,
  ) {}

  /** Call it before the work. `inputs` are the paths of what is read besides the instance, such as a plan. */
  static open(
    path: string,
    data: InstanceData,
    options: { inputs?: string[]; typology?: boolean; lang?: Lang; extras?: string[] } = {},
  ): PlanFolder {
    const { inputs = [], typology = false, lang, extras = [] } = options;
    const output = new OutputFolder(path, {
      kind: 'plan',
      names: [...TABLES, ...(data.shapes ? [...MAPS, WEB_MAP] : []), ...(typology ? [TYPOLOGY] : []), ...extras],
      inputs: [...inputs, ...inputPaths(data)],
      released: () => releasedFiles(path),
      previous: PREVIOUS,
    });
    if (extras.includes(FRONT_TABLE)) checkWritable(join(path, FRONT));
    return new PlanFolder(output, data, typology, parseLang(lang));
  }

  /** The plans alone, while a search goes on. */
  savePlans({ plan, labels, front }: Pick<PlanToSave, 'plan' | 'labels' | 'front'>): void {
    this.save(
      { 'plan.csv': this.planText(plan, labels) },
      front?.map(({ cutTypology, ...rest }) => rest),
    );
  }

  /** `notices` are for the user: files that went under other names, and how to use the others. */
  async saveAll(saving: PlanToSave): Promise<{ files: string[]; notices: string[] }> {
    const { rules, plan, labels, score, account, cutTypology, front, extras } = saving;
    const { shapes, name, synthetic } = this.data;
    const districts = labelledDistricts(score, labels);
    const texts: Record<string, string> = { 'plan.csv': this.planText(plan, labels) };
    const notices = this.joinAdvice();
    try {
      texts['districts.csv'] = csvText(Object.keys(districts[0]), districts.map(Object.values));
      texts['solution.json'] = `${JSON.stringify(account, null, 2)}\n`;
      if (shapes) {
        const outlines = await districtFiles(shapes, plan, districts);
        Object.assign(texts, outlines.files);
        // A made-up state lies nowhere.
        if (!synthetic) notices.push(...outlines.notices);
        const title = synthetic ? drawingWords(this.lang).maps.synthetic(name) : name;
        texts['map.svg'] = drawPlan({ rules, shapes, plan, score, title, labels }, this.lang);
      }
      if (cutTypology) texts[TYPOLOGY] = this.typologyText(cutTypology());
      const saved = this.save({ ...texts, ...extras }, front);
      return { files: saved.files, notices: [...notices, ...saved.notices] };
    } catch (error) {
      throw this.rescue(texts['plan.csv'], error as Error);
    }
  }

  private planText(plan: Assignment, labels?: readonly string[]): string {
    return planCsv(this.data.territory.ids, plan, joinColumn(this.data), labels);
  }

  private typologyText(typology: Typology): string {
    return typologyCsv(this.data.territory.ids, typology, joinColumn(this.data));
  }

  private save(texts: Record<string, string>, front?: FrontPlan[]): { files: string[]; notices: string[] } {
    const { output } = this;
    for (const [name, text] of Object.entries(texts)) output.add(name, text);
    const rows = front?.map(({ exceptions, fractions, objective, plan, labels, cutTypology }) => {
      const stem = `${FRONT}e${exceptions}-f${fractions}`;
      const typology = cutTypology && output.add(`${stem}-${TYPOLOGY}`, this.typologyText(cutTypology()));
      return [exceptions, fractions, objective, output.add(`${stem}-plan.csv`, this.planText(plan, labels)), typology];
    });
    if (rows) output.add(FRONT_TABLE, csvText(['exceptions', 'fractions', 'objective', 'plan', 'typology'], rows));
    // An instance may well name a typology that an earlier run left here.
    const { files, notices } = output.commit(
      (name) => this.hasTypology || !name.endsWith(TYPOLOGY),
      (name) => name.startsWith(FRONT),
    );
    return { files: [...files.values()], notices };
  }

  private joinAdvice(): string[] {
    const map = this.data.reading?.map;
    const column = joinColumn(this.data);
    const decoy = map?.columns.find((heading) => fold(heading) === 'id');
    if (!column || !decoy) return [];
    return [`In a GIS, join plan.csv by its column \`${column}\`: the map's own \`${decoy}\` is not the section's id.`];
  }

  /** The other files can be made again from the plan, so that alone is worth a place on another disk. */
  private rescue(planText: string, error: Error): Error {
    const notes = this.output.movedEarlier ? [`The earlier result is in ${join(this.output.path, PREVIOUS)}.`] : [];
    try {
      const path = join(mkdtempSync(join(tmpdir(), 'deslinde-')), 'plan.csv');
      writeFileSync(path, planText);
      notes.push(`The new plan is saved as ${path}.`);
    } catch {
      notes.push('The new plan could not be saved in the temporary folder either.');
    }
    const message = [error.message, ...notes].join('\n');
    return error instanceof InputError ? new InputError(message) : new Error(message, { cause: error });
  }
}
