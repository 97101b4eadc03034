// ABC-RS, INE's hybrid of the bee colony and annealing: its manual, chapter 6.
import type { Assignment } from '../../model/problem.js';
import { BestPlan } from '../kernel/best-plan.js';
import { CutFinder } from '../kernel/cut-finder.js';
import { initialPlan } from '../kernel/initial-plan.js';
import { metropolisAccepts } from '../kernel/metropolis.js';
import { Plan } from '../kernel/plan.js';
import { descend } from '../local-search.js';
import { wholeNumber } from '../parameters.js';
import { BlockMoves } from './block-moves.js';
import { Combination } from './combination.js';
import type { Bands } from './cooling.js';
import { type Course, ineProgram } from './course.js';
import { Stage } from './stage.js';

export const HYBRID_BANDS: Bands = {
  preheatUntil: 0.5,
  bands: [
    { acceptance: 0.4, steps: 1, factor: 0 },
    { acceptance: 0.2, steps: 2, factor: 0.9 },
    { acceptance: 0.001, steps: 3, factor: 0.95 },
  ],
};

const STEPS_PER_COMBINATION = 5;
const WANDER = { acceptance: 0.2, moves: 50 };

interface Member {
  /** The plan being annealed. */
  walker: Plan;
  /** The best plan that the walker has proposed. */
  source: BestPlan;
  /** Annealed only a little, which keeps the guides diverse. */
  wanderer: Plan;
}

function forage(course: Course, M: number): void {
  const { graph, districts, price, random } = course.task;
  const cuts = new CutFinder(graph);
  const members = Array.from({ length: Math.min(M, course.left) }, (): Member => {
    const start = initialPlan(graph, districts, random);
    const [walker, wanderer] = [0, 1].map(() => new Plan(graph, districts, price, start, cuts));
    return { walker, source: new BestPlan(walker, false), wanderer };
  });
  const [best] = members.map(({ walker }) => course.enter(walker));
  const blocks = new BlockMoves(random);
  const combination = new Combination(graph.population.length, random);

  function guideFor(member: number): Assignment {
    const other = members[(member + 1 + random.below(M - 1)) % M];
    return random.below(2) === 0 ? other.source.assignment : other.wanderer.districtOf;
  }

  function walk(member: number, temperature: number, steps: number): number {
    const { walker, source } = members[member];
    const stage = new Stage(temperature, random);
    walker.addUp();
    for (let step = 1; step <= steps; step++) {
      if (step % STEPS_PER_COMBINATION === 0) {
        const change = combination.make(walker, guideFor(member));
        best.offer(walker);
        if (stage.accepts(change)) source.offer(walker);
        else combination.undo(walker);
        continue;
      }
      const change = blocks.propose(walker);
      const accepted = stage.accepts(change);
      if (accepted) {
        walker.commit();
        source.offer(walker);
        best.offer(walker);
      } else best.offerRejected(walker, change);
      blocks.learn(change, accepted);
    }
    course.spent += steps;
    return (stage.accepted + 1) / (stage.worse + 1);
  }

  function wander({ wanderer }: Member, temperature: number): void {
    for (let moves = Math.min(WANDER.moves, course.left); moves > 0; moves--, course.spent++) {
      if (metropolisAccepts(wanderer.proposeNeighbour(random), temperature, random)) wanderer.commit();
    }
  }

  course.cool(M, (temperature, steps) => {
    let sum = 0;
    for (let member = 0; member < M; member++) {
      const acceptance = walk(member, temperature, Math.min(steps, course.left));
      if (acceptance >= WANDER.acceptance) wander(members[member], temperature);
      sum += acceptance;
    }
    return sum / M;
  });
  for (const { walker, source } of members) {
    walker.reset(source.assignment);
    course.spent += descend(walker, best);
  }
}

export const abcRs = ineProgram({
  name: 'abc-rs',
  bands: HYBRID_BANDS,
  defaults: { T0: 1, Tf: 0.0003, alpha: 0.9 },
  parameters: { M: wholeNumber('Members of the colony', 2, 10_000, 10) },
  run: (course, { M }) => forage(course, M as number),
});
