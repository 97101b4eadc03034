// The exponent a and the range penalty, judged as the document judges a: by the trials that end out of range.

import { type ExponentSeries, exponentSeries, penaltyEffects, type RangeCount } from '../../analysis/calibration.js';
import { groupBy, spaced } from '../../analysis/collections.js';
import type { Report } from '../report.js';
import type { Words } from '../words/words.js';
import { cite, type Finding, finding } from './finding.js';
import { answerTo, questionOn } from './verdicts.js';

const MAX_VALUES = 6;

const isEverOut = (counts: RangeCount[]): boolean => counts.some(({ outOfRange }) => outOfRange > 0);

function countsSentence(setting: string, factor: string, counts: RangeCount[], { names, findings }: Words): string {
  const shown = spaced(counts, MAX_VALUES).map((count) => ({ ...count, level: names.level(count.level) }));
  return findings.rangeCounts(setting, names.parameter(factor), shown);
}

/** The document's question: from which a on is every district in range? The topic names the penalty. */
function seriesSentences({ entry, fixed, counts }: ExponentSeries, words: Words): string[] {
  const { names, findings } = words;
  const setting = names.settings(
    entry,
    fixed.filter((name) => name !== 'range_penalty'),
  );
  if (!isEverOut(counts)) return [findings.neverOut(setting)];
  const lastOut = counts.findLastIndex(({ outOfRange }) => outOfRange > 0);
  return [
    countsSentence(setting, 'a', counts, words),
    lastOut + 1 < counts.length
      ? findings.inRangeFrom(names.level(counts[lastOut + 1].level))
      : findings.evenAt(names.level(counts[lastOut].level), counts[lastOut].where),
  ];
}

export function exponentFindings(report: Report): Finding[] {
  const { study, words } = report;
  const { names, findings } = words;
  const groups = groupBy(exponentSeries(study), ({ entry, penalty }) => `${entry.algorithm} ${penalty}`);
  return [...groups.values()].flatMap((series) => {
    const [{ entry, penalty }] = series;
    const setting = penalty === undefined ? '' : names.settings(entry, ['range_penalty']);
    return finding(
      findings.exponentTopic(names.algorithm(entry.algorithm), setting),
      cite('out-of-range-totals', ...series.flatMap((each) => seriesSentences(each, words))),
      series.some(({ counts }) => isEverOut(counts)) &&
        answerTo(report, questionOn(report, entry.algorithm, 'a', penalty)),
    );
  });
}

export function penaltyFindings(report: Report): Finding[] {
  const { names, findings } = report.words;
  const parameter = names.parameter('range_penalty');
  const setting = ({ level }: RangeCount): string => `${parameter} = ${names.level(level)}`;
  return penaltyEffects(report.study).flatMap(({ algorithm, counts }) => {
    const highest = counts[counts.length - 1];
    return finding(
      findings.parameterTopic(parameter, names.algorithm(algorithm)),
      cite(
        'range-penalty',
        isEverOut(counts) ? countsSentence('', 'range_penalty', counts, report.words) : findings.noPenaltyNeeded,
        highest.costChange !== undefined &&
          findings.penaltyCost(setting(highest), setting(counts[0]), highest.costChange),
      ),
      isEverOut(counts) && answerTo(report, questionOn(report, algorithm, 'range_penalty')),
    );
  });
}
