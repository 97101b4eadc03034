// How a tuning went. `tune` prints these sentences, and its report opens with them.
import type { Factors } from '../../analysis/factors.js';
import { entryName } from '../../drawing/charts/importance.js';
import type { RaceRecord } from '../../experiment/folder/race-record.js';
import type { Words } from '../words/words.js';
import { textsOf } from './finding.js';
import type { Detail } from './verdicts.js';

/** Below this share, a parameter is said to matter little. */
const LITTLE = 0.1;
const MAX_ENTRIES = 6;

export function raceSentences(race: RaceRecord, factors: Factors, words: Words, detail: Detail = 1): string[] {
  const { names, findings, answer } = words;
  const { candidates, trials, sweep_trials = 0, end } = race;
  const left = candidates.filter(({ outcome }) => outcome !== 'dropped');
  const hasPick = left[0]?.outcome === 'winner';
  return textsOf(
    hasPick && findings.pick(detail > 0 ? names.configuration(left[0], factors) : answer.firstRow, left.length - 1),
    findings.raced(candidates.length - left.length, candidates.length, trials, sweep_trials),
    end === 'stopped' && findings.stopped,
    hasPick && findings.confirmPick,
  );
}

export function searchSentences(record: RaceRecord, factors: Factors, words: Words, detail: Detail = 1): string[] {
  const { candidates, trials, end, confirmation } = record;
  const { names, tuning, findings, answer } = words;
  if (!confirmation)
    return [tuning.searched(candidates.length, trials), end === 'stopped' ? findings.stopped : tuning.noWinner];
  const { sides, test } = confirmation;
  const winner = tuning.winner(
    detail > 0 ? names.configuration(sides[0], factors) : answer.firstRow,
    candidates.length,
  );
  if (!test) return [winner, tuning.alone];
  const rival = sides[1].role === 'defaults' ? tuning.defaults : tuning.runnerUp;
  return [winner, tuning.pairs(rival, test), tuning.verdicts[test.verdict](test.p)];
}

/** Says which parameters mattered, in a line for each entry of the grid. */
export function importanceSentences(record: RaceRecord, words: Words): string[] {
  const { names, tuning } = words;
  if (!record.confirmation) return [];
  return (record.importance ?? []).slice(0, MAX_ENTRIES).map((importance) => {
    const algorithm = entryName(record, importance, words);
    if (!importance.clear) return tuning.unclear(algorithm);
    const shares = importance.parameters.map(({ name, share }): [string, number] => [names.parameter(name), share]);
    const most = shares.filter(([, share], place) => place === 0 || share >= LITTLE);
    const rest = shares.slice(most.length).map(([name]) => name);
    return textsOf(tuning.mattered(algorithm, most), rest.length > 0 && tuning.little(rest)).join(' ');
  });
}
