import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { compare, score, solve } from '../../src/index.js';
import { instanceOf } from '../../src/instance/load.js';
import { scorePlan } from '../../src/model/checker.js';
import { asCounted } from '../../src/model/divisions.js';
import { rangeOf } from '../../src/model/objective.js';
import { hasRoomForCorridors } from '../../src/search/multilevel/corridors.js';
import { Random } from '../../src/search/random.js';
import { leastDivisions } from '../../src/typology/bounds.js';
import { CLI, deslinde, scratch } from '../support/cli.js';
import { allPlans, gridData } from '../support/grid.js';
import { read, rowsOf } from '../support/recorded.js';
import { paretoSearch } from '../support/search.js';

const plansOfGrid = [...allPlans(gridData(['AAAA', 'AAAA', 'AAAA'], {}).territory, 3)];
const validScores = (rules) => plansOfGrid.map((plan) => scorePlan(rules, plan)).filter(({ valid }) => valid);

function trueFront(rules) {
  const front = [];
  const sorted = validScores(rules).sort(
    (x, y) => x.exceptions - y.exceptions || x.fractions - y.fractions || x.objective - y.objective,
  );
  for (const each of sorted) {
    if (!front.some((other) => other.fractions <= each.fractions && other.objective <= each.objective * (1 + 1e-12)))
      front.push(each);
  }
  return front;
}

const peopleOf = (seed) => {
  const random = new Random('people', seed);
  return Array.from({ length: 12 }, () => 60 + random.below(90));
};

const MAPS = {
  'four municipalities': [['AAAB', 'AACB', 'DDCC'], {}],
  'one that fits': [['BAAA', 'CCBA', 'CDDD'], {}],
  'a group that does not touch': [['ABBC', 'DBBE', 'DDEE'], { groups: [{ name: 'far', municipalities: [0, 2] }] }],
};

const gridOf = (name, seed, compactness_weight = 1) =>
  gridData(MAPS[name][0], {
    districts: 3,
    people: peopleOf(seed),
    objective: { compactness_weight, tolerance: 0.25 },
    ...MAPS[name][1],
  });

test.each(Object.keys(MAPS).flatMap((name) => [0.001, 1, 1e6].map((weight, seed) => [name, weight, seed])))(
  'the front of %s at weight %d is that of all its plans',
  async (name, weight, seed) => {
    const data = gridOf(name, seed, weight);
    const rounded = (exceptions, fractions, cost) => [exceptions, fractions, cost.toPrecision(9)];
    const front = trueFront(instanceOf(data).rules);
    const found = (await paretoSearch(data, { wantsFront: true })).front;
    expect(front.length).toBeGreaterThan(0);
    expect(found.map((each) => rounded(each.exceptions, each.fractions, each.cost))).toEqual(
      front.map((each) => rounded(each.exceptions, each.fractions, each.objective)),
    );
  },
);

test('limits give the lowest f of all the plans within them', { tags: 'slow' }, async () => {
  const data = gridOf('four municipalities', 0, 0.001);
  const front = trueFront(instanceOf(data).rules);
  expect(front.length).toBeGreaterThan(1);
  for (const { exceptions, fractions, objective } of front) {
    expect((await paretoSearch(data, { limits: { exceptions, fractions } })).score.objective).toBeCloseTo(
      objective,
      10,
    );
  }
});

test('under a typology, the best plan stays on the front when its set drops the point that it was made of', async () => {
  const typology = {
    sets: [{ name: '1', districts: 3 }],
    setOf: new Int32Array(12),
    groups: [],
    groupOf: new Int32Array(12).fill(-1),
  };
  const data = { ...gridOf('four municipalities', 0, 0.001), typology };
  const { score, search } = await paretoSearch(data, { limits: { exceptions: 9, fractions: 9 } });
  const [{ front }] = search.searches.values();
  expect(front.members[0].cost).toBeGreaterThan(1.01 * score.objective);
  front.members = front.members.slice(0, 1);
  expect(search.front().map(({ cost }) => cost)).toContain(score.objective);
});

test.each([
  [[0, 1, 0, 1], false],
  [[0, 0, 1, 1], true],
])('a row whose units are in the groups %j has room for two districts: %s', (groups, hasRoom) => {
  const { territory: graph } = gridData(['AAAA'], {});
  expect(hasRoomForCorridors({ graph, districts: 2, tiedGroupOf: Int32Array.from(groups) })).toBe(hasRoom);
});

test('no plan has fewer divisions than the bounds, and some bounds above zero are met', { tags: 'slow' }, () => {
  const met = { exceptions: 0, fractions: 0 };
  for (const name of Object.keys(MAPS)) {
    for (let seed = 0; seed < 6; seed++) {
      const { rules } = instanceOf(gridOf(name, seed));
      const { population } = rules.territory;
      const bounds = leastDivisions(asCounted(rules), rangeOf(population, 3, 0.25));
      const scores = validScores(rules);
      for (const key of Object.keys(met)) {
        const least = Math.min(...scores.map((each) => each[key]));
        expect(bounds[key]).toBeLessThanOrEqual(least);
        met[key] += least > 0 && least === bounds[key];
      }
    }
  }
  expect(Math.min(met.exceptions, met.fractions)).toBeGreaterThan(0);
});

