import { median } from 'simple-statistics';
import { instancesOf, scoreIne, solveForAMinute } from '../support/states.js';

/** The same plan can add up differently in its last bits. */
const TIE = 1e-9;

export default async function ({ report, all }) {
  const names = await instancesOf(['ine', 'local'], all);
  const times = [];
  for (const name of names) {
    const ine = (await scoreIne(name)).first.objective;
    const { stopped_by, seconds, objective } = await solveForAMinute(name, { target: ine + TIE });
    if (stopped_by === 'target') times.push(seconds);
    report(name, `${objective.toFixed(4)} after ${seconds.toFixed(1)} s; INE's first ${ine.toFixed(4)}`);
  }
  const spread = `median ${median(times).toFixed(1)} s, slowest ${Math.max(...times).toFixed(1)} s`;
  report(
    "At or below INE's first plan",
    `${times.length} of ${names.length}, ${spread}`,
    '60 in 62',
    62 * times.length >= 60 * names.length,
  );
}
