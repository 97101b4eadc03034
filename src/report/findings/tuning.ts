// How a search over ranges went. `tune` prints these sentences, and the report opens with them.
import type { Factors } from '../../analysis/factors.js';
import { entryName } from '../../drawing/charts/importance.js';
import type { RaceRecord } from '../../experiment/folder/race-record.js';
import type { Words } from '../words/words.js';
import { cite, type Finding, finding, type Sentence } from './finding.js';

/** Below this share, a parameter is said to matter little. */
const LITTLE = 0.1;
const MAX_ENTRIES = 6;

function confirmationSentences({ confirmation }: RaceRecord, factors: Factors, { names, tuning }: Words): Sentence[] {
  if (!confirmation) return [];
  const { sides, test } = confirmation;
  if (!test) return cite('confirmation', tuning.alone);
  const rival =
    sides[1].role === 'defaults' ? tuning.defaults : tuning.runnerUp(names.configuration(sides[1], factors));
  return cite(
    'confirmation',
    tuning.pairs(rival, test),
    test.cost_change !== undefined && tuning.change(test.cost_change),
    tuning.verdicts[test.verdict](test.p),
  );
}

function importanceSentences(record: RaceRecord, words: Words): Sentence[] {
  const { names, tuning } = words;
  return (record.importance ?? []).slice(0, MAX_ENTRIES).flatMap((importance) => {
    const algorithm = entryName(record, importance, words);
    if (!importance.clear) return cite('importance', tuning.unclear(algorithm));
    const shares = importance.parameters.map(({ name, share }): [string, number] => [names.parameter(name), share]);
    const most = shares.filter(([, share], place) => place === 0 || share >= LITTLE);
    const rest = shares.slice(most.length).map(([name]) => name);
    return cite('importance', tuning.mattered(algorithm, most), rest.length > 0 && tuning.little(rest));
  });
}

export function searchFindings(record: RaceRecord, factors: Factors, words: Words): Finding[] {
  const { candidates, trials, budget, end, confirmation } = record;
  const { names, tuning, findings } = words;
  const outcome = confirmation
    ? tuning.winner(names.configuration(confirmation.sides[0], factors))
    : end === 'stopped'
      ? findings.endings.stopped
      : tuning.noWinner;
  const table = candidates.length > 0 ? 'samples' : undefined;
  return [
    ...finding(tuning.topics.search, cite(table, tuning.searched(candidates.length, trials, budget), outcome)),
    ...finding(tuning.topics.confirmation, confirmationSentences(record, factors, words)),
    ...finding(tuning.topics.importance, confirmation && importanceSentences(record, words)),
  ];
}
