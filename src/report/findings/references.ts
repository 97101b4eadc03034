import { groupBy } from '../../analysis/collections.js';
import { compareWithReferences, isTarget } from '../../analysis/references.js';
import type { ReferenceScore } from '../../model/references.js';
import type { Report } from '../report.js';
import { cite, type Finding, finding } from './finding.js';

const MAX_REFERENCES = 4;

/** How near each algorithm comes to each reference, over all the instances at once. */
export function referenceFindings({ study, words: { names, findings } }: Report): Finding[] {
  const all = study.instances.flatMap(({ name, references }) => references.map((score) => ({ name, score })));
  const showings = groupBy(compareWithReferences(study), ({ label }) => label);
  return [...groupBy(all, ({ score }) => score.label)].slice(0, MAX_REFERENCES).flatMap(([label, own]) => {
    const on = (test: (score: ReferenceScore) => boolean): string[] =>
      own.filter(({ score }) => test(score)).map(({ name }) => name);
    const [typology, unfair] = [on((score) => score.only_breaks_typology), on((score) => !isTarget(score))];
    const sentences = (showings.get(label) ?? []).flatMap(({ algorithm, gaps, typicalGap, ...showing }) => [
      findings.reaches(
        names.algorithm(algorithm),
        showing.reached,
        showing.trials,
        gaps.length > 1 ? [showing.instancesReached, gaps.length] : undefined,
      ),
      typicalGap !== undefined && findings.gap(typicalGap, gaps.length > 1),
    ]);
    return finding(
      findings.referenceTopic(names.reference(label)),
      own.length === 1 && cite('references', findings.referenceCost(names.reference(label), own[0].score.objective)),
      cite('reached', ...sentences, sentences.length > 0 && study.allFactors.length > 0 && findings.atBest),
      cite(
        'references',
        typology.length > 0 && findings.breaksTypology(typology),
        unfair.length > 0 && findings.noTarget(unfair),
      ),
    );
  });
}
