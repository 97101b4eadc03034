// Writes the output folder of `solve` and `score`: the plan, its table of districts, its outlines and its map.

import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { drawPlan } from '../drawing/map/plan.js';
import type { Lang } from '../drawing/words/lang.js';
import { parseLang } from '../drawing/words/lang.js';
import { drawingWords } from '../drawing/words/words.js';
import { readIfAble } from '../files/disk.js';
import { checkWritable } from '../files/drafts.js';
import { fold } from '../files/names.js';
import { OutputFolder } from '../files/output.js';
import { csvText } from '../files/table/csv-writer.js';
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

interface SavedPlan {
  plan: Assignment;
  /** The districts' names. Without them, the districts are numbered from 1. */
  labels?: readonly string[];
  /** Returns the typology that the plan keeps. It is needed if the folder was opened with `typology`. */
  makeTypology?(): Typology;
}

export type FrontPlan = SavedPlan & Pick<Score, 'exceptions' | 'fractions' | 'objective'>;

export interface PlanToSave extends SavedPlan {
  rules: Rules;
  score: Score;
  /** The content of solution.json. */
  solution: object;
  front?: FrontPlan[];
  /** The texts of further files, by name. */
  extras?: Record<string, string>;
}

/** Puts each district under its name. The name is a number if that prints the same, so 7 is one and 07 is text. */
export function labelledDistricts(
  { districts }: Score,
  labels?: readonly string[],
): (Omit<DistrictScore, 'district'> & { district: number | string })[] {
  return districts.map((district, index) => {
    const label = labels?.[index] ?? `${district.district}`;
    return {
      ...district,
      district: /^-?\d+(\.\d+)?$/.test(label) && String(Number(label)) === label ? Number(label) : label,
    };
  });
}

/**
 * The first release wrote no index of its files. They are recognised by how they begin, and only beside a solution.json
 * of that release.
 */
const FIRST_RELEASE_FILES = {
  'solution.json': /^\{\n {2}"instance": .*"stopped_by": /s,
  'plan.csv': /^id,district(,.*)?\n/,
  'districts.csv': /^district,population,deviation,in_range,.*\n/,
  'districts.geojson': /^\{"type":"FeatureCollection",.*"properties":\{"district":\d+,"population":/,
  'map.svg': /^<svg .*ΣC1 = /s,
  [TYPOLOGY]: /^id,set,districts,group(,.*)?\n/,
};

function firstReleaseFiles(folder: string): string[] {
  return ['', `${PREVIOUS}/`].flatMap((prefix) => {
    const found = Object.entries(FIRST_RELEASE_FILES).flatMap(([name, pattern]) =>
      pattern.test(readIfAble(join(folder, prefix, name))) ? prefix + name : [],
    );
    return found.includes(`${prefix}solution.json`) ? found : [];
  });
}

/** The folder of one plan. The first write moves the files of an earlier command to `previous/`. */
export class PlanFolder {
  private constructor(
    private readonly output: OutputFolder,
    private readonly data: InstanceData,
    private readonly hasTypology: boolean,
    private readonly lang: Lang,
  ) {}

  /**
   * Opens the folder. Call this before the search, so that a folder that cannot be written is refused at once. `inputs`
   * lists the files that were read besides the instance's, which must not be overwritten.
   */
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
      released: () => firstReleaseFiles(path),
      previous: PREVIOUS,
    });
    if (extras.includes(FRONT_TABLE)) checkWritable(join(path, FRONT));
    return new PlanFolder(output, data, typology, parseLang(lang));
  }

  /** Saves only the plans' tables, as a checkpoint during a search. */
  savePlans({ plan, labels, front }: Pick<PlanToSave, 'plan' | 'labels' | 'front'>): void {
    this.save(
      { 'plan.csv': this.planText(plan, labels) },
      front?.map(({ makeTypology, ...rest }) => rest),
    );
  }

  /** Saves every file. The `notices` tell the user of files saved under another name, and of how to use the files. */
  async saveAll(saving: PlanToSave): Promise<{ files: string[]; notices: string[] }> {
    const { rules, plan, labels, score, solution, makeTypology, front, extras } = saving;
    const { shapes, name, synthetic } = this.data;
    const districts = labelledDistricts(score, labels);
    const texts: Record<string, string> = { 'plan.csv': this.planText(plan, labels) };
    const notices = this.joinAdvice();
    try {
      texts['districts.csv'] = csvText(Object.keys(districts[0]), districts.map(Object.values));
      texts['solution.json'] = `${JSON.stringify(solution, null, 2)}\n`;
      if (shapes) {
        const outlines = await districtFiles(shapes, plan, districts);
        Object.assign(texts, outlines.files);
        // A synthetic state has no place on the globe, so notices about its coordinates would mislead.
        if (!synthetic) notices.push(...outlines.notices);
        const title = synthetic ? drawingWords(this.lang).maps.synthetic(name) : name;
        texts['map.svg'] = drawPlan({ rules, shapes, plan, score, title, labels }, this.lang);
      }
      if (makeTypology) texts[TYPOLOGY] = this.typologyText(makeTypology());
      const saved = this.save({ ...texts, ...extras }, front);
      return { files: saved.files, notices: [...notices, ...saved.notices] };
    } catch (error) {
      throw this.saveToTemporaryFolder(texts['plan.csv'], error as Error);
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
    const rows = front?.map(({ exceptions, fractions, objective, plan, labels, makeTypology }) => {
      const stem = `${FRONT}e${exceptions}-f${fractions}`;
      const typology = makeTypology && output.add(`${stem}-${TYPOLOGY}`, this.typologyText(makeTypology()));
      return [exceptions, fractions, objective, output.add(`${stem}-plan.csv`, this.planText(plan, labels)), typology];
    });
    if (rows) output.add(FRONT_TABLE, csvText(['exceptions', 'fractions', 'objective', 'plan', 'typology'], rows));
    // A typology that an earlier run left here stays in place, because an instance file may name it.
    const { files, notices } = output.commit(
      (name) => this.hasTypology || !name.endsWith(TYPOLOGY),
      (name) => name.startsWith(FRONT),
    );
    return { files: [...files.values()], notices };
  }

  private joinAdvice(): string[] {
    const map = this.data.reading?.map;
    const column = joinColumn(this.data);
    const otherId = map?.columns.find((heading) => fold(heading) === 'id');
    if (!column || !otherId) return [];
    return [
      `In a GIS, join plan.csv by its column \`${column}\`: the map's own \`${otherId}\` is not the section's id.`,
    ];
  }

  /** Saves the plan in the temporary folder after a failed write. The other files can be made again from the plan. */
  private saveToTemporaryFolder(planText: string, error: Error): Error {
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
