// Turns one plan or two into what the page draws. Every figure comes from the checker, and none from the trial's row.
import { total } from '../analysis/collections.js';
import { differenceFrom } from '../analysis/plans.js';
import { colourDistricts } from '../drawing/map/labels.js';
import { ZoomableMap } from '../drawing/map/zoomable.js';
import { FAINT } from '../drawing/palette.js';
import type { InstanceCopy } from '../experiment/folder/instance-copy.js';
import { scorePlan } from '../model/checker.js';
import type { Objective } from '../model/objective.js';
import type { Rules } from '../model/problem.js';
import type { LabelledPlan } from '../model/references.js';
import type { PlansView, PlanView } from './protocol.js';

export interface ShownPlan extends LabelledPlan, Pick<PlanView, 'name' | 'origin'> {
  /** The objective that its search minimised. */
  objective: Objective;
}

function scored(rules: Rules, { name, origin, plan, labels, objective }: ShownPlan): PlanView {
  const score = scorePlan(rules, plan, objective, labels);
  const { out_of_range, max_deviation, c1, c2, fractions, exceptions } = score;
  const costs = { reference_objective: scorePlan(rules, plan).objective, objective: score.objective };
  return {
    name,
    origin,
    valid: score.valid,
    figures: { ...costs, out_of_range, max_deviation, c1, c2, fractions, exceptions },
    districts: score.districts.map(({ population, deviation, in_range, c1, c2 }, at) => ({
      name: labels[at],
      population,
      deviation,
      in_range,
      c1,
      c2,
    })),
  };
}

export function plansView({ rules, shapes }: InstanceCopy, shown: ShownPlan[]): PlansView {
  const { population, municipalityOf } = rules.territory;
  const [first, second] = shown;
  const difference = second && differenceFrom(first, second, population);
  const view: PlansView = {
    plans: shown.map((plan) => scored(rules, plan)),
    tolerance: rules.objective.tolerance,
    hasMunicipalities: municipalityOf !== undefined,
    moved: difference && {
      sections: difference.moved.length,
      people: total(difference.moved, (section) => population[section]),
    },
  };
  if (!shapes) return view;

  // Districts that match between the two plans get the same colour.
  const matches = [[...first.labels.keys()], ...(difference ? [difference.matchOf] : [])];
  const matched = shown.map(({ plan }, at) => plan.map((district) => matches[at][district]));
  const colours = colourDistricts(shapes, matched, first.labels.length);
  const map = new ZoomableMap(shapes, first);
  shown.forEach((plan, at) => {
    map.districtsOf(plan).forEach((shape, district) => {
      Object.assign(view.plans[at].districts[district] ?? {}, shape, {
        colour: colours[matches[at][district]] ?? FAINT,
      });
    });
  });
  return {
    ...view,
    frame: map.frame(municipalityOf),
    moved: view.moved && { ...view.moved, path: map.pathOfSections(difference.moved, population.length) },
  };
}
