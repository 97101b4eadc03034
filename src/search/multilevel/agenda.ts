// Which plans of a region to breed next, and what has come of it. There is a population for each point of the front,
// and one for each territorial set that those points hold, however many of them share it.
import { sumOf } from '../../model/objective.js';
import { Random } from '../random.js';
import { Account } from './account.js';
import { assess, type Candidate, type Counts, compareRanks, type Goal, isWithin, NO_DIVISIONS } from './candidate.js';
import { Front, withoutIdle } from './front.js';
import { type Anatomy, anatomyOf, graft, shareOf } from './graft.js';
import type { Brood, Job } from './job.js';
import { type Region, subregion, unitCount, withPart } from './region.js';

export interface Wish {
  /** The lowest f within these counts is wanted. None means the fewest divisions. */
  most?: Counts;
  /** The whole front is wanted, and not only that one plan. */
  front: boolean;
}

/** Accounts that no point needs now are kept up to this number, since their sets often come back. */
const MOST_ACCOUNTS = 500;
/** Of a job's finds, so many are grafted onto every point. */
const GRAFTS = 3;
/** A point's claim is shared with the counts around it, where the front may have gaps: exceptions, fractions, share. */
const CELLS = [
  [0, 0, 0.5],
  [0, 2, 0.15],
  [1, 0, 0.15],
  [1, -1, 0.2],
];
/** The claim of the front's far end, which may lie many divisions past any point found. */
const FAR_END = 0.05;
const ANY_DIVISIONS: Counts = { exceptions: Infinity, fractions: Infinity };
/** The chance that a step only redraws the best plan: for the plan that is wanted most, and for other points. */
const POLISH = { lead: 0.2, others: 0.5 };
/** The share of the time that goes to other points than the one wanted most. */
const BREADTH = { front: 0.85, limits: 0.5, plain: 0.15 };

export class Agenda {
  readonly front = new Front<Candidate>();
  /** The account of the plan that is wanted most. It alone remembers plans out of range. */
  readonly lead: Account;
  private readonly accounts = new Map<string, Account>();
  private readonly anatomies = new WeakMap<Candidate, Anatomy & { keys: string[] }>();
  private readonly random = new Random('agenda');
  /** A set is known by the sum of its units' marks. */
  private readonly marks: Float64Array;

  constructor(
    readonly region: Region,
    private readonly goal: Goal,
    private readonly wish: Wish,
  ) {
    this.lead = new Account(region, wish.most ?? NO_DIVISIONS);
    this.lead.weight = 1;
    this.marks = new Float64Array(unitCount(region)).map(() => Math.floor(this.random.uniform() * 2 ** 32));
  }

  get best(): Candidate | undefined {
    return this.bestWithin(this.lead.allowance, this.lead.best);
  }

  /** The accounts that want time, with their weights. */
  get active(): Account[] {
    return [this.lead, ...this.accounts.values()].filter(({ weight }) => weight > 0);
  }

  start(plan: Candidate): void {
    this.lead.admit(plan);
    this.take([plan]);
  }

  jobFor(account: Account): Omit<Job, 'seed' | 'quota' | 'limit'> {
    const { region, allowance, population, place } = account;
    const { members } = this.front;
    const best = this.bestWithin(allowance);
    const isWhole = !place && best && region.municipal;
    const scale = Math.max(1, this.goal.price.objective.compactness_weight);
    return {
      region,
      allowance,
      members: [...population.members],
      era: account.era,
      guests: isWhole ? [best, members[this.random.below(members.length)]] : [],
      known: (place ? [] : members).map(({ exceptions, fractions, cost }) => ({ exceptions, fractions, cost })),
      leastCharge: Math.min(0.03 * scale, Math.max(1e-6, 0.001 * (best?.cost ?? scale))),
      polish: isWhole ? POLISH[account === this.lead ? 'lead' : 'others'] : 0,
    };
  }

  merge(account: Account, brood: Brood): void {
    const { allowance, place } = account;
    const { children, finds, era } = brood;
    const before = place ? account.best : this.bestWithin(allowance, account.best);
    if (children.some((child) => account.isBetter(child, before))) account.fruitless = 0;
    for (const child of children) account.admit(child, era);
    // The others' guests would bring the old plans back.
    if (place || !this.region.municipal) account.renewIfStuck(brood);
    const found = [...new Set([...finds, ...children])].sort((x, y) => compareRanks(x, y, allowance));
    this.take(place ? found.map((part) => this.placed(part, place)) : found);
  }

