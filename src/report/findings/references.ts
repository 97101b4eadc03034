import { compareWithReferences, isTarget } from '../../analysis/references.js';
import type { ReferenceScore } from '../../model/references.js';
import type { Report } from '../report.js';
import { textsOf } from './finding.js';

const MAX_ALGORITHMS = 5;

/** Says how near the algorithms come to the first reference plan that is a target. The tables have the others. */
export function referenceSentences({ study, words: { names, findings } }: Report): string[] {
  const all = compareWithReferences(study);
  if (all.length === 0) return [];
  const { label } = all[0];
  const comparisons = all.filter((each) => each.label === label).slice(0, MAX_ALGORITHMS);
  const instancesWhere = (test: (score: ReferenceScore) => boolean): string[] =>
    study.instances
      .filter(
        ({ ranking, references }) =>
          ranking.length > 0 && references.some((each) => each.label === label && test(each)),
      )
      .map(({ name }) => name);
  const breaksTypology = instancesWhere((score) => score.only_breaks_typology);
  const notValid = instancesWhere((score) => !isTarget(score));
  const [{ typicalGap }] = comparisons;
  return textsOf(
    findings.reaches(
      names.reference(label),
      comparisons.map((each) => ({ ...each, algorithm: names.algorithm(each.algorithm) })),
      study.allFactors.length > 0,
    ),
    comparisons.length === 1 && typicalGap !== undefined && findings.gap(typicalGap),
    breaksTypology.length > 0 && findings.breaksTypology(breaksTypology),
    notValid.length > 0 && findings.noTarget(notValid),
  );
}
