import type { Report } from '../report.js';
import { algorithmFindings, configurationFindings, raceSentences } from './best.js';
import { exponentFindings, penaltyFindings } from './calibration.js';
import { cite, type Finding, finding } from './finding.js';
import { parameterFindings } from './parameters.js';
import { referenceFindings } from './references.js';
import { searchFindings } from './tuning.js';

/** What the experiment asks, as its grid shows. */
function questionOf({ study: { factors, allFactors, race }, words: { names, findings } }: Report): Finding[] {
  const algorithms = [...factors.keys()].map(names.algorithm);
  const asks = (factor: string): boolean => !race && allFactors.includes(factor);
  const others = allFactors.filter((name) => race || (name !== 'a' && name !== 'range_penalty'));
  return finding(
    findings.topics.question,
    asks('a') && findings.askExponent,
    asks('range_penalty') && findings.askPenalty,
    algorithms.length > 1 && findings.askAlgorithms(algorithms),
    others.length > 0 && findings.askParameters(others.map(names.parameter), algorithms),
    algorithms.length === 1 && allFactors.length === 0 && findings.askQuality(algorithms[0]),
    asks('a') && findings.judgedByRange,
  );
}

/** The question, then its answers in plain sentences. */
export function findingsOf(report: Report): Finding[] {
  const { study, words } = report;
  const { race, search, entries, factors } = study;
  if (search) {
    return [
      ...questionOf({ ...report, study: { ...study, ...search } }),
      ...searchFindings(search.race, search.factors, words),
      ...finding(words.tuning.topics.rest, entries.length > 0 && words.tuning.onlyFresh),
      ...referenceFindings(report),
    ];
  }
  const { topics, noTrial } = words.findings;
  if (!entries.some(({ finished }) => finished.length > 0)) return finding(topics.none, noTrial);
  // A race keeps the lucky trials going, so it cannot tell what a parameter does.
  const answers = race
    ? finding(topics.race, cite('race', ...raceSentences(race, factors, words)))
    : [
        ...exponentFindings(report),
        ...penaltyFindings(report),
        ...algorithmFindings(report),
        ...parameterFindings(report),
      ];
  return [...questionOf(report), ...answers, ...configurationFindings(report), ...referenceFindings(report)];
}