  private bestWithin(allowance: Counts, other?: Candidate): Candidate | undefined {
    return [...this.front.members, ...(other ? [other] : [])].sort((x, y) => compareRanks(x, y, allowance))[0];
  }

  private placed({ plan }: Candidate, { units, host, districts }: NonNullable<Account['place']>): Candidate {
    return assess(this.region, withPart(host.plan, units, districts, plan), this.goal);
  }

  private take(found: Candidate[]): void {
    const { front, region, goal } = this;
    const before = front.members;
    const inRange = found.filter(({ excess }) => excess === 0);
    // Points that the finds displace may hold what other jobs have found meanwhile.
    for (const each of inRange) front.offer(each);
    if (!region.municipal) return;
    for (const donor of inRange.slice(0, GRAFTS)) {
      for (const host of before) {
        for (const plan of graft(this.anatomy(host), this.anatomy(donor), front))
          front.offer(assess(region, plan, goal));
      }
    }
    if (front.members === before) return;
    front.members = withoutIdle(front.members, this.best);
    this.reweigh();
  }

  private anatomy(candidate: Candidate): Anatomy & { keys: string[] } {
    let known = this.anatomies.get(candidate);
    if (!known) {
      const anatomy = anatomyOf(this.region, candidate.plan, this.goal);
      const marks = new Float64Array(this.region.districts);
      for (let unit = 0; unit < candidate.plan.length; unit++) marks[candidate.plan[unit]] += this.marks[unit];
      const keys = anatomy.sets.map((set) => {
        const { exceptions, fractions } = shareOf(anatomy, set);
        return `${sumOf(set.map((district) => marks[district]))} ${set.length} ${exceptions} ${fractions}`;
      });
      known = { ...anatomy, keys };
      this.anatomies.set(candidate, known);
    }
    return known;
  }

  /** The nearer a point is to the wanted plan, the more time it gets, and its sets with it. */
  private reweigh(): void {
    const { accounts, lead, region, wish } = this;
    const best = this.best as Candidate;
    const { members } = this.front;
    const claims = members.map((member) => {
      const distance = Math.abs(member.exceptions - best.exceptions) + Math.abs(member.fractions - best.fractions) / 2;
      const isWanted = wish.front && (!wish.most || isWithin(member, wish.most));
      return isWanted || distance <= 2 ? (2 + distance) ** -2 : 0;
    });
    const breadth = BREADTH[wish.front ? 'front' : wish.most ? 'limits' : 'plain'];
    for (const account of accounts.values()) account.weight = 0;
    lead.weight = 1 - breadth;
    const mostExceptions = sumOf(region.municipal?.fits ?? []);
    members.forEach((host, at) => {
      const claim = claims[at] && (breadth * claims[at]) / sumOf(claims);
      for (const [moreExceptions, moreFractions, share] of claim > 0 ? CELLS : []) {
        const cell = { exceptions: host.exceptions + moreExceptions, fractions: host.fractions + moreFractions };
        if (cell.fractions < 0 || cell.exceptions > mostExceptions) continue;
        this.account(`${cell.exceptions} ${cell.fractions}`, () => new Account(region, cell)).weight += share * claim;
      }
      const weight = claim + (host === best ? lead.weight : 0);
      if (weight > 0) this.weighSets(host, weight);
    });
    if (wish.front && !wish.most) this.account('any', () => new Account(region, ANY_DIVISIONS)).weight = FAR_END;
    for (const [key, { weight }] of accounts) if (accounts.size > MOST_ACCOUNTS && weight === 0) accounts.delete(key);
  }

  private weighSets(host: Candidate, weight: number): void {
    const anatomy = this.anatomy(host);
    anatomy.sets.forEach((districts, at) => {
      if (districts.length < 2 || districts.length === this.region.districts) return;
      const account = this.account(anatomy.keys[at], () => {
        const part = subregion(this.region, host.plan, districts);
        const drawn = assess(part.region, part.plan, this.goal);
        // Within one municipality there is nothing to count, and the search is quicker without.
        const isAlone = part.region.municipal?.fits.length === 1 && drawn.exceptions + drawn.fractions === 0;
        const opened = new Account(isAlone ? { ...part.region, municipal: undefined } : part.region, drawn);
        opened.admit(drawn);
        opened.place = { units: part.units, host, districts };
        return opened;
      });
      account.weight += weight;
      Object.assign(account.place as object, { host, districts });
    });
  }

  private account(key: string, open: () => Account): Account {
    if (!this.accounts.has(key)) this.accounts.set(key, open());
    return this.accounts.get(key) as Account;
  }
}
