import type { Report } from '../report.js';
import { cite, type Finding, finding } from './finding.js';
import { answerTo } from './verdicts.js';

/** What each swept parameter does to the cost within its algorithm, the others being equal. */
export function parameterFindings(report: Report): Finding[] {
  const { names, findings } = report.words;
  return report.study.questions.flatMap((question) => {
    const { subject } = question;
    if (subject.kind !== 'parameter' || subject.byRange) return [];
    const parameter = names.parameter(subject.factor);
    return finding(
      findings.parameterTopic(parameter, names.algorithm(subject.algorithm)),
      answerTo(report, question),
      ['compactness_weight', 'sides'].includes(subject.factor) && cite('verdicts', findings.favoursOwn(parameter)),
    );
  });
}
