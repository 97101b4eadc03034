// Writes the folder of `solve`: the plans so far while it searches, and all files at the end.

import { parseLang } from '../../drawing/words/lang.js';
import { drawingWords } from '../../drawing/words/words.js';
import type { Instance } from '../../instance/load.js';
import { type Score, scorePlan } from '../../model/checker.js';
import { asCounted, type CountedRules } from '../../model/divisions.js';
import { rangeOf } from '../../model/objective.js';
import type { Assignment } from '../../model/problem.js';
import { type LabelledPlan, type Reference, scoreReference } from '../../model/references.js';
import type { Typology } from '../../model/state.js';
import { warning } from '../../model/warning.js';
import type { Incumbent, ParetoSearch } from '../../pareto/search.js';
import { isWithin } from '../../search/multilevel/ranking.js';
import { typologyFromPlan } from '../../typology/from-plan.js';
import { groupUnitsOf } from '../../typology/state-region.js';
import { FRONT_CHART, FRONT_TABLE, type FrontPlan, MOVED, PlanFolder } from '../plan-folder.js';
import { namedAfter } from './changes.js';
import { limitsOf, type SolveOptions } from './options.js';
import type { Solution } from './solution.js';

/** How often the plans are saved, so that even a killed run leaves them. */
const SAVE_EVERY_MS = { plan: 5000, front: 20_000 };

/** The best plan and, with `--front`, the front. Their districts have the names that the files will show. */
export interface NamedPlans extends LabelledPlan {
  front?: FrontPlan[];
}

export class SolutionWriter {
  /** The instance's rules, if it has municipalities and no typology. Each plan is then saved with a typology. */
  readonly openRules?: CountedRules;
  private readonly folder: PlanFolder;

  /** A folder that cannot be written is refused here, before the search. */
  constructor(
    private readonly instance: Instance,
    private readonly options: SolveOptions,
    private readonly from?: Reference,
  ) {
    const { data, rules } = instance;
    this.openRules = rules.typology ? undefined : asCounted(rules);
    this.folder = PlanFolder.open(options.out, data, {
      typology: !!this.openRules,
      lang: options.lang,
      inputs: from && [from.label],
      extras: [...(options.front ? [FRONT_TABLE, FRONT_CHART] : []), ...(from ? [MOVED] : [])],
    });
  }

  /** Saves the search's plans at intervals, until the function that it returns is called. */
  startCheckpoints(search: ParetoSearch): () => void {
    const { front } = this.options;
    let saved: Incumbent | undefined;
    const save = (): void => {
      const { incumbent } = search;
      try {
        if (incumbent && (front || incumbent !== saved)) this.folder.savePlans(this.namedPlans(search, incumbent));
        saved = incumbent;
      } catch {
        // The search goes on. If the fault lasts, the final write reports it.
      }
    };
    const timer = setInterval(save, SAVE_EVERY_MS[front ? 'front' : 'plan']);
    return () => clearInterval(timer);
  }

  namedPlans(search: ParetoSearch, incumbent: Incumbent): NamedPlans {
    const { rules } = this.instance;
    const best = namedAfter(this.from, incumbent.plan, rules);
    if (!this.options.front) return best;
    const limits = limitsOf(this.options);
    const front = search
      .front()
      .filter((point) => !limits || isWithin(point, limits) || isWithin(point, incumbent.score))
      .map((point): FrontPlan => {
        const { plan, labels } = namedAfter(best, point.plan, rules);
        const { exceptions, fractions, objective } = scorePlan(rules, plan);
        return { exceptions, fractions, objective, plan, labels, makeTypology: this.typologyMaker(plan, true) };
      });
    return { ...best, front };
  }

  /** Writes every file, and returns their paths. `movedTable` lists the sections that left the plan to start from. */
  async saveAll(plans: NamedPlans, score: Score, solution: Solution, movedTable?: string): Promise<string[]> {
    const { data, rules } = this.instance;
    const extras: Record<string, string> = movedTable ? { [MOVED]: movedTable } : {};
    if (plans.front?.length) {
      const { drawFront } = await import('../../drawing/charts/front.js');
      const references = (data.references ?? []).map((reference) => scoreReference(rules, reference));
      extras[FRONT_CHART] = await drawFront(data, plans.front, references, drawingWords(parseLang(this.options.lang)));
    }
    const makeTypology = score.valid ? this.typologyMaker(plans.plan, false) : undefined;
    const { files, notices } = await this.folder.saveAll({
      rules,
      ...plans,
      score,
      solution: solution,
      makeTypology,
      extras,
    });
    for (const notice of notices) this.options.onNotice?.(warning(notice));
    return files;
  }

  /** Making a typology is slow, so the folder does it only for the plans that it writes in full. */
  private typologyMaker(plan: Assignment, skipTests: boolean): (() => Typology) | undefined {
    const rules = this.openRules;
    if (!rules) return undefined;
    const range = rangeOf(rules.territory.population, rules.districts, rules.objective.tolerance);
    return () => typologyFromPlan(rules, plan, groupUnitsOf(rules, plan), range, skipTests);
  }
}
