// Plain `solve`, in turn with the first release's on the same instances, for the same time.
import { searchInstance } from '../../dist/commands/solve/search-instance.js';
import { loadInstance } from '../../dist/instance/load.js';
import { FIRST_RELEASE, withFirstRelease } from '../support/first-release.js';
import { aMinute, standing, TWELVE_STATES } from '../support/states.js';

const SECONDS = 20;

/** Negative if x ranks before y. Costs within 0.1% tie. */
function compare(x, y) {
  const cost = Math.abs(x.objective / y.objective - 1) <= 0.001 ? 0 : x.objective - y.objective;
  return y.valid - x.valid || x.exceptions - y.exceptions || x.fractions - y.fractions || cost;
}

export default function ({ report, all }) {
  return withFirstRelease(async (load) => {
    const released = await load('solve/search-instance.js');
    const request = () => aMinute({ deadline: performance.now() + 1000 * SECONDS });
    const tally = { better: 0, tie: 0, worse: 0 };
    for (const state of all ? TWELVE_STATES : ['ciudad-de-mexico', 'jalisco', 'mexico']) {
      const instance = await loadInstance(`mx:${state}/derived`);
      const before = (await released.searchInstance(instance.data, request(), () => {})).score;
      const now = (await searchInstance(instance, request(), () => {})).score;
      const verdict = Object.keys(tally)[Math.sign(compare(now, before)) + 1];
      tally[verdict]++;
      report(state, `${standing(now)}; at ${FIRST_RELEASE} ${standing(before)}; ${verdict}`);
    }
    const { better, tie, worse } = tally;
    report(`Against ${FIRST_RELEASE}`, `${better} better, ${tie} tied, ${worse} worse`, 'none worse', worse === 0);
  });
}
