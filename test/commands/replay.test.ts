import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { journalsOf, rowsOf, writeExperiment } from '../../scripts/support/sweeps.js';
import { replay } from '../../src/commands/replay.js';
import { runExperiment } from '../../src/commands/run.js';
import { score } from '../../src/commands/score.js';
import { pack, unpack } from '../../src/experiment/encoding.js';
import { deslinde, scratch } from '../support/cli.js';
import { convertToCrlf, editFile, editRecord, stampsOf } from '../support/folders.js';
import { pluginExperiment, SHELL } from '../support/plugins.js';
import { RELEASES, releasedFolder } from '../support/released.js';

const GRID = [{ algorithm: 'sa', a: [1, 1.5], evaluations: 200 }];
const check = (out, options = {}) => replay(out, { workers: 1, ...options });
let base;
/** The rows of a trial with a file in plans/, and of one whose plan is not even in the journal. */
let kept;
let dropped;

beforeAll(async () => {
  base = scratch();
  const out = join(base, 'out');
  await runExperiment(writeExperiment(base, { replicates: 15, grid: GRID }), { out, workers: 1 });
  const lines = readFileSync(journalsOf(out)[0], 'utf8').split('\n');
  kept = rowsOf(out).find(({ plan }) => plan);
  dropped = rowsOf(out).find(({ trial }) => !lines.find((line) => line.includes(`"${trial}"`)).includes('"plan"'));
});

/** A copy of the results, with no input beside it. */
function copy() {
  const out = join(scratch(), 'out');
  cpSync(join(base, 'out'), out, { recursive: true });
  return out;
}

test('a sample of 20 agrees with the record, and nothing in the folder changes', async () => {
  const out = copy();
  const before = stampsOf(out);
  const result = await check(out);
  expect(result).toMatchObject({ replayed: 20, different: [], last_digits: [], not_repeatable: [] });
  expect(result.plans_scored).toBe(readFileSync(journalsOf(out)[0], 'utf8').match(/"plan"/g).length);
  expect(stampsOf(out)).toEqual(before);
});

test.each(RELEASES)(
  'a folder of the %s is confirmed, on a typology derived again',
  { tags: 'slow' },
  async (release) => {
    const { out } = releasedFolder(release);
    expect(await check(out)).toMatchObject({ replayed: 9, different: [], not_repeatable: [] });
    editFile(join(out, 'manifest.json'), '"problem_sha256": "', '"problem_sha256": "0');
    const { replayed, different } = await check(out, { sample: 1 });
    expect([replayed, different[0].differences]).toEqual([0, [expect.stringContaining('does not have the hash')]]);
  },
);

// This fixture is older than the first release, whose colony already searched differently under the same revision.
test('failed trials cannot be repeated, and the trials of an algorithm that has changed differ', async () => {
  const result = await check(fileURLToPath(new URL('../fixtures/format-1', import.meta.url)));
  expect(result).toMatchObject({
    replayed: 9,
    not_repeatable: [{ cause: expect.stringContaining('it failed'), count: 3 }],
  });
  expect(result.different.map(({ trial }) => trial.split('-')[0])).toEqual(['abc', 'abc', 'abc']);
});

test('a folder of format 2 is confirmed', async () => {
  expect(await check(releasedFolder('format-2').out)).toMatchObject({ replayed: 9, different: [] });
});

describe('replay finds', () => {
  const found = async (out, options) => (await check(out, { sample: 1, ...options })).different;
  const only = ({ trial }, text) => [{ trial, differences: expect.arrayContaining([expect.stringContaining(text)]) }];

  test.each(['objective', 'reference_objective', 'c1'])(
    'a changed %s with a valid checksum, in any sample',
    async (name) => {
      const out = copy();
      rmSync(join(out, 'trials.csv'));
      editRecord(out, dropped.trial, (record) => (record[name] *= 0.999));
      expect(await found(out)).toEqual(only(dropped, `and ${dropped[name]} on replay`));
    },
  );

  test.each([
    ['seed', (record) => record.seed++],
    ['evaluations', (record) => record.evaluations++],
    ['trace', (record) => (record.trace[3][1] *= 1.001)],
    ['c2', (record) => (record.c2 *= 1 + 1e-11)],
  ])('a changed %s in a named trial', async (name, change) => {
    const out = copy();
    editRecord(out, dropped.trial, change);
    expect((await check(out, { trials: [dropped.trial] })).different).toEqual(only(dropped, name));
  });

  test('a plan that was edited in the journal', async () => {
    const out = copy();
    rmSync(join(out, 'plans'), { recursive: true });
    editRecord(out, kept.trial, (record) => {
      const plan = unpack(Buffer.from(record.plan, 'base64'));
      plan[0] = (plan[0] + 1) % 4;
      record.plan = pack(plan).toString('base64');
    });
    expect(await found(out)).toEqual(only(kept, 'when its plan is scored'));
  });

  test.each([
    ['another district', 's0,1', 's0,2', 'in 1 section'],
    ['a section missing', 's0,1\n', '', 's0'],
  ])('a file in plans/ with %s', async (_, from, to, text) => {
    const out = copy();
    editFile(join(out, kept.plan), from, to);
    expect(await found(out)).toEqual(only(kept, text));
  });

  test('a cost that was edited in trials.csv, and a row whose line of the journal is damaged', async () => {
    const out = copy();
    editFile(join(out, 'trials.csv'), `,${dropped.c2},`, ',0.5,');
    expect(await found(out)).toEqual(only(dropped, '0.5 in trials.csv'));
    editFile(journalsOf(out)[0], `"${dropped.trial}"`, `"${dropped.trial}" `);
    expect(await found(out)).toEqual(only(dropped, 'the journal has none'));
  });
});

