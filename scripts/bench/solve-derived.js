import { scoreIne, solveForAMinute, standing, TWELVE_STATES } from '../support/states.js';

/** Negative if x ranks before y. Costs within 0.1% tie. */
function compare(x, y) {
  const cost = Math.abs(x.objective / y.objective - 1) <= 0.001 ? 0 : x.objective - y.objective;
  return y.valid - x.valid || x.exceptions - y.exceptions || x.fractions - y.fractions || cost;
}

export default async function ({ report }) {
  const signs = [];
  for (const state of TWELVE_STATES) {
    const { first, last: adopted } = await scoreIne(`mx:${state}/derived`);
    const ours = await solveForAMinute(`mx:${state}/derived`);
    const sign = Math.sign(compare(ours, compare(first, adopted) <= 0 ? first : adopted));
    signs.push(sign);
    report(
      state,
      `${standing(ours)}; first ${standing(first)}; adopted ${standing(adopted)}; ${['better', 'tie', 'worse'][sign + 1]}`,
    );
  }
  const [noWorse, better] = [0, -1].map((most) => signs.filter((sign) => sign <= most).length);
  report("No worse than INE's", `${noWorse} of ${signs.length} states`, 'at least 10', noWorse >= 10);
  report("Better than INE's", `${better} states`, 'at least 5', better >= 5);
}
