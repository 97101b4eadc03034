// Says whether the document's choice of a holds, which values it beats, and where it still leaves trials out of range.

import type { AnswerOf } from '../../analysis/answer/answer.js';
import { type ChoiceVerdict, DOCUMENT_EXPONENT, type RangeCounts } from '../../analysis/answer/range.js';
import { distinct, groupBy, total } from '../../analysis/collections.js';
import { textsOf } from '../findings/finding.js';
import type { Detail } from '../findings/verdicts.js';
import { algorithmOf } from '../tables/verdicts.js';
import type { Beaten } from '../words/answer.js';
import type { Words } from '../words/words.js';
import { rowSettings } from './names.js';

/** With more rows out of range than this, a sentence gives their sum. The table beside it has each. */
const MAX_ROWS_NAMED = 2;

export const isEverOut = ({ allRows }: RangeCounts): boolean =>
  allRows.some(({ counts }) => counts.some(({ outOfRange }) => outOfRange > 0));

function choiceSentences(verdicts: ChoiceVerdict[], words: Words, detail: Detail): string[] {
  const { answer } = words;
  const having = <Status extends ChoiceVerdict['status']>(status: Status) =>
    verdicts.filter((verdict): verdict is Extract<ChoiceVerdict, { status: Status }> => verdict.status === status);
  // What is true of every contest needs no list of them, and the contests of one algorithm go by its name.
  const namesOf = (some: ChoiceVerdict[]): string[] => {
    if (some.length === verdicts.length) return [];
    const isWhole = ({ subject }: ChoiceVerdict): boolean =>
      verdicts.every((other) => other.subject.algorithm !== subject.algorithm || some.includes(other));
    return distinct(
      some.map((each) =>
        isWhole(each) ? words.names.algorithm(each.subject.algorithm) : algorithmOf(each.subject, words),
      ),
    );
  };
  const grouped = <Verdict extends ChoiceVerdict>(
    some: Verdict[],
    valuesOf: (verdict: Verdict) => number[],
  ): Beaten[] =>
    [...groupBy(some, (verdict) => valuesOf(verdict).join()).values()]
      .map((same) => ({ values: valuesOf(same[0]).map(words.names.level), within: namesOf(same) }))
      .filter(({ values }) => values.length > 0);

  const [holds, beaten, split, untested] = [having('holds'), having('beaten'), having('split'), having('untested')];
  const wins = grouped(holds, ({ beats }) => beats);
  const beats = wins.length === 0 ? undefined : detail > 0 ? answer.beats(wins) : answer.beatsSome;
  if (untested.length === verdicts.length) return [answer.untested([])];
  if (holds.length === verdicts.length) {
    const lacksTrials = holds.every(({ hasTooFewBlocks }) => hasTooFewBlocks);
    return [lacksTrials ? answer.holdsForLackOfTrials : answer.holdsAnd(answer.holds, answer.noneBetter, beats)];
  }
  if (detail === 0) return [beaten.length > 0 ? answer.beatenSomewhere : answer.seeTable];
  return textsOf(
    beaten.length > 0 && answer.beatenBy(grouped(beaten, ({ by }) => [by])),
    holds.length > 0 && answer.holdsIn(namesOf(holds), beats),
    split.length > 0 && answer.dependsOnInstance(namesOf(split)),
    untested.length > 0 && answer.untested(namesOf(untested)),
  );
}

function outOfRangeSentences({ allRows }: RangeCounts, words: Words, detail: Detail): string[] {
  const { answer } = words;
  const rows = allRows.flatMap((row) => {
    const count = row.counts.find(({ level }) => level === DOCUMENT_EXPONENT);
    const [algorithm, settings] = [words.names.algorithm(row.entry.algorithm), rowSettings(row, words)];
    const name = settings ? answer.atSettings(algorithm, settings) : algorithm;
    return count ? { ...count, settings, name: allRows.length > 1 ? name : '' } : [];
  });
  const finished = total(rows, (row) => row.finished);
  const outOfRangeRows = rows
    .filter(({ outOfRange }) => outOfRange > 0)
    .sort((x, y) => y.outOfRange / y.finished - x.outOfRange / x.finished);
  if (outOfRangeRows.length === 0) return [answer.alwaysInRange(finished)];
  const instances = answer.instances(distinct(outOfRangeRows.flatMap(({ where }) => where)), detail);
  const safe = [...groupBy(rows, ({ settings }) => settings)]
    .filter(([, own]) => own.every(({ outOfRange }) => outOfRange === 0))
    .map(([settings]) => settings);
  const safeSettings = safe.length === 1 && detail > 0 ? safe[0] : undefined;
  if (outOfRangeRows.length <= Math.min(detail, MAX_ROWS_NAMED))
    return [answer.noGuarantee(safeSettings, outOfRangeRows, instances)];
  const inAll = { name: '', outOfRange: total(outOfRangeRows, ({ outOfRange }) => outOfRange), finished };
  return textsOf(answer.noGuarantee(safeSettings, [inAll], instances), detail > 0 && answer.most(outOfRangeRows[0]));
}

export function exponentSentences({ counts, verdicts }: AnswerOf<'exponent'>, words: Words, detail: Detail): string[] {
  const { answer } = words;
  const isTested = verdicts.some(({ status }) => status === 'holds');
  if (!isEverOut(counts)) return textsOf(isTested && `${answer.holds}.`, answer.neverOut('a'));
  return [...choiceSentences(verdicts, words, detail), ...outOfRangeSentences(counts, words, detail)];
}
