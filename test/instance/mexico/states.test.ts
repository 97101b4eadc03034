// The real states, from their sources on a server of our own to an instance.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { CLI, killAll, launch, start, succeed, until } from '../../../scripts/support/processes.js';
import { rowsOf } from '../../../scripts/support/sweeps.js';
import { fetchStates } from '../../../src/commands/fetch.js';
import { inspect, runExperiment, solve } from '../../../src/index.js';
import { sourcesOf } from '../../../src/instance/mexico/catalogue.js';
import { parseName } from '../../../src/instance/mexico/names.js';
import { scratch } from '../../support/cli.js';
import { refusal } from '../../support/instances.js';
import { describeNeeding, SOURCES } from '../../support/needs.js';
import { serve } from '../../support/server.js';

const fileAt = (path) => readFileSync(join(SOURCES, decodeURIComponent(path)));
const isMap = (path) => path.endsWith('.topoj');

function emptyCache() {
  vi.stubEnv('DESLINDE_CACHE', scratch());
  return process.env.DESLINDE_CACHE;
}
const builtIn = (cache, name) => join(cache, 'states', readdirSync(join(cache, 'states'))[0], 'colima', name);

afterEach(() => {
  vi.unstubAllEnvs();
  return killAll();
});

test('a name is read whatever its accents and capitals, and a slip gets a hint', async () => {
  expect(parseName('MX:Nuevo León/Local')).toEqual({ state: 'nuevo-leon', kind: 'local' });
  expect(await refusal(() => parseName('mx:jalisko'))).toMatch(/Did you mean `jalisco`/);
  expect(await refusal(() => parseName('mx:jalisco/federal'))).toMatch(/kinds are ine, derived, free, local/);
  expect(await refusal(inspect('mx:all'))).toMatch(/one instance is needed/);
});

// These tests serve the source files themselves, so they need them on this machine.
describeNeeding('DESLINDE_SOURCES to name a folder', existsSync(SOURCES), 'from the sources', () => {
  // Between them: islands with two bridges, and groups that touch at a corner.
  test.each(['campeche', 'baja-california-sur'])("%s has INE's populations and costs", async (state) => {
    const out = scratch();
    await fetchStates([state], { out });
    const origin = JSON.parse(readFileSync(join(out, state, 'origin.json')));
    expect(origin.largest_miss).toBe(0);
    for (const [kind, level] of [
      ['ine', 'federal'],
      ['local', 'local'],
    ]) {
      const { references, name } = await inspect(`mx:${state}/${kind}`);
      expect(name).toBe(`${state}-${kind}`);
      expect(references).toMatchObject([
        { label: 'ine-first', valid: true },
        { label: 'ine-last' },
        { label: 'best-known' },
      ]);
      expect(references[1].valid || references[1].only_breaks_typology).toBe(true);
      expect(references[0].objective / origin.published_cost[level]).toBeCloseTo(1, 2);
      expect((await inspect(join(out, state, `${kind}.yaml`))).references).toEqual(references);
    }
  });

  test('a changed byte, a missing file and a dead server are clear errors, and the next try succeeds', async () => {
    const cache = emptyCache();
    let fault = 'byte';
    const { url: from, requests } = await serve(({ url }, response) => {
      const bytes = fileAt(url);
      if (fault === 'byte' && isMap(url)) bytes[5000] ^= 1;
      response
        .writeHead((fault === 'gone' && url.endsWith('.zip') && 404) || (fault === 'shut' && 403) || 200)
        .end(bytes);
    });
    expect(await start(['fetch', 'colima', '--from', from]).ended).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/SECCION.topoj: its hash differs/),
    });
    expect(existsSync(join(cache, 'sources'))).toBe(false);
    fault = 'gone';
    expect(await refusal(fetchStates(['colima'], { from }))).toMatch(/zip: this file of colima is not there/);
    fault = 'shut';
    expect(await refusal(fetchStates(['colima'], { from }))).toMatch(/403.*\n.*on another machine/);
    fault = undefined;
    const notices = [];
    await fetchStates(['colima'], { from, onNotice: (notice) => notices.push(notice) });
    expect(notices).toEqual([
      expect.stringMatching(/^Downloading 3 files \(\d+ kB\).*\n.*Eric Magar; MIT$/),
      expect.stringMatching(/Estimated: 0 people/),
    ]);

    // Damage is mended from the cache's own sources, and a full cache asks for nothing.
    const [sound, asked] = [readFileSync(builtIn(cache, 'population.csv'), 'utf8'), requests.length];
    writeFileSync(builtIn(cache, 'population.csv'), sound.replace(/1/g, '2'));
    await fetchStates(['colima'], { from });
    expect([readFileSync(builtIn(cache, 'population.csv'), 'utf8'), requests.length]).toEqual([sound, asked]);
  });

  test('a kill and a full disk leave a cache that two processes at once can fill', async () => {
    const cache = emptyCache();
    let stalls = true;
    const { url, requests } = await serve(({ url: path }, response) =>
      stalls && !isMap(path) ? response.write('part') : response.end(fileAt(path)),
    );
    const args = ['fetch', 'colima', '--from', url];
    const killed = start(args);
    await until(() => requests.length === 2);
    await killed.kill();
    stalls = false;
    const full = await launch('bash', ['-c', 'ulimit -f 100; exec "$@"', 'bash', process.execPath, CLI, ...args]).ended;
    expect(full).toMatchObject({ status: 2, stderr: expect.stringContaining('there is no room on its disk') });
    await Promise.all([succeed(args), succeed(args)]);
    expect(readdirSync(join(cache, 'drafts'))).toEqual([]);
    expect(readFileSync(builtIn(cache, 'sections.topojson')).equals(fileAt(sourcesOf('colima')[0].address))).toBe(true);
  });

  test('mx:all skips what a mirror or --data lacks, and a ready experiment runs by its name', async () => {
    const [mirror, data] = [scratch(), scratch()];
    for (const { address } of sourcesOf('colima')) cpSync(join(SOURCES, address), join(mirror, address));
    await fetchStates(['morelos'], { out: data });
    emptyCache();
    vi.stubEnv('DESLINDE_SOURCES', mirror);
    const file = join(
      scratch({ 'all.yaml': 'instances: [mx:all]\ngrid: [{ algorithm: sa, evaluations: 100 }]' }),
      'all.yaml',
    );
    for (const [options, name] of [
      [{}, 'colima-ine'],
      [{ data }, 'morelos-ine'],
    ]) {
      const [out, notices] = [scratch(), []];
      await runExperiment(file, { out, workers: 1, onNotice: (notice) => notices.push(notice), ...options });
      expect(rowsOf(out).map(({ instance }) => instance)).toEqual([name]);
      const [{ source }] = JSON.parse(readFileSync(join(out, 'manifest.json'))).instances;
      expect(source).toBe(options.data ? 'morelos/ine.yaml' : 'mx:colima');
      expect(notices.at(-1)).toMatch(/mx:all skips aguascalientes/);
    }
    const solved = await solve('mx:colima', { out: scratch(), evaluations: 1000, workers: 1 });
    expect(solved.files.map((file) => basename(file))).toContain('districts.geojson');
    const cwd = scratch({ 'cooling/.keep': '' });
    const dry = await succeed(['run', 'cooling', '--out', 'cooling', '--dry-run', '--instances', 'mx:colima'], { cwd });
    expect(dry.stdout).toContain('12 configurations over 1 instance');
  });
});
