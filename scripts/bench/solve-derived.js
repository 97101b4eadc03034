// Plain `solve` on derived instances. With --against, the other commit gets the same time on each, and our checker scores
// both plans.
import { join } from 'node:path';
import { score } from '../../dist/index.js';
import { measureCommand, THIS_BUILD } from '../support/builds.js';
import { standing, TWELVE_STATES, withFolder } from '../support/states.js';

const SECONDS = 20;

/** Negative if x ranks before y. Costs within 0.1% tie. */
function compare(x, y) {
  const cost = Math.abs(x.objective / y.objective - 1) <= 0.001 ? 0 : x.objective - y.objective;
  return y.valid - x.valid || x.exceptions - y.exceptions || x.fractions - y.fractions || cost;
}

const solvedBy = (build, instance) =>
  withFolder(async (out) => {
    await measureCommand(build, ['solve', instance, '--out', out, '--seconds', String(SECONDS), '--workers', '2']);
    return score(instance, join(out, 'plan.csv'));
  });

export default async function ({ report, all, against }) {
  const tally = { better: 0, tie: 0, worse: 0 };
  for (const state of all ? TWELVE_STATES : ['ciudad-de-mexico', 'jalisco', 'mexico']) {
    const ours = await solvedBy(THIS_BUILD, `mx:${state}/derived`);
    const theirs = against && (await solvedBy(against, `mx:${state}/derived`));
    const verdict = theirs && Object.keys(tally)[Math.sign(compare(ours, theirs)) + 1];
    if (verdict) tally[verdict]++;
    report(state, standing(ours) + (theirs ? `; ${against.name} ${standing(theirs)}; ${verdict}` : ''));
  }
  const { better, tie, worse } = tally;
  if (against)
    report(`Against ${against.name}`, `${better} better, ${tie} tied, ${worse} worse`, 'none worse', worse === 0);
}
