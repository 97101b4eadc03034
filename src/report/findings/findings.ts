import type { OverallRanking } from '../../analysis/across.js';
import type { Study } from '../../analysis/study.js';
import { algorithmFindings, bestFindings, raceSentences } from './best.js';
import { exponentFindings } from './exponent.js';
import { type Finding, finding } from './finding.js';
import { parameterFindings } from './parameters.js';

/** The answers in plain sentences, the most wanted first. */
export function findingsOf(study: Study, overall: OverallRanking | undefined): Finding[] {
  const { race, entries, factors } = study;
  if (!entries.some(({ finished }) => finished.length > 0)) return finding('No result', 'No trial has finished.');
  const best = [...bestFindings(study, overall), ...algorithmFindings(study)];
  // A race keeps the lucky trials going, so it cannot tell what a parameter does.
  if (race) return [...finding('The race', ...raceSentences(race, factors)), ...best];
  return [...exponentFindings(study), ...best, ...parameterFindings(study)];
}
