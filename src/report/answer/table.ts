// The one small table of each kind of answer.

import { type AnswerOf, MAX_ANSWER_ROWS } from '../../analysis/answer/answer.js';
import { type CostScale, costScaleOf, type GroupResults } from '../../analysis/answer/costs.js';
import type { RangeCounts, RangeRow } from '../../analysis/answer/range.js';
import { distinct, spaced } from '../../analysis/collections.js';
import { levelOf } from '../../analysis/factors.js';
import { costsOf, type Entry } from '../../analysis/study.js';
import { formatCost, formatRough, formatScaled, formatSeconds, formatWhole } from '../../drawing/format.js';
import { median } from '../../experiment/statistics.js';
import type { Report } from '../report.js';
import { tradeOffColumns } from '../tables/calibration.js';
import { column, type EntryRow, keyColumn, numberCell, settingColumns } from '../tables/columns.js';
import { type Column, type ReportCell, type TableContent, tabulate } from '../tables/table.js';
import type { Words } from '../words/words.js';
import { shortName, sideName, valueName } from './names.js';

/** This table has no chart of the same rows beside it, so it can be a little longer than the others. */
const MAX_BUDGET_ROWS = 12;

type Count = Pick<GroupResults, 'outOfRange' | 'finished'>;

function countCell(count: Count | undefined): ReportCell {
  if (!count?.finished) return { text: '–' };
  const { outOfRange, finished } = count;
  const text = `${formatWhole(outOfRange)}/${formatWhole(finished)}`;
  return { value: outOfRange, text, order: outOfRange / finished, parts: [finished] };
}

const countColumn = (words: Words): Column<Count> => column(words, 'out_of_range', countCell, ['finished']);

function costColumn(scale: CostScale, { answer }: Words): Column<GroupResults> {
  return {
    name: scale === 'cost' ? 'median_cost' : 'cost_above_best',
    label: answer.columns[scale],
    cell: ({ cost }) => numberCell(cost?.median, (value) => formatScaled(value, scale)),
  };
}

const secondsColumn = (words: Words): Column<GroupResults> =>
  column(words, 'seconds_median', ({ seconds }) => numberCell(seconds, formatSeconds));

function nameColumn(name: string, label: string, nameOf: (entry: Entry) => string): Column<EntryRow> {
  return { name, label, namesRow: true, cell: ({ entry }) => nameOf(entry) };
}

const valueCell = (entry: Entry, name: string, words: Words): ReportCell => ({
  value: levelOf(entry, name),
  text: valueName(entry, name, words),
});

/** The caption says when the table has only some of the rows. */
function captioned<Row>(
  caption: string,
  rows: Row[],
  all: number,
  columns: Column<NoInfer<Row>>[],
  words: Words,
): TableContent {
  const title = rows.length < all ? `${caption} (${words.answer.captions.some(rows.length, all)})` : caption;
  return { title, note: '', ...tabulate(rows, columns) };
}

function rangeTable({ factor, values, rows, allRows }: RangeCounts, words: Words): TableContent {
  const { names, answer } = words;
  const columns: Column<RangeRow>[] = [
    ...settingColumns(['algorithm'], words),
    ...distinct(rows.flatMap(({ fixed }) => fixed)).map((name) =>
      keyColumn<RangeRow>(name, words, ({ entry, fixed }) =>
        fixed.includes(name) ? valueCell(entry, name, words) : undefined,
      ),
    ),
    ...values.map(
      (value): Column<RangeRow> => ({
        name: `${factor}=${value}`,
        label: `${names.parameter(factor)} = ${names.level(value)}`,
        parts: [`${factor}=${value}_finished`],
        cell: ({ counts }) => countCell(counts.find(({ level }) => level === value)),
      }),
    ),
  ];
  return captioned(answer.captions.range, rows, allRows.length, columns, words);
}

function contestTable(contest: AnswerOf<'contest'>, report: Report): TableContent {
  const { study, words } = report;
  const { answer, columns, names } = words;
  const areAlgorithms = contest.questions[0]?.subject.kind === 'algorithm';
  // Over several instances, an algorithm's best configuration can differ from one to the next, so it has no one name.
  const namesBest = areAlgorithms && study.instances.length === 1;
  const nameOf = (entry: Entry): string =>
    namesBest ? names.configuration(entry, study.factors) : sideName(entry, contest, report);
  return captioned(
    areAlgorithms && study.allFactors.length > 0 ? answer.captions.atBest : answer.captions.contest,
    contest.rows,
    contest.sides,
    [
      areAlgorithms
        ? nameColumn('algorithm', names.parameter('algorithm'), nameOf)
        : nameColumn('configuration', columns.configuration, nameOf),
      costColumn(costScaleOf(study), words),
      countColumn(words),
      secondsColumn(words),
      {
        name: 'verdict',
        label: answer.columns.verdict,
        cell: ({ mark }) => mark && { value: mark, text: answer.marks[mark] },
      },
    ],
    words,
  );
}

