// One picture of each kind that Deslinde prints, from made-up trials and a generated state.
import { analysisOf } from '../../src/analysis/analysis.js';
import { differenceFrom } from '../../src/analysis/plans.js';
import { importanceCharts } from '../../src/drawing/charts/importance.js';
import { chartPicture } from '../../src/drawing/charts/render.js';
import { instanceCharts, overviewCharts } from '../../src/drawing/charts/selection.js';
import { differenceMap, sideBySide } from '../../src/drawing/map/comparison.js';
import { printPlan } from '../../src/drawing/map/plan.js';
import { COLUMN } from '../../src/drawing/print/paper.js';
import { drawingWords } from '../../src/drawing/words/words.js';
import { synthesise } from '../../src/instance/synthetic/generate.js';
import { scorePlan } from '../../src/model/checker.js';
import { applySeparation } from '../../src/model/separation.js';
import { answerChart } from '../../src/report/answer/chart.js';
import { reference, reportOf, studyOf, traced } from './made-up.js';

const words = drawingWords('es');

/** Six trials that start `start` times above their final cost, as a search from a random plan does. */
const trials = (cost, start, outOfRange = 0) =>
  [1, 1.1, 1.2, 1.3, 1.4, 2.5].map((factor, at) => ({
    ...traced(
      ...[start, 1.5, 1.3, 1.1, 1].map((excess, step) => [
        10 ** (step + 1),
        cost * factor * excess,
        +(at < outOfRange),
      ]),
    ),
    seconds: cost * factor,
  }));

function charts() {
  const rows = ['León  de  los Aldama', 'Mérida <&> office'].flatMap((instance, at) => [
    ...[1, 2].flatMap((a) =>
      [0.8, 0.9].map((alpha) => [instance, 'sa', { a, alpha }, trials(a + alpha + at, 40, 3 - a)]),
    ),
    [instance, 'abc', {}, trials(2.2, 40)],
    [instance, 'script', {}, trials(3, 1).map((trial) => ({ ...trial, trace: [] })), { uncounted: true }],
  ]);
  const plans = [reference('ine-first', 3.1), reference('ine-last', 2.4)];
  const study = analysisOf(studyOf(rows, { references: Object.fromEntries(rows.map(([name]) => [name, plans])) }));
  const curve = [0.8, 0.9, 0.99].map((value) => ({ value, rank: 1.2 - value }));
  const parameters = [
    { name: 'alpha', domain: { between: [0.8, 0.99] }, share: 0.7, best: 0.99, curve },
    { name: 'T0', domain: [0.8, 0.9, 0.99], share: 0.3, best: 0.9, curve },
  ];
  const candidates = curve.map(({ value, rank }) => ({
    ...{ algorithm: 'sa', entry: 1, parameters: { alpha: value, T0: value } },
    ...{ mean_rank: rank + 0.1, expected_rank: rank },
  }));
  const race = { candidates, importance: [{ entry: 1, algorithm: 'sa', clear: true, parameters }] };
  return [
    ...Object.values(overviewCharts(study, words)).flat(),
    ...instanceCharts(study, study.instances[0], words),
    ...importanceCharts(race, words),
    ...['a', 'algorithm'].map((question) => ({
      ...answerChart(reportOf(rows, { question, lang: 'es' })),
      name: `answer-${question}`,
    })),
  ];
}

/** A large exponent makes a random first plan cost a billion times the last. */
function steepConvergence() {
  const study = studyOf([
    ['x', 'sa', {}, trials(2, 1e9)],
    ['x', 'abc', {}, trials(3, 1e9)],
  ]);
  return {
    ...instanceCharts(study, study.instances[0], words).find(({ name }) => name === 'convergence'),
    name: 'steep',
  };
}

function maps() {
  const { data, plan } = synthesise({ sections: 2500, seed: 5 });
  const { rules } = applySeparation(data);
  const labels = Array.from({ length: data.districts }, (_, district) => `${district + 1}`);
  const plans = [plan, plan.map((district, section) => (section % 40 === 0 ? plan[section + 1] : district))].map(
    (own, at) => ({
      ...{ rules, shapes: data.shapes, plan: own, labels, score: scorePlan(rules, own), title: `Plan ${at + 1}` },
      ...differenceFrom({ plan, labels }, { plan: own, labels }, rules.territory.population),
    }),
  );
  return [
    { name: 'map', paper: COLUMN, forPrint: (withHeading) => printPlan(plans[0], words, withHeading) },
    sideBySide('x', plans, words),
    differenceMap(plans[1], 'Plan 1', 2, words),
  ];
}

/** Returns one picture of each kind, by the kind's name. */
export function everyKindOfPicture() {
  const pictures = [...[...charts(), steepConvergence()].map(chartPicture), ...maps()];
  const kindOf = ({ name }) => /gap|box/.exec(name)?.[0] ?? name;
  return new Map(pictures.map((picture) => [kindOf(picture), picture]));
}
