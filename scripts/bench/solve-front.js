// The front of `solve` against INE's first and last plans, on the instances whose typology is left open.
import { runSearch } from '../../dist/commands/solve/run-search.js';
import { loadInstance } from '../../dist/instance/load.js';
import { ParetoSearch } from '../../dist/pareto/search.js';
import { isWithin } from '../../dist/search/multilevel/ranking.js';
import { instancesOf, scoreIne, standing } from '../support/states.js';

const SLACK = 0.001;
/** A front only gains with time. So a run ends once it beats both plans, or matches them and has had this long. */
const PATIENCE_MS = 4000;

function verdictOn(ine, front) {
  const rivals = front.filter((point) => isWithin(point, ine));
  const gap = Math.min(...rivals.map(({ cost }) => cost)) / ine.objective - 1;
  const hasFewer = rivals.some((point) => point.cost <= ine.objective && !isWithin(ine, point));
  return { gap, verdict: gap < -SLACK || hasFewer ? 'beaten' : gap <= SLACK ? 'matched' : 'missed' };
}

async function verdictsOn(name, plans) {
  const [started, enough] = [performance.now(), new AbortController()];
  const { rules, data } = await loadInstance(name);
  const search = new ParetoSearch(rules, { wantsFront: true, target: -Infinity }, data.file);
  const judge = () => {
    const front = search.front();
    return plans.map((plan) => verdictOn(plan, front));
  };
  const timer = setInterval(() => {
    const wanted = performance.now() - started < PATIENCE_MS ? ['beaten'] : ['beaten', 'matched'];
    if (search.incumbent && judge().every(({ verdict }) => wanted.includes(verdict))) enough.abort();
  }, 1000);
  const limits = { deadline: started + 60_000, evaluations: Infinity, seed: 1, threads: 2, signal: enough.signal };
  await runSearch(search, limits, () => {}).finally(() => clearInterval(timer));
  return { verdicts: judge(), seconds: (performance.now() - started) / 1000 };
}

export default async function ({ report, all }) {
  const tally = { beaten: 0, matched: 0, missed: 0 };
  for (const name of await instancesOf(['derived', 'local-derived'], all)) {
    const plans = Object.values(await scoreIne(name)).filter(({ out_of_range }) => out_of_range === 0);
    const { verdicts, seconds } = await verdictsOn(name, plans);
    for (const { verdict } of verdicts) tally[verdict]++;
    const told = verdicts.map(
      ({ verdict, gap }, at) => `${plans[at].label} (${standing(plans[at])}) ${verdict}, ${(100 * gap).toFixed(2)}%`,
    );
    report(name, `${told.join('; ')}; ${seconds.toFixed(0)} s`);
  }
  const { beaten, matched, missed } = tally;
  const share = (beaten + matched) / (beaten + matched + missed);
  report(
    "INE's plans in range",
    `${beaten} beaten, ${matched} matched, ${missed} missed`,
    '118 in 124 beaten or matched',
    share >= 118 / 124,
  );
}
