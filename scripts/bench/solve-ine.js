import { median } from 'simple-statistics';
import { scoreIne, solveForAMinute, TWELVE_STATES } from '../support/states.js';

const SEEDS = [1, 2, 3, 4, 5];
const TIE = 0.0001;
const BEATABLE = ['ciudad-de-mexico', 'jalisco', 'mexico', 'morelos'];

export default async function ({ report }) {
  for (const state of TWELVE_STATES) {
    const ine = (await scoreIne(`mx:${state}`)).first.objective;
    const goals = BEATABLE.includes(state) ? { reaches: ine + TIE, beats: ine - TIE } : { reaches: ine + TIE };
    const runs = [];
    for (const seed of SEEDS) {
      const times = {};
      const onImprovement = ({ valid, objective, seconds }) => {
        for (const [goal, cost] of Object.entries(goals)) if (valid && objective <= cost) times[goal] ??= seconds;
      };
      const target = goals.beats ?? goals.reaches;
      runs.push({ ...(await solveForAMinute(`mx:${state}`, { seed, target, onImprovement })), times });
    }
    for (const goal of Object.keys(goals)) {
      const seconds = runs.map(({ times }) => times[goal] ?? Infinity).sort((x, y) => x - y);
      const middle = seconds[seconds.length >> 1];
      const each = seconds.map((time) => time.toFixed(1)).join(', ');
      report(
        `${state} ${goal} ${ine.toFixed(4)}`,
        `${middle.toFixed(1)} s (median of ${each})`,
        'at most 60 s',
        middle <= 60,
      );
    }
    if (goals.beats)
      report(`${state} stopped at`, `a median cost of ${median(runs.map((run) => run.objective)).toFixed(4)}`);
  }
}
