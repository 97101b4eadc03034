// What a report says besides its answer: a line for each exploratory contest that shows something, one line for all
// those that show nothing, and one for the reference plans.

import { costScaleOf } from '../../analysis/answer/costs.js';
import { tradeOffsOf } from '../../analysis/answer/trade-offs.js';
import { resultsByValue } from '../../analysis/answer/values.js';
import { penaltyEffects } from '../../analysis/calibration.js';
import { spaced } from '../../analysis/collections.js';
import { levelOf } from '../../analysis/factors.js';
import { decisionOf, type ParameterSubject, type Question } from '../../analysis/questions.js';
import { formatScaled } from '../../drawing/format.js';
import type { Report } from '../report.js';
import { subjectName } from '../tables/verdicts.js';
import { type Finding, finding } from './finding.js';
import { penaltySentence, tradeSentence } from './objective.js';
import { referenceSentences } from './references.js';
import { importanceSentences } from './tuning.js';
import { decisionSentence, scopeOf, winsSentence } from './verdicts.js';

const NAMES_IN_A_LINE = 3;
const VALUES_IN_A_LINE = 4;

/** Where a parameter's values take different budgets, no test is fair, so this says what they give and take. */
function budgetSentence(subject: ParameterSubject, { study, words }: Report): string | undefined {
  const { names, findings, answer } = words;
  const [rows, scale] = [spaced(resultsByValue(study, subject), VALUES_IN_A_LINE), costScaleOf(study)];
  if (rows.length < 2) return undefined;
  const unit = rows.some(({ entry }) => entry.uncounted) ? 'seconds' : 'evaluations';
  return findings.spends(
    rows.map(({ entry }) => names.level(levelOf(entry, subject.factor))),
    rows.flatMap(({ cost }) => (cost ? formatScaled(cost.median, scale) : [])),
    scale,
    answer.amounts(
      rows.flatMap((row) => row[unit] ?? []),
      unit,
    ),
  );
}

function contestFinding(question: Question, report: Report): Finding[] {
  const { study, words } = report;
  const { subject, isMain } = question;
  const [topic, decision] = [subjectName(subject, words), decisionOf(question)];
  if (isMain) return finding(topic, 'verdicts', winsSentence(question, report));
  if (subject.kind === 'parameter' && decision?.outcome === 'not_judged') {
    const rows = tradeOffsOf(study, subject.algorithm, subject.factor);
    return finding(topic, 'trade-offs', tradeSentence(rows, subject.factor, words));
  }
  if (subject.kind === 'parameter' && decision?.outcome === 'unequal_budgets' && !subject.byRange)
    return finding(topic, 'parameter-values', budgetSentence(subject, report));
  if (!decision || decision.beaten.length === 0) return finding(topic, 'verdicts', winsSentence(question, report));
  const isPenalty = subject.kind === 'parameter' && subject.factor === 'range_penalty';
  const penalty = isPenalty && penaltyEffects(study).find(({ algorithm }) => algorithm === subject.algorithm);
  return finding(
    topic,
    isPenalty ? 'range-penalty' : subject.kind === 'parameter' && !subject.byRange ? 'parameter-values' : 'verdicts',
    decisionSentence(report, subject, decision, scopeOf(question, report), NAMES_IN_A_LINE),
    penalty && penaltySentence(penalty, words),
  );
}

function contestFindings(report: Report): Finding[] {
  const { study, words } = report;
  const { topics, listed } = words.findings;
  const lines = study.questions.map((question) => ({ question, findings: contestFinding(question, report) }));
  const silent = lines.filter(({ question, findings }) => !question.isMain && findings.length === 0);
  const listOf = (...outcomes: string[]): string | false => {
    const those = silent.filter(({ question }) => outcomes.includes(decisionOf(question)?.outcome ?? 'open'));
    return those.length > 0 && listed(those.map(({ question }) => subjectName(question.subject, words)));
  };
  return [
    ...lines.flatMap(({ findings }) => findings),
    ...finding(topics.unsettled, 'verdicts', listOf('open', 'tie', 'split')),
    ...finding(topics.unequal, 'verdicts', study.answer.kind !== 'budget' && listOf('unequal_budgets')),
  ];
}

export function findingsOf(report: Report): Finding[] {
  const { study, words } = report;
  const { answer } = study;
  if (answer.kind === 'no_results') return [];
  const importance = answer.kind === 'search' ? importanceSentences(answer.record, words) : [];
  return [
    ...importance.flatMap((text) => finding(words.tuning.mostImportant, 'importance', text)),
    ...contestFindings(report),
    // The answer for a single configuration already sets it against the reference.
    ...finding(
      words.findings.topics.references,
      'reached',
      ...(answer.kind === 'single' ? [] : referenceSentences(report)),
    ),
  ];
}