test('other last digits are told from a difference', async () => {
  const out = copy();
  editRecord(out, kept.trial, (record) => (record.c1 *= 1 + 2 * Number.EPSILON));
  expect(await check(out, { trials: [kept.trial] })).toMatchObject({ different: [], last_digits: [kept.trial] });
});

test('files that git or a spreadsheet saved again are no difference', async () => {
  const out = copy();
  for (const path of [join(out, 'trials.csv'), join(out, kept.plan)]) {
    const text = readFileSync(path, 'utf8').replaceAll(',', ';');
    writeFileSync(
      path,
      text.replace(/\d+\.\d+/g, (number) => Number(number).toPrecision(10).replace('.', ',')),
    );
  }
  convertToCrlf(out, '\ufeff');
  const notices = [];
  expect(await check(out, { sample: 2, onNotice: (text) => notices.push(text) })).toMatchObject({
    replayed: 2,
    different: [],
  });
  expect(notices).toEqual([]);
});

test('a trial of another revision of its algorithm is not run', async () => {
  const out = copy();
  editFile(join(out, 'manifest.json'), /"revision": \d+/, '"revision": 0');
  const not_repeatable = [{ cause: expect.stringContaining('revision 0 of sa'), count: 30 }];
  expect(await check(out)).toMatchObject({ replayed: 0, different: [], not_repeatable });
});

test('--out writes the files of `score --out` for a plan that was not kept', async () => {
  const [out, scored] = [scratch(), scratch()];
  await check(copy(), { trials: [dropped.trial], out });
  const result = await score(join(base, 'town.yaml'), join(out, 'plan.csv'), { out: scored });
  expect(result.objective).toBeCloseTo(Number(dropped.reference_objective), 12);
  expect(readdirSync(out)).toEqual(readdirSync(scored));
  for (const name of ['districts.csv', 'districts.geojson', 'map.svg'])
    expect(readFileSync(join(out, name), 'utf8')).toBe(readFileSync(join(scored, name), 'utf8'));
});

test('mistaken arguments are refused with their cause', async () => {
  const out = copy();
  const link = join(scratch(), 'link');
  symlinkSync(out, link, 'junction');
  for (const [options, message] of [
    [{ trials: ['sa-1'] }, /no record of a trial "sa-1".* such as sa-/],
    [{ sample: 0 }, /--sample/],
    [{ out: scratch() }, /one trial/],
    [{ trials: [kept.trial], out }, /lies in the results folder/],
    [{ trials: [kept.trial], out: join(link, 'a', 'b') }, /lies in the results folder/],
  ])
    await expect(check(out, options)).rejects.toThrow(message);
});

test("a user's algorithm runs only under --allow, and only if its code is the same", { tags: 'slow' }, async () => {
  const { folder, file, out } = pluginExperiment(
    { 'bands.sh': `${SHELL}touch ran; stripes > "$plan"` },
    { algorithms: { bands: { command: ['sh', 'bands.sh'] } }, grid: [{ algorithm: 'bands' }] },
  );
  await runExperiment(file, { out, workers: 1 });
  rmSync(join(folder, 'ran'));
  const refused = (text) => ({
    replayed: 0,
    plans_scored: 1,
    not_repeatable: [{ cause: expect.stringContaining(text) }],
  });
  expect(await check(out)).toMatchObject(refused('only under --allow'));
  expect(existsSync(join(folder, 'ran'))).toBe(false);
  expect(await check(out, { allow: [file] })).toMatchObject({ replayed: 1, different: [] });
  expect(existsSync(join(folder, 'ran'))).toBe(true);
  editFile(join(folder, 'bands.sh'), 'touch ran', 'touch other');
  expect(await check(out, { allow: [file] })).toMatchObject(refused('not the code that was run'));
});

test('the command exits with 0 if all agrees, and 1 if a trial differs', { tags: 'slow' }, () => {
  const out = copy();
  const agreed = deslinde(['replay', out, '--sample', '3', '--workers', '1', '--json']);
  expect([agreed.status, JSON.parse(agreed.stdout)]).toMatchObject([0, { replayed: 3, different: [] }]);
  editRecord(out, dropped.trial, (record) => record.fractions++);
  const { status, stdout } = deslinde(['replay', out, dropped.trial, '--workers', '1']);
  expect([status, stdout]).toEqual([
    1,
    expect.stringContaining(`1 trial differs:\n${dropped.trial}\n  fractions is 1`),
  ]);
});
