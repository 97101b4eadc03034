// What `run` prints.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { RunResult } from '../commands/run.js';
import type { Shard } from '../experiment/design.js';
import type { Estimate } from '../experiment/estimate.js';
import type { Summary } from '../experiment/summary.js';
import { counted } from '../model/words.js';
import { formatDuration } from './progress.js';
import { alignColumns, whole } from './text.js';

const ROWS_IN_ALL = 12;
const LEAST_ROWS_EACH = 3;
const REASONS_SHOWN = 5;

const finished = ({ trials, failed }: Summary): number => trials - failed;

/** Names a configuration by the parameters in which those of its algorithm differ. */
function labelOf({ algorithm, parameters }: Summary, all: Summary[]): string {
  const peers = all.filter((peer) => peer.algorithm === algorithm);
  const varied = Object.entries(parameters).filter(([name, value]) =>
    peers.some((peer) => peer.parameters[name] !== value),
  );
  return [algorithm, ...varied.map(([name, value]) => `${name}=${value}`)].join(' ');
}

/** The best few configurations of each instance. */
export function rankedTables({ summary: summaries, ranking }: RunResult): string[] {
  const places = new Map(ranking.map((key, place) => [key, place]));
  const placeOf = ({ key }: Summary): number => places.get(key) ?? 0;
  const instances = [...new Set(summaries.map(({ instance }) => instance))];
  const shown = Math.max(LEAST_ROWS_EACH, Math.floor(ROWS_IN_ALL / instances.length));
  return instances.flatMap((instance) => {
    const all = summaries.filter((summary) => summary.instance === instance);
    const ranked = all.filter(finished).sort((x, y) => placeOf(x) - placeOf(y));
    if (ranked.length === 0) return [];
    const rows = ranked.slice(0, shown).map((summary, index) => {
      const { median = 0, min = 0 } = summary.reference_objective;
      const figures = [median.toFixed(4), min.toFixed(4), (summary.seconds.median ?? 0).toFixed(2)];
      return [`${index + 1}`, labelOf(summary, all), `${summary.trials_out_of_range}/${finished(summary)}`, ...figures];
    });
    const header = ['#', 'configuration', 'out of range', 'median f', 'lowest f', 'seconds'];
    const rest = ranked.length > shown ? [`and ${counted(ranked.length - shown, 'more', 'more')} in summary.csv`] : [];
    return [instance, ...alignColumns([header, ...rows], [1]), ...rest, ''];
  });
}

export function whereabouts(out: string, shard: Shard | undefined): string[] {
  if (shard) {
    return [
      `Shard ${shard.index}/${shard.count} is recorded in ${out}. When all shards have ended, write the tables with ` +
        'the same command without --shard, or with `deslinde report`.',
    ];
  }
  return [
    `Trials:  ${join(out, 'trials.csv')}`,
    `Summary: ${join(out, 'summary.csv')}`,
    `Plans:   ${join(out, 'plans')}`,
    ...(existsSync(join(out, 'combined.csv')) ? [`Combined plans: ${join(out, 'combined.csv')}`] : []),
  ];
}

/** What went wrong or is left, and how to go on. */
export function unfinishedBusiness({ trials, done, failures, stopped }: RunResult): string[] {
  const reasons = new Map<string, number>();
  for (const { error } of failures) reasons.set(error, (reasons.get(error) ?? 0) + 1);
  const lines = [...reasons]
    .slice(0, REASONS_SHOWN)
    .map(([reason, count]) => `${counted(count, 'trial')} failed: ${reason}`);
  if (reasons.size > REASONS_SHOWN) lines.push('Others failed too: see the `error` column of trials.csv.');
  if (stopped) {
    const left = counted(trials - done, 'trial');
    lines.push(`Stopped with ${left} left. Nothing that was done is lost: run the same command again to resume.`);
  } else if (failures.length > 0) lines.push('The same command again retries what failed.');
  return lines;
}

export function describeEstimate(estimate: Estimate, shard: Shard | undefined): string[] {
  const { instances, configurations, replicates, trials, done, coreSeconds, untimed, cores } = estimate;
  const part = shard ? ` in shard ${shard.index}/${shard.count}` : '';
  const time = `about ${formatDuration(coreSeconds / cores)} on ${counted(cores, 'core')} of this machine`;
  return [
    `${counted(trials, 'trial')}${part}: ${counted(configurations, 'configuration')} over ` +
      `${counted(instances, 'instance')}, ${counted(replicates, 'replicate')} each`,
    `${whole(done)} done, ${whole(trials - done)} to run`,
    ...(done + untimed < trials ? [`Estimated time: ${time} (${formatDuration(coreSeconds)} of processor time)`] : []),
    ...(untimed > 0 ? [`Not estimated: ${counted(untimed, 'trial')} of the experiment's own algorithms`] : []),
  ];
}
