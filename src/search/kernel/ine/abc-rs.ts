// ABC-RS, INE's hybrid of the bee colony and annealing: its manual, chapter 6. Each of M members anneals a plan of its
// own with block moves. Every fifth step is an onlooker's combination with a plan of another member.

import { BestPlan } from '../best-plan.js';
import { InitialPlans } from '../initial-plans.js';
import { descend } from '../local-search.js';
import { metropolisAccepts } from '../metropolis.js';
import { Plan } from '../plan.js';
import { type Ints, type int, type List, newList, toInt } from '../platform.js';
import type { Workspace } from '../workspace.js';
import { BlockMoves } from './block-moves.js';
import { Combination } from './combination.js';
import { Band, Cooling, CoolingRules } from './cooling.js';
import { StageSchedule } from './schedule.js';
import { Stage } from './stage.js';

export const HYBRID_COOLING = new CoolingRules(0.5, [
  new Band(0.4, 1, 0),
  new Band(0.2, 2, 0.9),
  new Band(0.001, 3, 0.95),
]);

const STEPS_PER_COMBINATION = 5;
/** After each stage whose acceptance was at least WANDERER_ACCEPTANCE, a member's wanderer makes this many moves. */
const WANDERER_MOVES = 50;
const WANDERER_ACCEPTANCE = 0.2;

/** Returns the best plan of all runs. */
export function runAbcRs(work: Workspace, T0: number, Tf: number, alpha: number, L: number, M: int): Ints {
  const cooling = new Cooling(HYBRID_COOLING, T0, Tf, alpha);
  const schedule = new StageSchedule(work, cooling, L, M);
  const colony = new HybridColony(work, toInt(Math.min(M, work.budget.total)));
  do {
    const members = colony.startRun();
    while (schedule.hasNextStage()) {
      const steps = schedule.beginStage(colony.best);
      let sum: number = 0;
      for (let member = 0; member < M; member++) {
        const acceptance = colony.walk(member, cooling.temperature, work.budget.take(steps));
        if (acceptance >= WANDERER_ACCEPTANCE) colony.wander(member, cooling.temperature);
        sum += acceptance;
      }
      cooling.advance(sum / M);
    }
    for (let member = 0; member < members; member++) colony.searchLocally(member);
  } while (schedule.restart());
  return colony.best.assignment;
}

class Member {
  /** The plan that is being annealed. */
  readonly walker: Plan;
  /** The best plan that the walker has proposed. */
  readonly source: BestPlan;
  /** A second plan that is annealed only a little, which keeps the guides diverse. */
  readonly wanderer: Plan;

  constructor(work: Workspace) {
    this.walker = new Plan(work);
    this.source = new BestPlan(work.units, false, true);
    this.wanderer = new Plan(work);
  }
}

class HybridColony {
  readonly best: BestPlan;
  private readonly members: List<Member>;
  private readonly initialPlans: InitialPlans;
  private readonly blocks: BlockMoves;
  private readonly combination: Combination;
  private readonly stage: Stage;

  constructor(
    private readonly work: Workspace,
    size: int,
  ) {
    this.best = new BestPlan(work.units, work.enforceRange, false);
    this.initialPlans = new InitialPlans(work.graph, work.districts);
    this.blocks = new BlockMoves(work);
    this.combination = new Combination(work);
    this.stage = new Stage(work.random);
    this.members = newList<Member>(size);
    for (let index = 0; index < size; index++) this.members[index] = new Member(work);
  }

  /** Gives each member a random plan, as far as the budget goes, and returns how many got one. */
  startRun(): int {
    const isFirstRun = this.work.budget.spent === 0;
    const count = toInt(this.work.budget.take(this.members.length));
    for (let index = 0; index < count; index++) {
      const member = this.members[index];
      member.walker.reset(this.initialPlans.draw(this.work.random));
      member.wanderer.reset(member.walker.districtOf);
      member.source.startFrom(member.walker);
      if (isFirstRun && index === 0) this.best.startFrom(member.walker);
      else this.best.offer(member.walker);
    }
    this.blocks.restart();
    return count;
  }

  /**
   * One stage of a member's walker. Returns its acceptance.
   * @noinline
   */
  walk(member: int, temperature: number, steps: number): number {
    const walker = this.members[member].walker;
    const source = this.members[member].source;
    const best = this.best;
    const stage = this.stage;
    stage.begin(temperature);
    walker.sumAfresh();
    let sinceCombination = 0;
    for (let step: number = 0; step < steps; step++) {
      if (++sinceCombination === STEPS_PER_COMBINATION) {
        sinceCombination = 0;
        const change = this.combination.make(walker, this.drawGuide(member));
        best.offer(walker);
        if (stage.accepts(change)) source.offer(walker);
        else this.combination.undo(walker);
      } else {
        const change = this.blocks.propose(walker);
        const isAccepted = stage.accepts(change);
        if (isAccepted) {
          walker.commit();
          source.offer(walker);
          best.offer(walker);
        } else best.offerRejected(walker, change);
        this.blocks.learn(change, isAccepted);
      }
    }
    // INE adds 1 to the accepted moves here, and not in its annealing.
    return (stage.accepted + 1) / (stage.worse + 1);
  }

  wander(member: int, temperature: number): void {
    const wanderer = this.members[member].wanderer;
    for (let moves = toInt(this.work.budget.take(WANDERER_MOVES)); moves > 0; moves--) {
      if (metropolisAccepts(wanderer.proposeNeighbour(), temperature, this.work.random)) wanderer.commit();
    }
  }

  searchLocally(member: int): void {
    descend(this.members[member].walker.reset(this.members[member].source.assignment), this.best);
  }

  /** The source or the wanderer, with even chances, of a uniform one of the other members. */
  private drawGuide(member: int): Ints {
    const random = this.work.random;
    const M = this.members.length;
    const other = this.members[(member + 1 + random.below(M - 1)) % M];
    return random.below(2) === 0 ? other.source.assignment : other.wanderer.districtOf;
  }
}