describe('on a made-up state', () => {
  const cwd = scratch();
  const [state, out] = [join(cwd, 'derived.yaml'), join(cwd, 'front')];
  const run = (...args) => deslinde(['solve', state, '--evaluations', '1e6', ...args], { cwd });
  let rows;
  beforeAll(async () => {
    deslinde(['demo', '--out', '.', '--sections', '150'], { cwd });
    writeFileSync(state, read(state).replace(/^districts: .*/m, 'districts: 7'));
    await solve(state, { out, front: true, evaluations: 2e6, workers: 1 });
    rows = rowsOf(out, 'front.csv');
  });

  test('each row of front.csv has its plan, which is valid under its typology', async () => {
    expect(rows.length).toBeGreaterThan(2);
    expect(read(out, 'plan.csv')).toBe(read(out, rows[0].plan));
    for (const { exceptions, fractions, objective, plan, typology } of rows) {
      writeFileSync(join(cwd, 'given.yaml'), `${read(state)}\ntypology: front/${typology}\n`);
      expect(await score(join(cwd, 'given.yaml'), join(out, plan))).toMatchObject({
        valid: true,
        exceptions: +exceptions,
        fractions: +fractions,
        objective: +objective,
      });
    }
    expect(read(out, 'front.svg')).toContain('What each division buys');
  });

  test('the front repeats on other workers, and a later run sets it aside', { tags: 'slow' }, async () => {
    const again = scratch();
    await solve(state, { out: again, front: true, evaluations: 2e6, workers: 3, lang: 'es' });
    for (const name of ['front.csv', ...rows.map(({ plan }) => plan)]) expect(read(again, name)).toBe(read(out, name));
    expect(read(again, 'front.svg')).toContain('excepciones');
    await solve(state, { out: again, evaluations: 1e5 });
    expect([existsSync(join(again, 'front.csv')), readdirSync(join(again, 'front'))]).toEqual([false, []]);
    expect(read(again, 'previous', rows[1].plan)).toBe(read(out, rows[1].plan));
  });

  test('limits that no plan meets give the nearest, and status 1', { tags: 'slow' }, () => {
    expect(run('--out', 'none', '--max-exceptions', '0', '--max-fractions', '0')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/No plan was found with at most 0 exceptions and 0 fractions.*The nearest/),
    });
    expect(JSON.parse(read(cwd, 'none/solution.json'))).toMatchObject({ valid: true, within_limits: false });
  });

  test('with no time to search, --from returns no worse than it was given', async () => {
    const from = join(out, rows[0].plan);
    const again = scratch();
    await solve(state, { out: again, from, evaluations: 1, seed: 7 });
    const [given, found] = (await compare(state, [from, join(again, 'plan.csv')])).plans;
    expect(found.rank).toBeLessThanOrEqual(given.rank);
  });

  test("--from keeps the districts' names, and lists what moved", { tags: 'slow' }, async () => {
    writeFileSync(join(cwd, 'mine.csv'), read(out, rows.at(-1).plan).replace(/^(\w+),(\d+)/gm, '$1,D$2'));
    const { status, stdout } = run('--out', 'better', '--from', 'mine.csv');
    const [before, after] = [rowsOf(cwd, 'mine.csv'), rowsOf(cwd, 'better/plan.csv')];
    const moved = after.filter(({ district }, at) => district !== before[at].district).map(({ id }) => id);
    expect(moved.length).toBeGreaterThan(0);
    expect(rowsOf(cwd, 'better/moved.csv').map(({ id }) => id)).toEqual(moved);
    expect([status, stdout]).toEqual([0, expect.stringContaining(`Moved from it: ${moved.length} sections`)]);
    expect(run('--out', 'better', '--from', 'better/plan.csv').stderr).toContain('is an input');
  });

  test('under a typology, --from is no worse on any count', { tags: 'slow' }, async () => {
    const { exceptions, fractions, objective, plan, typology } = rows[1];
    writeFileSync(join(cwd, 'typed.yaml'), `${read(state)}\ntypology: front/${typology}\n`);
    const found = await solve(join(cwd, 'typed.yaml'), { out: scratch(), from: join(out, plan), evaluations: 3e5 });
    expect(found.valid).toBe(true);
    for (const [key, most] of Object.entries({ exceptions, fractions, objective }))
      expect(found[key]).toBeLessThanOrEqual(+most);
  });

  test('Ctrl-C writes the front so far', { tags: 'slow' }, async () => {
    const child = spawn(process.execPath, [CLI, 'solve', state, '--out', 'cut', '--front', '--seconds', '170'], {
      cwd,
    });
    child.stderr.on('data', (text) => String(text).includes('best: valid') && !child.killed && child.kill('SIGINT'));
    expect((await once(child, 'exit'))[0]).toBe(130);
    const last = rowsOf(cwd, 'cut/front.csv').at(-1);
    expect(await score(state, join(cwd, 'cut', last.plan))).toMatchObject({ valid: true, objective: +last.objective });
  });
});
