// The tables that every report has, each answering "which is best?" at one level.

import type { OverallRanking } from '../../analysis/across.js';
import { groupBy } from '../../analysis/collections.js';
import type { Verdict } from '../../analysis/comparison.js';
import type { Setup } from '../../analysis/factors.js';
import { ascending, SUMMARIES } from '../../analysis/statistics/summaries.js';
import { costsOf, type Entry, type InstanceStudy, rankEntries, type Study } from '../../analysis/study.js';
import { formatCost, shorten, stateP } from '../../drawing/format.js';
import type { RaceRecord } from '../../experiment/folder/race-record.js';
import { figure, MEDIAN, medianFigure, OUT_OF_RANGE, pFigure, rangeFigure, SECONDS, secondsFigure } from './figures.js';
import { type Cell, type Column, MARKS_NOTE, type Table } from './table.js';

const COST_NOTE = 'Cost is the reference objective of the finished trials; seconds are the median of a trial.';
const TEST_NOTE =
  'Trials rank in range first, then by cost, and failed ones last. The best has the best median trial, unless ' +
  'one with fewer trials out of range or failed is not significantly worse than that. ' +
  "p: Wilcoxon's signed-rank test against the best, paired by seed, with Holm's correction. " +
  'A12: the chance that a trial of the best beats one of this row.';
const TESTS: Column[] = [
  { name: 'a12', label: 'A12' },
  { name: 'p_holm', label: 'p', parts: ['p_unadjusted', 'pairs'] },
];
const SPREAD = ['min', 'q1', 'q3', 'max'] as const;

const named = (...names: string[]): Column[] => names.map((name) => ({ name }));
const twoDecimals = (value: number): string => value.toFixed(2);
const settingsOf = (study: Study, entry: Setup): Cell[] => [
  entry.algorithm,
  ...study.allFactors.map((name) => entry.parameters[name]),
];

function testCells(test: Verdict<Entry>['test']): Cell[] {
  return [figure(test?.a12, twoDecimals), pFigure(test?.adjusted, test?.p, test?.pairs)];
}

export function bestTable(study: Study): Table {
  return {
    name: 'best',
    title: 'The best configuration on each instance',
    note: `${COST_NOTE} Tied: how many other configurations are not significantly worse. p: Friedman's test of whether the configurations differ at all, with seeds as blocks.`,
    columns: [
      ...named('instance', 'algorithm', ...study.allFactors),
      ...[MEDIAN, OUT_OF_RANGE, SECONDS, { name: 'tied' }],
      { name: 'friedman_p', label: 'p', parts: ['friedman_statistic', 'friedman_blocks'] },
    ],
    rows: study.instances
      .filter(({ ranking }) => ranking.length > 0)
      .map(({ name, ranking: [{ rival }, ...others], friedman }) => [
        ...[name, ...settingsOf(study, rival), medianFigure(rival), rangeFigure(rival), secondsFigure(rival)],
        others.filter(({ mark }) => mark !== 'worse').length,
        pFigure(friedman?.p, friedman?.statistic, friedman?.blocks),
      ]),
  };
}

/** Every configuration that has a trial, each instance's best first. */
export function configurationsTable(study: Study, instances: readonly InstanceStudy[] = study.instances): Table {
  const row = ({ rival, mark, test }: Partial<Verdict<Entry>> & { rival: Entry }): Cell[] => {
    const costs = ascending(costsOf(rival));
    const { length } = rival.trials;
    return [
      ...[rival.instance, ...settingsOf(study, rival)],
      { value: length, text: rival.failed ? `${length} (${rival.failed} failed)` : `${length}`, parts: [rival.failed] },
      ...[rangeFigure(rival), medianFigure(rival, mark)],
      ...SPREAD.map((name) => (costs.length > 0 ? figure(SUMMARIES[name](costs), formatCost) : undefined)),
      ...[secondsFigure(rival), ...testCells(test)],
    ];
  };
  return {
    name: 'configurations',
    title: 'Configurations, best first',
    note: `${MARKS_NOTE} ${COST_NOTE} ${TEST_NOTE}${study.race ? ' Those that the race dropped come last, untested.' : ''}`,
    columns: [
      ...named('instance', 'algorithm', ...study.allFactors),
      ...[{ name: 'trials', parts: ['failed'] }, OUT_OF_RANGE, MEDIAN, ...named(...SPREAD), SECONDS, ...TESTS],
    ],
    rows: instances.flatMap(({ entries, ranking }) => {
      const unranked = entries.filter(({ dropped }) => dropped || ranking.length === 0);
      return [...ranking.map(row), ...rankEntries(unranked).map(({ rival }) => row({ rival }))];
    }),
  };
}

export function algorithmsTable(study: Study): Table {
  return {
    name: 'algorithms',
    title: 'The algorithms, each at its best configuration on the instance',
    note: `${MARKS_NOTE} ${COST_NOTE} ${TEST_NOTE}`,
    columns: [...named('instance', 'algorithm', ...study.allFactors), MEDIAN, OUT_OF_RANGE, SECONDS, ...TESTS],
    rows: study.instances
      .flatMap(({ champions }) => (champions.length > 1 ? champions : []))
      .map(({ rival, mark, test }) => [
        ...[rival.instance, ...settingsOf(study, rival)],
        ...[medianFigure(rival, mark), rangeFigure(rival), secondsFigure(rival), ...testCells(test)],
      ]),
  };
}

export function acrossTable(study: Study, { friedman, places }: OverallRanking): Table {
  return {
    name: 'across-instances',
    title: 'Configurations across the instances',
    note: `${MARKS_NOTE} Each of the ${friedman.blocks} instances is one block, and gives only its order of the configurations (Friedman's test: ${stateP(friedman.p)}). p: the mean rank against the best one, with Holm's correction.`,
    columns: [
      ...named('algorithm', ...study.allFactors),
      { name: 'mean_rank', label: 'mean rank' },
      { name: 'instances_won', label: 'instances won' },
      { name: 'instances_out_of_range', label: 'instances with trials out of range' },
      { name: 'p_holm', label: 'p' },
    ],
    rows: places.map(({ entries, meanRank, wins, adjusted, mark }) => [
      ...settingsOf(study, entries[0]),
      { value: meanRank, text: twoDecimals(meanRank), mark },
      ...[wins, entries.filter(({ outOfRange }) => outOfRange > 0).length, pFigure(adjusted)],
    ]),
  };
}

export function raceTable(study: Study, race: RaceRecord): Table {
  return {
    name: 'race',
    title: 'The race',
    note: 'Seeds: how many the configuration ran on each instance. Mean rank: among those still racing after its last seed.',
    columns: [
      ...named('algorithm', ...study.allFactors, 'outcome', 'seeds'),
      { name: 'mean_rank', label: 'mean rank' },
    ],
    rows: race.candidates.map((candidate) => [
      ...settingsOf(study, candidate),
      ...[candidate.outcome, candidate.seeds, figure(candidate.mean_rank, twoDecimals)],
    ]),
  };
}

export function failuresTable(study: Study): Table {
  const failures = study.entries.flatMap(({ trials, instance, label }) =>
    trials.flatMap((trial) => (trial.status === 'failed' ? [[instance, label, shorten(trial.error, 200)]] : [])),
  );
  return {
    name: 'failures',
    title: 'Failed trials',
    note: 'They rank last in every comparison, and count in no cost, time or share out of range. trials.csv has each one.',
    columns: named('instance', 'configuration', 'error', 'trials'),
    rows: [...groupBy(failures, (cells) => JSON.stringify(cells)).values()].map((alike) => [...alike[0], alike.length]),
  };
}