function budgetTable({ points, front, unit, compromise }: AnswerOf<'budget'>, report: Report): TableContent {
  const { study, words } = report;
  const { answer, columns, names } = words;
  const fitsWhole = points.length <= MAX_BUDGET_ROWS;
  // Every configuration that the sentences name has a row.
  const shown = [...spaced(front, MAX_BUDGET_ROWS - 1), compromise?.point];
  const rows = fitsWhole ? points : front.filter((point) => shown.includes(point));
  const label = unit === 'seconds' ? columns.seconds_median : names.parameter('evaluations');
  return captioned(
    fitsWhole ? answer.captions.budget : answer.captions.front,
    rows,
    fitsWhole ? rows.length : front.length,
    [
      nameColumn('configuration', columns.configuration, (entry) => shortName(entry, report)),
      { name: unit, label, cell: ({ budget }) => numberCell(budget, formatRough) },
      costColumn(costScaleOf(study), words),
      countColumn(words),
    ],
    words,
  );
}

function tradeOffTable({ factors, rows }: AnswerOf<'trade_off'>, words: Words): TableContent {
  const columns = [
    ...settingColumns(['algorithm'], words),
    ...factors.map((name) => keyColumn<EntryRow>(name, words, ({ entry }) => valueCell(entry, name, words))),
    ...tradeOffColumns(words),
    countColumn(words),
  ];
  return captioned(words.answer.captions.tradeOff, spaced(rows, MAX_ANSWER_ROWS), rows.length, columns, words);
}

function singleTable({ rows }: AnswerOf<'single'>, words: Words): TableContent {
  const { answer } = words;
  const costOf = (summary: (costs: number[]) => number) => (row: EntryRow) =>
    numberCell(summary(costsOf(row.entry)), formatCost);
  const columns: Column<GroupResults>[] = [
    ...settingColumns(['instance'], words),
    { name: 'median_cost', label: answer.columns.cost, cell: costOf(median) },
    countColumn(words),
    secondsColumn(words),
  ];
  return captioned(answer.captions.single, rows.slice(0, MAX_ANSWER_ROWS), rows.length, columns, words);
}

function raceTable({ rows, record }: AnswerOf<'race'>, report: Report): TableContent {
  const { study, words } = report;
  return captioned(
    words.answer.captions.race,
    rows,
    record.candidates.length,
    [
      nameColumn('configuration', words.columns.configuration, (entry) => shortName(entry, report)),
      costColumn(costScaleOf(study), words),
      countColumn(words),
      column(words, 'outcome', ({ role }) => ({ value: role, text: words.tables.race.outcomes[role] })),
    ],
    words,
  );
}

function searchTable({ rows }: AnswerOf<'search'>, { study, words }: Report): TableContent {
  const { answer, tuning } = words;
  return captioned(
    answer.captions.search,
    rows,
    rows.length,
    [
      {
        name: 'role',
        label: answer.columns.role,
        cell: ({ role }) => ({ value: role, text: tuning.confirmation.roles[role] }),
      },
      nameColumn('configuration', words.columns.configuration, (entry) =>
        words.names.configuration(entry, (study.search ?? study).factors),
      ),
      costColumn(costScaleOf(study), words),
      countColumn(words),
    ],
    words,
  );
}

export function answerTable(report: Report): TableContent | undefined {
  const { study, words } = report;
  const { answer } = study;
  switch (answer.kind) {
    case 'no_results':
      return undefined;
    case 'exponent':
    case 'range':
      return rangeTable(answer.counts, words);
    case 'contest':
      return contestTable(answer, report);
    case 'budget':
      return budgetTable(answer, report);
    case 'trade_off':
      return tradeOffTable(answer, words);
    case 'single':
      return singleTable(answer, words);
    case 'race':
      return raceTable(answer, report);
    case 'search':
      return answer.rows.length > 0 ? searchTable(answer, report) : undefined;
  }
}
